import { SeededRandom } from '@shared/dsp/random'
import { findSystem } from '@shared/systems'
import { describe, expect, it } from 'vitest'
import {
  modulated,
  randomIds,
  receive,
  toneAudio,
  withNoise,
} from '../../../../support/eurosignal-signals'
import { lacks } from '../../../../support/needs'
import { music, speech } from '../../../../support/other-sounds'
import { throughAir } from '../../../../support/page-trials'

const IDS = ['930886', '000000', '12ABCE', ...randomIds(3, 1)]
const audioAt = (rateHz: number) => ({ kind: 'audio', rateHz }) as const
const RATE_HZ = 8000
const AUDIO = audioAt(RATE_HZ)

describe('the Eurosignal receiver, on audio', () => {
  it.each([8000, 11_025, 44_100, 192_000])('reads pages at %d Hz, with their times', (rateHz) => {
    const { pages } = receive(toneAudio([0.3, ...IDS], rateHz), audioAt(rateHz))
    expect(pages.map(({ id }) => id)).toEqual(IDS)
    pages.forEach(({ time }, n) => expect(Math.abs(time - 0.3 - 0.82 * n)).toBeLessThan(0.012))
  })

  it.each([0.9, 0.97, 1.013, 1.03, 1.061, 1.1])(
    'measures level, SNR and pitch of a tape at speed %d',
    (speed) => {
      const audio = withNoise(toneAudio(IDS, RATE_HZ, speed), { rateHz: RATE_HZ, snrDb: 0 })
      const { pages, ids } = receive(
        audio.map((value) => value / 10),
        AUDIO,
      )
      expect(ids).toEqual(IDS)
      for (const { levelDb, snrDb, pitchErrorPercent } of pages) {
        expect(Math.abs(levelDb + 20)).toBeLessThan(1)
        expect(Math.abs(snrDb)).toBeLessThan(2)
        expect(Math.abs(pitchErrorPercent - 100 * (speed - 1))).toBeLessThan(0.1)
      }
    },
  )

  it('reads a tape whose speed wavers by 0.5 %', () => {
    const audio = withNoise(toneAudio(IDS, RATE_HZ, 1.02, 0.005), { rateHz: RATE_HZ, snrDb: 5 })
    expect(receive(audio, AUDIO).ids).toEqual(IDS)
  })

  const mains = (n: number, harmonic: number) =>
    Math.sin((2 * Math.PI * 50 * harmonic * n) / RATE_HZ)
  it.each([
    ['hard clipping', (value) => Math.max(-1, Math.min(1, 30 * value))],
    ['hum 20 dB above the tones', (value, n) => value / 20 + mains(n, 1) / 2 + mains(n, 3) / 8],
    [
      'harmonics of the mains',
      (value, n) => (value + (mains(n, 7) + mains(n, 8) + mains(n, 13)) / 4) / 2,
    ],
    ['a constant', (value) => value / 10 + 0.8],
    ['a tiny level', (value) => value / 1e5],
  ])('reads through %s', (_name, spoil) => {
    expect(receive(toneAudio(IDS, RATE_HZ).map(spoil), AUDIO).ids).toEqual(IDS)
  })

  it.each([0.25, 0.4, 0.6, 0.8])('invents nothing from a start %d s into a message', (seconds) => {
    const audio = toneAudio(IDS, RATE_HZ).subarray(seconds * RATE_HZ)
    expect(receive(audio, AUDIO).ids).toEqual(IDS.slice(1))
  })

  it('reads 90 % of single transmissions at −12 dB', () => {
    const sent = randomIds(200, 2)
    const audio = withNoise(toneAudio(sent, RATE_HZ), { rateHz: RATE_HZ, snrDb: -12 })
    const { ids } = receive(audio, AUDIO)
    const right = ids.filter((id) => sent.includes(id)).length
    expect(right).toBeGreaterThanOrEqual(180)
    expect(ids.length - right).toBeLessThanOrEqual(2)
  })

  it('reads 90 % of calls at −15 dB from their four repeats', () => {
    const sent = randomIds(60, 3)
    const messages = sent.flatMap((id) => [id, id, id, id])
    const audio = withNoise(toneAudio(messages, RATE_HZ), { rateHz: RATE_HZ, snrDb: -15 })
    const called = receive(audio, AUDIO).calls.map(({ id }) => id)
    expect(sent.filter((id) => called.includes(id)).length).toBeGreaterThanOrEqual(54)
    expect(called.filter((id) => !sent.includes(id))).toEqual([])
  })

  const inRoom = (ids: string[], room: object) =>
    throughAir({ system: findSystem('eurosignal'), format: audioAt(4000) }, toneAudio(ids, 4000), {
      snrDb: 15,
      room: true,
      ...room,
    })

  it('reads 95 % of single transmissions in rooms', () => {
    const sent = randomIds(15, 4)
    const heard = [12, 15, 18, 23].flatMap(
      (seed) => receive(inRoom(sent, { seed }), audioAt(4000)).ids,
    )
    expect(heard.length).toBeGreaterThanOrEqual(57)
    expect(sent).toEqual(expect.arrayContaining(heard))
  })

  it('is sure of no wrong ID in a hall, and blames the echo', () => {
    const sent = randomIds(6, 5).flatMap((id) => [id, id, id])
    const advice = [1, 2, 3, 4].flatMap((seed) => {
      const audio = inRoom(sent, { seed, roomEchoDb: 30, roomSeconds: 1.2 })
      const { events, receiver } = receive(audio, audioAt(4000))
      expect(sent).toEqual(expect.arrayContaining(events.map(({ id }) => id)))
      return receiver.diagnose().map(({ code }) => code)
    })
    expect(new Set(advice)).toEqual(new Set(['echo']))
  })

  it('gives the same events however its input is cut', () => {
    const messages = [1.234, ...IDS, 3, ...IDS]
    const audio = withNoise(toneAudio(messages, RATE_HZ), { rateHz: RATE_HZ, snrDb: -11 })
    const random = new SeededRandom(4)
    const pieces = []
    for (let at = 0; at < audio.length;)
      pieces.push(audio.subarray(at, (at += random.integer(700))))
    const { events } = receive(audio, AUDIO)
    expect(events.length).toBeGreaterThan(9)
    expect(receive(pieces, AUDIO).events).toEqual(events)
  })

  it('hears no page in noise or music', () => {
    const noise = withNoise(new Float32Array(600 * RATE_HZ), { rateHz: RATE_HZ, snrDb: 10 })
    expect(receive([noise, music(120, RATE_HZ, 5)], AUDIO).events).toEqual([])
  })

  it.skipIf(lacks('espeak-ng', 'sox'))('hears no page in speech', () => {
    const audio = speech(60, RATE_HZ, 6)
    expect(audio.length).toBeGreaterThan(30 * RATE_HZ)
    expect(receive(audio, AUDIO).events).toEqual([])
  })

  it('reads through a wrong sample rate, and says so', () => {
    const { ids, receiver } = receive(toneAudio(IDS, 44_100), audioAt(48_000))
    expect(ids).toEqual(IDS)
    expect(receiver.diagnose()[0].problem).toMatch(/8\.\d % too high/)
  })
})

