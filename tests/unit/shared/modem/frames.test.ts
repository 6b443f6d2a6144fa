import { describe, expect, test } from 'vitest'
import { airSettingsSchema, type AirSettings } from '@shared/air/air-settings'
import { SimulatedAir } from '@shared/air/simulated-air'
import { FmDiscriminator } from '@shared/dsp/fm-discriminator'
import { Resampler } from '@shared/dsp/resampler'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import { DETECTOR_NAMES } from '@shared/modem/fsk/detectors/settings'
import { bitsPerSymbol, type FskMode } from '@shared/modem/fsk/mode'
import { CARRIER_OFF, modulate } from '@shared/modem/fsk/modulator'
import { listenForFrames, modeOf, transmission } from '../../../support/fsk-frames'
import { cutAtRandom } from '../../../support/signals'

const IQ: SignalFormat = { kind: 'iq', rateHz: 48_000 }
const AUDIO: SignalFormat = { kind: 'audio', rateHz: 22_050 }
const TWO_LEVELS = [512, 1200, 2400].map((rateHz) => modeOf(rateHz))
const FOUR_LEVELS = [1600, 3200].map((rateHz) => modeOf(rateHz, 4, 4800))
const [, USUAL, FAST] = TWO_LEVELS
const PAUSE = Array(200).fill(CARRIER_OFF)

function onAir(symbols: number[], mode: FskMode, format: SignalFormat, air: Partial<AirSettings>) {
  const signalPower = format.kind === 'iq' ? 1 / 16 : 1 / 20
  const reference = { signalPower, bandwidthHz: mode.symbolRateHz * bitsPerSymbol(mode) }
  const settings = airSettingsSchema.parse({ snrDb: 30, ...air })
  const clean = modulate([...PAUSE, ...symbols, ...PAUSE], format, mode).map((value) => value / 4)
  return new SimulatedAir({ format, settings, reference }).process(clean).slice()
}

function hear(signal: Float32Array, format: SignalFormat, modes: FskMode[], settings = {}) {
  const listener = listenForFrames(format, modes, settings)
  listener.receiver.process(signal)
  listener.receiver.finish()
  const codes = listener.receiver.diagnose().map(({ code }) => code)
  return { ...listener, codes }
}

function discriminate(iq: Float32Array, rateHz: number, passHz: number) {
  const rates = { inputRateHz: IQ.rateHz, outputRateHz: rateHz }
  const filter = new Resampler({ kind: 'iq', ...rates, passHz, stopHz: passHz + 1500 })
  return new FmDiscriminator(rateHz).process(filter.process(iq)).map((hertz) => hertz / rateHz)
}

describe.each([IQ, AUDIO])('$kind', (format) => {
  test.each([...TWO_LEVELS, ...FOUR_LEVELS])(
    '$name is read with the clock 2 % off and wavering',
    (mode) => {
      const { symbols, words } = transmission(mode, 2)
      const air = { clockPpm: mode.levels === 2 ? 20_000 : -10_000, wowPercent: 0.3 }
      const heard = hear(
        onAir(symbols, mode, format, air),
        format,
        mode.levels === 2 ? TWO_LEVELS : [mode],
      )
      expect(heard.words()).toEqual(words)
      expect(Math.abs(heard.frames[0].clockPpm - air.clockPpm)).toBeLessThan(3500)
      expect(heard.codes).toEqual([])
    },
  )

  test('an inverted signal, from the first symbol of its sync word to the last bit', () => {
    const { symbols, words } = transmission(USUAL, 2)
    const mirrored = symbols.slice(64).map((level) => 1 - level)
    const heard = hear(modulate(mirrored, format, USUAL), format, TWO_LEVELS)
    expect(heard.words()).toEqual(words)
    expect(heard.frames[1].inverted).toBe(true)
    expect(heard.frames[1].startSeconds).toBeCloseTo(544 / 1200, 4)
  })

  test('a transmitter that stops after three words gives those, and their true SNR', () => {
    const { symbols, words } = transmission(USUAL, 1)
    const signal = onAir([...symbols.slice(0, 64 + 4 * 32), ...PAUSE], USUAL, format, { snrDb: 20 })
    const heard = hear(signal, format, TWO_LEVELS)
    expect(heard.words().slice(0, 3)).toEqual(words.slice(0, 3))
    expect(Math.abs(heard.frames[0].snrDb - 20)).toBeLessThan(2)
  })

  test('any cutting of the input gives the same ratios', () => {
    const signal = onAir(transmission(FAST, 3).symbols, FAST, format, { snrDb: 8 })
    const cut = listenForFrames(format, TWO_LEVELS)
    for (const block of cutAtRandom(signal, frameWidth(format), 3)) cut.receiver.process(block)
    cut.receiver.finish()
    expect(cut.frames.length).toBeGreaterThanOrEqual(3)
    expect(cut.frames).toEqual(hear(signal, format, TWO_LEVELS).frames)
  })
})

