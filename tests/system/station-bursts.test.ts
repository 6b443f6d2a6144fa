import { describe, expect, it } from 'vitest'
import { BufferedOutput } from '../support/buffered-output'
import { startCli } from '../support/cli'
import { lacks } from '../support/needs'
import { kenwood } from '../support/radio-firmware'
import { startRigctld, startSimulatedRadio } from '../support/radios'
import { startStation } from '../support/station'

const QUICKLY = { interval: 10 }
const PAGE = { recipient: '1234567', text: 'Hello' }
const POCSAG = { system: 'pocsag', frequencyHz: 145_300_000, input: 'off', output: 'buffered:' }

async function armedStation(radioSettings: object = {}) {
  const rig = await startSimulatedRadio(kenwood())
  const card = new BufferedOutput(4)
  const settings = { ...POCSAG, radio: `kenwood:${rig.path}`, radioSettings }
  const bench = await startStation(settings, { drivers: [card] })
  await bench.station.arm()
  return { ...bench, rig, card }
}

it('is heard on the simulated air, and keyed only during its burst', async () => {
  const system = 'pocsag'
  const { station, sent, heard } = await startStation({ system, frequencyHz: 145_300_000 })
  const states = [station.status.keyed]
  station.on('change', () => {
    if (states.at(-1) !== station.status.keyed) states.push(station.status.keyed)
  })
  station.page(PAGE)
  await expect.poll(() => states).toEqual([false, true, false])
  await expect.poll(() => heard).toMatchObject([{ ...PAGE, system }])
  expect(sent).toMatchObject([{ ...PAGE, frequencyHz: 145_300_000 }])
  expect(heard[0].frequencyHz).toBeCloseTo(145_300_000, -3)
})

it("prints what it hears as multimon-ng's lines", async () => {
  const cli = startCli(
    'station --system pocsag --frequency 145.3M -T -R --style multimon'.split(' '),
  )
  cli.child.stdin.write('1234567 Hello\n')
  await expect
    .poll(() => cli.stdout)
    .toMatch(/^POCSAG1200: Address: 1234567 {2}Function: 3 {2}Alpha: {3}Hello/)
  expect(cli.stderr).toContain('POCSAG station on 145.300 MHz')
})

describe.skipIf(lacks('socat', 'libhamlib-utils'))('a radio that sends bursts', () => {
  it("is Hamlib's dummy: keyed for each burst, and released after it", async () => {
    const rigctld = await startRigctld()
    const card = new BufferedOutput(2)
    const settings = { ...POCSAG, radio: rigctld.address }
    const { station, sent } = await startStation(settings, { drivers: [card] })
    await station.arm()
    expect(station.status).toMatchObject({ armed: true, keyed: false, keying: 'bursts' })
    expect([await rigctld.ask('t'), await rigctld.ask('f')]).toEqual(['0', '145300000'])
    for (const count of [1, 2]) {
      station.page(PAGE)
      await card.pauseAtSignal()
      expect(await rigctld.ask('t')).toBe('1')
      card.playback.untilSeconds = Infinity
      await expect.poll(() => rigctld.ask('t'), QUICKLY).toBe('0')
      expect(sent).toHaveLength(count)
    }
    await expect.poll(() => station.status).toMatchObject({ armed: true, keyed: false })
    expect(sent[0]).toMatchObject({ channel: undefined, frequencyHz: 145_300_000 })
  })

  it('has signal only between its lead time and its tail time, on the right frequency', async () => {
    const { station, rig, card, sent } = await armedStation({ leadMs: 400, tailMs: 300 })
    const signalMs: number[] = []
    card.onPlay = (block) => block.some((value) => value !== 0) && signalMs.push(performance.now())
    rig.state.frequencyHz = 145_500_000
    station.page(PAGE)
    await expect.poll(() => rig.switchedMs, QUICKLY).toHaveLength(2)
    expect(signalMs[0] - rig.switchedMs[0]).toBeGreaterThan(395)
    expect(rig.switchedMs[1] - signalMs[signalMs.length - 1]).toBeGreaterThan(295)
    expect([rig.stateWhenKeyed?.frequencyHz, sent.length]).toEqual([145_300_000, 1])
  })

  it.each(['stop', 'engine', 'output', 'radio', 'settings'] as const)(
    'is released in a burst, and keeps the page: %s',
    async (cause) => {
      const { station, rig, card, sent } = await armedStation()
      station.page(PAGE)
      await card.pauseAtSignal()
      expect(rig.state.keyed).toBe(true)
      const causes = {
        stop: () => station.stop(),
        engine: () => station.engine.client.worker.terminate(),
        output: () => card.playback.lose(),
        radio: () => (rig.state.keyed = false),
        settings: () => station.configure({ frequencyHz: 145_400_000 }),
      }
      await causes[cause]()
      await expect.poll(() => station.status, QUICKLY).toMatchObject({ armed: false, keyed: false })
      expect([rig.state.keyed, sent, station.queue.length]).toEqual([false, [], 1])
    },
  )

  it('disarms, and sends nothing, if it does not answer before a burst', async () => {
    const { station, rig, card, notices } = await armedStation()
    rig.fault = 'deaf'
    station.page(PAGE)
    await expect.poll(() => notices.join()).toMatch(/Disarmed: the radio could not be keyed/)
    expect([card.playback.samples.some((value) => value !== 0), station.queue.length]).toEqual([
      false,
      1,
    ])
  })

  it('stays keyed for as long as a test signal lasts', async () => {
    const { station, rig } = await armedStation()
    station.setTestSignal({ kind: 'carrier' })
    await expect.poll(() => station.status.radio.ptt.phase, QUICKLY).toBe('keyed')
    expect(station.status).toMatchObject({ keyed: true, keying: 'continuous' })
    station.setTestSignal(null)
    await expect.poll(() => station.status, QUICKLY).toMatchObject({ armed: true, keyed: false })
    expect(rig.switchedMs).toHaveLength(2)
  })
})
