import { describe, expect, it } from 'vitest'
import { useEnvironment } from '../support/devices'
import { modulated, toneAudio } from '../support/eurosignal-signals'
import { lacks } from '../support/needs'
import { PULSE_PACKAGES, startPulseAudio } from '../support/pulse-audio'
import { startRtlTcpServer, toDongleBytes } from '../support/rtl-tcp-server'
import { SOAPY_PACKAGES, soapyEnvironment, testSdr } from '../support/soapy'
import { startStation } from '../support/station'

const SET_FREQUENCY = 1
const SET_RATE = 2
const PATIENTLY = { timeout: 70_000, interval: 500 }

/** Sixteen neighbours lie in the sixteen batches, so one of them is always due. */
const ERMES_PAGES = Array.from({ length: 16 }, (_, batch) => ({
  recipient: String(3_247_680 + batch),
  text: 'Grüße aus dem Labor',
}))

/** A busy computer may drop samples, so the pages are sent again until one is heard. */
async function pageUntilHeard({ station, heard }, requests, channel?: string) {
  const isOurs = (page) => requests.some(({ recipient }) => recipient === page.recipient)
  const firstHeard = () => {
    if (station.queue.length === 0) for (const request of requests) station.page(request, channel)
    return heard.find((page) => isOurs(page) && !page.damaged)
  }
  await expect.poll(firstHeard, PATIENTLY).toBeDefined()
  return firstHeard()
}

describe.skipIf(lacks(...PULSE_PACKAGES))('through a PulseAudio null sink', () => {
  it.each([
    { channel: 'A', pages: [{ recipient: '930886' }], expected: { recipient: '930886' } },
    { channel: '9', pages: ERMES_PAGES, expected: { text: 'Grüße aus dem Labor' } },
  ])('pages out and back in on channel $channel', async ({ channel, pages, expected }) => {
    useEnvironment((await startPulseAudio()).env)
    const bench = await startStation({ channel, input: 'audio', output: 'audio' })
    expect(bench.station.status).toMatchObject({ armed: false, output: { phase: 'closed' } })
    await bench.station.arm()
    expect(await pageUntilHeard(bench, pages)).toMatchObject(expected)
  })

  it('plays what the simulated air receives on a monitor', async () => {
    useEnvironment((await startPulseAudio()).env)
    const listener = await startStation({ input: 'audio', output: 'off' })
    const { station } = await startStation({ monitor: { address: 'audio' } })
    const page = await pageUntilHeard({ station, heard: listener.heard }, [{ recipient: '135790' }])
    expect(page.recipient).toBe('135790')
  })
})

describe.skipIf(lacks(...SOAPY_PACKAGES))('through libSoapySDR', () => {
  it('radiates only when armed, and then on two channels at once', async () => {
    useEnvironment(soapyEnvironment())
    const sdr = testSdr()
    const bench = await startStation({
      extraChannels: ['C'],
      input: sdr.address,
      output: sdr.address,
    })
    expect(sdr.log().filter((line) => line.startsWith('tx'))).toEqual([])
    await bench.station.arm()
    const onA = await pageUntilHeard(bench, [{ recipient: '102030', repeats: 1 }], 'A')
    const onC = await pageUntilHeard(bench, [{ recipient: '405060', repeats: 1 }], 'C')
    expect([onA.channel, onC.channel]).toEqual(['A', 'C'])
    await bench.station.stop()
    expect(sdr.log().at(-1)).toBe('tx closed')
  })

  it('carries ERMES both ways', async () => {
    useEnvironment(soapyEnvironment())
    const { address } = testSdr()
    const bench = await startStation({ channel: '9', input: address, output: address })
    await bench.station.arm()
    const page = await pageUntilHeard(bench, ERMES_PAGES)
    expect(page).toMatchObject({ channel: '9', text: 'Grüße aus dem Labor' })
  })
})

describe('through rtl_tcp', () => {
  it('hears pages, shows a dropped connection, and reconnects', async () => {
    const inputSettings = { rateHz: 250_000, tuningOffsetHz: 50_000 }
    const [before, after] = ['314159', '271828'].map((id) => {
      const audio = toneAudio([id, 'idle', 'idle'], inputSettings.rateHz)
      const iq = modulated(audio, inputSettings.rateHz, 'am', -inputSettings.tuningOffsetHz)
      return toDongleBytes(iq.map((value) => 0.3 * value))
    })
    const server = await startRtlTcpServer()
    const settings = { input: server.address, inputSettings, output: 'off' }
    const { station, recipients } = await startStation(settings)
    // The server is faster than real time, so a busy machine may drop a page.
    const heardAfter = (bytes: typeof before) => server.send(bytes, 8001).then(recipients)
    await expect.poll(() => heardAfter(before), { interval: 1000 }).toContain('314159')
    await expect
      .poll(server.settings)
      .toMatchObject({ [SET_FREQUENCY]: 87_390_000, [SET_RATE]: 250_000 })

    const phases = new Set()
    station.on('change', () => phases.add(station.status.input.phase))
    server.hangUp()
    await expect.poll(() => phases.has('failed') && station.status.input.phase).toBe('running')
    await expect.poll(() => heardAfter(after), { interval: 1000 }).toContain('271828')
  })
})