describe('I/Q', () => {
  test.each([
    [2000, 3000],
    [5500, -3000],
  ])(
    'a deviation of %i Hz and a carrier %i Hz off are measured',
    (deviationHz, carrierOffsetHz) => {
      const { symbols, words } = transmission(USUAL, 1)
      const signal = onAir(symbols, { ...USUAL, deviationHz }, IQ, { carrierOffsetHz, snrDb: 14 })
      const heard = hear(signal, IQ, TWO_LEVELS)
      const [frame] = heard.frames
      expect(heard.words().slice(0, 16)).toEqual(words)
      expect(Math.abs(frame.deviationHz - deviationHz)).toBeLessThan(40)
      expect(Math.abs(frame.carrierHz - carrierOffsetHz)).toBeLessThan(40)
      expect(Math.abs(frame.snrDb - 14)).toBeLessThan(1)
    },
  )

  test('the bit errors are within 0.7 dB of the non-coherent limit, ½·exp(−Eb / 2N0)', () => {
    const { symbols } = transmission(USUAL, 12)
    const { frames } = hear(onAir(symbols, USUAL, IQ, { snrDb: 8 }), IQ, [USUAL])
    const bits = frames
      .slice(0, 12)
      .flatMap(({ ratios }) => [...ratios].map((ratio) => Number(ratio > 0)))
    const errors = bits.filter((bit, at) => bit !== symbols[64 + at]).length
    const limitAt = (db: number) => 0.5 * Math.exp(-(10 ** (db / 10)) / 2)
    expect(errors / bits.length).toBeGreaterThan(limitAt(8.3))
    expect(errors / bits.length).toBeLessThan(limitAt(7.3))
  })

  test.each(DETECTOR_NAMES)('%s reads two levels and four', (detector) => {
    for (const mode of [TWO_LEVELS[0], FOUR_LEVELS[1]]) {
      const { symbols, words } = transmission(mode, 1)
      expect(hear(onAir(symbols, mode, IQ, {}), IQ, [mode], { detector }).words()).toEqual(words)
    }
  })

  test.each([USUAL, FOUR_LEVELS[1]])(
    '$name bears a second transmitter, 3 dB down and 100 µs late',
    (mode) => {
      const { symbols, words } = transmission(mode, 4)
      const air = { snrDb: 22, simulcast: true, simulcastDelayUs: 100, simulcastOffsetHz: 20 }
      const heard = hear(onAir(symbols, mode, IQ, air), IQ, [mode]).words()
      expect(heard.filter((word) => !words.includes(word))).toEqual([])
      expect(heard.length).toBeGreaterThanOrEqual(words.length - 1)
    },
  )
})

describe('audio', () => {
  const { symbols, words } = transmission(FAST, 4)

  test.each([
    ['filtered', /lacks its low/, { couplingHz: 300 }],
    ['filtered', /lacks its high/, { lowPassHz: 900 }],
    ['pre-emphasised', /pre-emphasis/, { emphasis: 'pre' }],
    ['de-emphasised', /de-emphasis/, { emphasis: 'de' }],
  ] as const)('is read when %s, and says %s', (code, problem, air) => {
    const heard = hear(onAir(symbols, FAST, AUDIO, air), AUDIO, TWO_LEVELS)
    expect(heard.words()).toEqual(words)
    expect(heard.codes).toEqual([code])
    expect(heard.receiver.diagnose()[0].problem).toMatch(problem)
  })

  test('of a discriminator below its threshold is read through its clicks', () => {
    const sent = transmission(USUAL, 6)
    const audio = discriminate(onAir(sent.symbols, USUAL, IQ, { snrDb: 10 }), 24_000, 5500)
    const heard = hear(audio, { kind: 'audio', rateHz: 24_000 }, TWO_LEVELS).words()
    expect(sent.words.filter((word) => !heard.includes(word)).length).toBeLessThanOrEqual(1)
  })

  test('of a discriminator that a level has wrapped round is called off tune, and hiss is not', () => {
    const mode = FOUR_LEVELS[1]
    const format: SignalFormat = { kind: 'audio', rateHz: 12_000 }
    const codesAt = (air: Partial<AirSettings>, passHz: number) => {
      const iq = onAir(transmission(mode, 16).symbols, mode, IQ, air)
      return hear(discriminate(iq, format.rateHz, passHz), format, [mode]).codes
    }
    expect(codesAt({ carrierOffsetHz: -1800 }, 8000)).toEqual(['off-tune'])
    expect(codesAt({}, 8000)).toEqual([])
    expect(codesAt({ snrDb: -30 }, 5000)).toEqual([])
  })
})
