import { airSettingsSchema } from '@shared/air/air-settings'
import { SimulatedAir } from '@shared/air/simulated-air'
import { SeededRandom } from '@shared/dsp/random'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import { BirdieCanceller } from '@shared/modem/conditioning/birdie-canceller'
import { ClickBlanker } from '@shared/modem/conditioning/click-blanker'
import { modulate } from '@shared/modem/fsk/modulator'
import { describe, expect, it } from 'vitest'
import { randomIds, toneAudio } from '../../../support/eurosignal-signals'
import { concat, cutAtRandom } from '../../../support/signals'

const AUDIO = { kind: 'audio', rateHz: 22_050 } as const
const IQ = { kind: 'iq', rateHz: 37_500 } as const
const FOUR_LEVELS = { name: '', levels: 4, symbolRateHz: 3125, deviationHz: 4687.5 } as const
const SLOW = { name: '', levels: 2, symbolRateHz: 512, deviationHz: 4500 } as const

function keyed(
  format: SignalFormat,
  mode,
  seconds: number,
  levelAt?: (n: number) => number | undefined,
) {
  const random = new SeededRandom(1)
  const levels = Array.from(
    { length: seconds * mode.symbolRateHz },
    (_, n) => levelAt?.(n) ?? random.integer(mode.levels),
  )
  return modulate(levels, format, mode)
}

function through(format: SignalFormat, signal: Float32Array, faults: object) {
  const settings = airSettingsSchema.parse({ snrDb: 40, ...faults })
  const reference = { signalPower: 1, bandwidthHz: 3000 }
  return new SimulatedAir({ format, settings, reference }).process(signal).slice()
}

function run(stage: ClickBlanker | BirdieCanceller, blocks: Float32Array[]) {
  return concat([...blocks.map((block) => stage.process(block).slice()), stage.finish()])
}

function errorDb(heard: Float32Array, wanted: Float32Array) {
  expect(heard.length).toBe(wanted.length)
  const energy = wanted.reduce((sum, value) => sum + value ** 2, 0)
  return (
    10 * Math.log10(heard.reduce((sum, value, n) => sum + (value - wanted[n]) ** 2, 0) / energy)
  )
}

describe.each([AUDIO, IQ])('in $kind', (format) => {
  const signal = keyed(format, FOUR_LEVELS, 3)
  const clean = through(format, signal, {})
  const cut = (samples: Float32Array) => cutAtRandom(samples, frameWidth(format), 2)
  const blanker = () => new ClickBlanker(format, format.kind === 'audio')

  it.each([60, 400])('the blanker leaves only the gaps of clicks of %i µs', (clickUs) => {
    const spoilt = through(format, signal, { clicksPerSecond: 200, clickLevelDb: 30, clickUs })
    const stage = blanker()
    const blanked = run(stage, [spoilt])
    const gapShare = (200 * Math.ceil((clickUs * format.rateHz) / 1e6)) / format.rateHz
    expect(errorDb(blanked, clean)).toBeLessThan(10 * Math.log10(gapShare) + 2)
    expect(stage.clicksPerSecond / 200).toBeCloseTo(1, 0.4)
    expect(run(blanker(), cut(spoilt))).toEqual(blanked)
  })

  it('the blanker spares the start and end of a burst', () => {
    const quiet = new Float32Array(10_006)
    const burst = through(format, concat([quiet, signal.subarray(0, 9000), quiet]), {})
    expect(errorDb(run(blanker(), [burst]), burst)).toBeLessThan(-70)
  })

  it.each([-3, 6, 30])('the canceller finds a birdie of %i dB from the start', (birdieLevelDb) => {
    const spoilt = through(format, signal, { birdie: true, birdieHz: 2917.3, birdieLevelDb })
    const stage = new BirdieCanceller(format)
    const cancelled = run(stage, [spoilt])
    expect(errorDb(cancelled, clean)).toBeLessThan(-18)
    expect(stage.birdies).toHaveLength(1)
    expect(stage.birdies[0].frequencyHz).toBeCloseTo(2917.3, 0)
    expect(run(new BirdieCanceller(format), cut(spoilt))).toEqual(cancelled)
  })

  it('the canceller follows birdies that come and go', () => {
    const long = keyed(format, FOUR_LEVELS, 4)
    const spoilt = through(format, long, { birdie: true, birdieHz: 700 })
    const stage = new BirdieCanceller(format)
    const heard = run(stage, [clean, spoilt, clean])
    const after = heard.subarray(-clean.length)
    const late = heard.subarray(0, -clean.length).subarray(-long.length / 4)
    expect(errorDb(late, through(format, long, {}).subarray(-late.length))).toBeLessThan(-18)
    expect(errorDb(after, clean)).toBeLessThan(-15)
    expect(stage.birdies).toEqual([])
  })
})

it('the blanker spares FSK that a high-pass has turned into spikes', () => {
  const random = new SeededRandom(3)
  const levels = keyed(AUDIO, SLOW, 8, (n) => (n < 576 ? n % 2 : random.integer(2)))
  const spikes = through(AUDIO, levels, { snrDb: 60, couplingHz: 400 })
  expect(errorDb(run(new ClickBlanker(AUDIO, true), [spikes]), spikes)).toBeLessThan(-30)
})

it.each([0, 1, 2, 3, 4, 5])('neither stage harms tones that differ by an echo, seed %i', (seed) => {
  const signal = keyed(IQ, { ...SLOW, symbolRateHz: 1600, deviationHz: 4800 }, 2)
  const second = { simulcast: true, simulcastDelayUs: 50, simulcastOffsetHz: seed % 2, seed }
  for (const faults of [second, { snrDb: 5, seed }]) {
    const heard = through(IQ, signal, faults)
    expect(errorDb(run(new BirdieCanceller(IQ), [heard]), heard)).toBe(-Infinity)
    expect(errorDb(run(new ClickBlanker(IQ), [heard]), heard)).toBeLessThan(-30)
  }
})

it.each([
  ['an endless preamble', IQ, keyed(IQ, { ...SLOW, symbolRateHz: 2400 }, 3, (n) => n % 2)],
  ['mostly one level', IQ, keyed(IQ, FOUR_LEVELS, 3, (n) => (n % 5 === 0 ? 3 : 1))],
  [
    'a preamble of the usual length',
    AUDIO,
    keyed(AUDIO, SLOW, 3, (n) => (n < 576 ? n % 2 : undefined)),
  ],
  ['an endless preamble', AUDIO, keyed(AUDIO, SLOW, 3, (n) => n % 2)],
  ['the Idle of a fast tape', AUDIO, toneAudio(Array(5).fill('idle'), AUDIO.rateHz, 1.06)],
  ['tones', AUDIO, toneAudio(randomIds(5, 1), AUDIO.rateHz)],
])('the canceller takes nothing from %s', (_, format, signal) => {
  const heard = through(format, signal, { snrDb: 15 })
  expect(errorDb(run(new BirdieCanceller(format), [heard]), heard)).toBe(-Infinity)
})
