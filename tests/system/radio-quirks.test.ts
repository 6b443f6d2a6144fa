import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { startCli } from '../support/cli'
import { lacks } from '../support/needs'
import { ft817, icom, kenwood, yaesu, type Firmware } from '../support/radio-firmware'
import { rigctl, startRigctld, startSimulatedRadio } from '../support/radios'
import { scratchFolder } from '../support/scratch'
import { compile, linesOf } from '../support/stand-ins/compile'
import { startStation } from '../support/station'

const FM = { input: 'off', radioSettings: { mode: 'FM' } }
const SIMPLEX = { split: false, shift: false, clarifier: false }

async function stationWith(scheme: string, firmware: Firmware, settings: object = {}) {
  const rig = await startSimulatedRadio(firmware)
  const bench = await startStation({ radio: `${scheme}:${rig.path}`, input: 'off', ...settings })
  return { ...bench, rig }
}

describe.skipIf(lacks('socat', 'libhamlib-utils'))('a radio that was left on a repeater', () => {
  it.each([
    { scheme: 'icom', firmware: icom(), model: 3073, set: 'R + S 1 VFOB' },
    { scheme: 'kenwood', firmware: kenwood({ ts2000: true }), model: 2014, set: 'S 1 VFOB' },
    { scheme: 'yaesu', firmware: yaesu(), model: 1035, set: 'M FM -1 R + S 1 VFOB' },
  ])('is simplex when it is keyed: $scheme', async ({ scheme, firmware, model, set }) => {
    const rig = await startSimulatedRadio(firmware)
    // Hamlib shows that the simulated radio takes the real one's commands.
    await rigctl(model, rig.path, set)
    expect(rig.state.split).toBe(true)
    Object.assign(rig.state, { shift: true, clarifier: true })
    const { station, notices } = await startStation({ ...FM, radio: `${scheme}:${rig.path}` })
    await station.arm()
    expect(rig.stateWhenKeyed).toMatchObject(SIMPLEX)
    expect(notices).toEqual([])
  })

  it('is simplex when it is keyed: rigctld', async () => {
    const rigctld = await startRigctld()
    for (const command of ['R +', 'S 1 VFOB', 'U XIT 1']) await rigctld.ask(command)
    const { station, notices } = await startStation({ radio: rigctld.address, input: 'off' })
    await station.arm()
    expect([await rigctld.ask('r'), await rigctld.ask('u XIT')]).toEqual(['None', '0'])
    expect(await rigctld.ask('s')).toMatch(/^0/)
    expect(notices).toEqual([])
  })

  it('is told, and the user warned, where it cannot be read back', async () => {
    const { station, rig, notices } = await stationWith('ft817', ft817())
    Object.assign(rig.state, { split: true, shift: true })
    await station.arm()
    expect(rig.stateWhenKeyed).toMatchObject(SIMPLEX)
    expect(notices).toEqual([expect.stringMatching(/cannot confirm.*split and repeater shift/)])
  })

  it('is not keyed if it stays split', async () => {
    const { station, rig } = await stationWith('kenwood', kenwood())
    Object.defineProperty(rig.state, 'split', { get: () => true, set: () => {} })
    await expect(station.arm()).rejects.toThrow(/split is still on/)
    expect(rig.stateWhenKeyed).toBeUndefined()
  })
})

it.skipIf(lacks('socat'))('keys a TS-2000 with TX, also for the data socket', async () => {
  const settings = { radioSettings: { keyDataInput: true } }
  const { station, rig } = await stationWith('kenwood', kenwood({ ts2000: true }), settings)
  await station.arm()
  expect(rig.commands.filter((command) => command.startsWith('TX'))).toEqual(['TX;'])
})

describe.skipIf(process.platform !== 'linux' || lacks('socat', 'g++'))(
  'a port without BREAK',
  () => {
    async function station(radio: (path: string) => string, environment = {}) {
      const rig = await startSimulatedRadio(kenwood())
      const log = join(scratchFolder(), 'lines')
      const env = { LD_PRELOAD: compile('port-without-break', []), LINES_LOG: log, ...environment }
      const cli = startCli(['station', '-k', 'A', '--radio', radio(rig.path)], env)
      await expect.poll(() => cli.stderr).toMatch(/Not armed|funkruf: /)
      const lines = () => linesOf(log).at(-1)
      return { cli, lines }
    }

    it('has both lines lowered while unarmed', async () => {
      const { lines } = await station((path) => `kenwood:${path}`)
      expect(lines()).toBe('rts=0 dtr=0')
    })

    it('holds RTS high for a handshake, if asked', async () => {
      const { lines } = await station((path) => `kenwood:${path}?rts=high`)
      expect(lines()).toBe('rts=1 dtr=0')
    })

    it('keys and releases by a line, and says that shift and split are unchecked', async () => {
      const { cli, lines } = await station((path) => `dtr:${path}`)
      cli.child.stdin?.write('arm\n')
      await expect.poll(lines).toBe('rts=0 dtr=1')
      await expect.poll(() => cli.stderr).toMatch(/only keys.*repeater shift/)
      cli.child.stdin?.write('stop\n')
      await expect.poll(lines).toBe('rts=0 dtr=0')
    })

    it('is refused if its lines stay high', async () => {
      const { cli } = await station((path) => `kenwood:${path}`, { LINES_JAMMED: '1' })
      expect(cli.stderr).toContain('RTS and DTR cannot be set')
      expect(await cli.exited).toBe(1)
    })
  },
)