describe('the Eurosignal receiver, on I/Q', () => {
  it.each([
    ['am', -2000],
    ['am', 0],
    ['am', 2000],
    ['fm', -7500 - 2000],
    ['fm', 7500 + 2000],
  ] as const)('reads %s at %d Hz from the channel', (kind, offsetHz) => {
    const rateHz = 48_000
    const iq = withNoise(modulated(toneAudio(IDS, rateHz), rateHz, kind, offsetHz), {
      rateHz,
      snrDb: 15,
    })
    expect(receive(iq, { kind: 'iq', rateHz }).ids).toEqual(IDS)
  })

  it('finds a weak carrier off centre, with no centre frequency given', () => {
    const rateHz = 48_000
    const iq = modulated(toneAudio(IDS, rateHz), rateHz, 'am', 9000)
    withNoise(iq, { rateHz, snrDb: -7, power: 1 })
    expect(receive(iq, { kind: 'iq', rateHz }).ids).toEqual(IDS)
  })

  it('reads narrow FM at 8000 Hz', () => {
    const quiet = toneAudio(IDS, RATE_HZ).map((value) => value / 2)
    const iq = modulated(quiet, RATE_HZ, 'fm')
    expect(receive(iq, { kind: 'iq', rateHz: RATE_HZ }).ids).toEqual(IDS)
  })

  it("reads every channel of a capture, beside an SDR's spike", () => {
    const [rateHz, centerHz] = [125_000, 87_380_000]
    const stations = [
      { channel: 'A', kind: 'am', atHz: 87_341_500, size: 0.2, id: '111222' },
      { channel: 'B', kind: 'fm', atHz: 87_357_500, size: 0.1, id: '333444' },
      { channel: 'C', kind: 'am', atHz: 87_389_000, size: 0.01, id: '555666' },
      { channel: 'D', kind: 'am', atHz: 87_415_000, size: 0.05, id: '777888' },
    ] as const
    const capture = withNoise(new Float32Array(2 * 307_500).fill(0.1), { rateHz, snrDb: 60 })
    for (const { kind, atHz, size, id } of stations) {
      const iq = modulated(toneAudio(['idle', id, 'idle'], rateHz), rateHz, kind, atHz - centerHz)
      iq.forEach((value, n) => (capture[n] += size * value))
    }
    const { pages } = receive(capture, { kind: 'iq', rateHz, centerHz })
    const names = (list) => list.map(({ channel, id }) => `${channel} ${id}`).sort()
    expect(names(pages)).toEqual(names(stations))
  })
})
