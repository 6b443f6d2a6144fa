import { Ear } from '@main/features/finder/ear'
import { Finder } from '@main/features/finder/finder'
import type { Station } from '@main/station/station'
import { EAR_DRAWN_PAGER } from '@shared/api/finder'
import { frameWidth } from '@shared/dsp/signal'
import { searchStateSchema } from '@shared/features/finder/searches'
import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { useEnvironment } from '../support/devices'
import { lacks } from '../support/needs'
import { PULSE_PACKAGES, startPulseAudio } from '../support/pulse-audio'
import { startStation } from '../support/station'

// The simulated air runs as fast as the engine can follow, up to this many times real time.
vi.mock('@main/hardware/devices/pacer', async (original) => {
  const { Pacer } = await original()
  return {
    Pacer: class extends Pacer {
      constructor(options) {
        super({ ...options, rateHz: 15 * options.rateHz })
      }
    },
  }
})

const PATIENTLY = { timeout: 80_000 }
const ID_SEARCH = searchStateSchema.parse({
  kind: 'id',
  candidates: '123490-123519',
  restSeconds: 3,
})
const channelSearch = (channels: number[]) =>
  searchStateSchema.parse({ kind: 'channel', recipient: '1234567', channels, lockSeconds: 2 })

/** Seconds of signal that the station has received, so that a busy machine changes nothing. */
function signalClock(station: Station) {
  const streams = []
  station.taps.add({
    direction: 'input',
    seconds: 30,
    onStart: (format, ring) =>
      streams.push({ ring, perSecond: format.rateHz * frameWidth(format) }),
  })
  const discarded = new Float32Array(100_000)
  return () =>
    streams.reduce((seconds, { ring, perSecond }) => {
      while (ring.available > 0) ring.read(discarded)
      return seconds + ring.totalRead / perSecond
    }, 0)
}

/** A finder that is told of every alert of the drawn pager, and of nothing else about it. */
async function openFinder(station: Station) {
  const finder = new Finder({ station, onChange: () => {}, nowSeconds: signalClock(station) })
  const ear = new Ear({ station, onBeep: () => finder.beep(), onChange: () => {} })
  await ear.choose(EAR_DRAWN_PAGER)
  onTestFinished(() => finder.close())
  return finder
}

it("finds the drawn Eurosignal pager's hidden ID, across a stop and a restart", async () => {
  const { station, sent } = await startStation({ channel: 'B' }, { hasWindow: true })
  const ownPager = station.settings.systems.eurosignal.pager
  const first = await openFinder(station)
  await first.start(ID_SEARCH, true)
  const [hidden] = station.settings.systems.eurosignal.pager.ids
  expect(hidden).toMatch(/^123(49|50|51)\d$/)
  expect(first.status).toMatchObject({ count: 30, revealed: undefined })

  await expect.poll(() => sent.length, { interval: 10 }).toBeGreaterThan(1)
  await station.stop()
  expect(first.status.paused).toBe(true)
  expect(station.queue.length).toBe(0)

  const second = await openFinder(station)
  expect(second.status).toMatchObject({ paused: true, subject: '123490-123519 on channel B' })
  await expect(second.start(ID_SEARCH, true)).rejects.toThrow('a search already')
  await second.resume()
  await expect.poll(() => second.status.result, PATIENTLY).toEqual({ id: hidden })
  second.end()
  expect(station.settings.systems.eurosignal.pager).toEqual(ownPager)
  expect((await openFinder(station)).status).toBeNull()
})

it("finds the drawn ERMES pager's hidden channel and subset", async () => {
  const { station } = await startStation({ channel: '1' }, { hasWindow: true })
  const own = station.settings
  const finder = await openFinder(station)
  await finder.start(channelSearch([3, 12]), true)
  const { pagerChannel: channel, systems } = station.settings
  await expect
    .poll(() => finder.status.result, PATIENTLY)
    .toEqual({ channel, fsn: systems.ermes.pager.fsn })
  finder.end()
  expect(station.settings).toEqual({ ...own, channel })
})

it('never arms a transmitter, and moves a replaced frequency with the channel', async () => {
  const { station } = await startStation({ channel: '1', frequencyHz: 439_000_000, input: 'off' })
  vi.spyOn(station.devices, 'radiates').mockReturnValue(true)
  const finder = await openFinder(station)
  await expect(finder.start(channelSearch([3]), true)).rejects.toThrow('simulated air')
  await expect(finder.start(ID_SEARCH, false)).rejects.toThrow('a channel of Eurosignal')

  await finder.start({ ...channelSearch([3]), lockSeconds: 0 }, false)
  expect(station.status).toMatchObject({ armed: false, frequencyHz: 439_050_000 })
  expect(finder.status.heldBecause).toBe('Arm the station to transmit on channel 3.')
  await station.arm()
  await expect.poll(() => finder.status.description).toBe('Channel 3, FSI 30: paging')
})

it("keeps a subset that is set during a pause, and searches only on the pager's network", async () => {
  const { station } = await startStation({ channel: '1', input: 'off' })
  const finder = await openFinder(station)
  const visitor = { ...channelSearch([3]), recipient: '2-1-3:1234567' }
  await expect(finder.start(visitor, false)).rejects.toThrow('network is 2-1-3')

  await finder.start(channelSearch([3]), false)
  finder.pause()
  station.configure({ systems: { ermes: { transmitter: { fsi: 7 } } } })
  await finder.resume()
  finder.end()
  expect(station.settings.systems.ermes.transmitter.fsi).toBe(7)
})

describe.skipIf(lacks(...PULSE_PACKAGES, 'sox'))('with a sound card', () => {
  it('hears a beep', async () => {
    const { env } = await startPulseAudio()
    useEnvironment(env)
    const { station } = await startStation({ input: 'off', output: 'off' })
    const onBeep = vi.fn()
    let status
    const ear = new Ear({ station, onBeep, onChange: (latest) => (status = latest) })
    onTestFinished(() => ear.close())
    await ear.choose('audio')
    await expect.poll(() => status.level).toBeDefined()
    expect(onBeep).not.toHaveBeenCalled()

    const beeps = 'sox -n -r 48000 -b 16 -t wav - synth 0.3 sine 2400 vol 0.3 pad 0.6 0 repeat 1'
    await promisify(execFile)('sh', ['-c', `${beeps} | paplay`])
    await expect.poll(() => onBeep.mock.calls.length).toBeGreaterThan(0)
  })
})
