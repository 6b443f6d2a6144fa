import { describe, expect, it } from 'vitest'
import { FmDiscriminator } from '@shared/dsp/fm-discriminator'
import { SeededRandom } from '@shared/dsp/random'
import { Resampler } from '@shared/dsp/resampler'
import { frameWidth } from '@shared/dsp/signal'
import { ERMES_MODE, LEVEL_OFFSETS_HZ } from '@shared/systems/ermes/constants'
import { levelOffsetsHz, type FskMode } from '@shared/modem/fsk/mode'
import { asSymbolsOf, CARRIER_OFF, modulate, Modulator } from '@shared/modem/fsk/modulator'
import { ShapingFilter } from '@shared/modem/fsk/shaping-filter'
import { cutAtRandom, largestDifference } from '../../../support/signals'

const audio = (rateHz: number) => ({ kind: 'audio', rateHz }) as const
const iq = (rateHz: number) => ({ kind: 'iq', rateHz }) as const

function randomSymbols(count: number) {
  const random = new SeededRandom(count)
  return Uint8Array.from({ length: count }, () => random.integer(4))
}

describe('the shaping filter, measured on an edge of the audio', () => {
  const rateHz = 500_000
  const edge = modulate([0, 0, 0, 0, 3, 3, 3, 3, 3], audio(rateHz), ERMES_MODE).subarray(320, 1280)

  function response(kilohertz: number) {
    let [re, im] = [0, 0]
    for (let n = 1; n < edge.length; n++) {
      const angle = (2000 * Math.PI * kilohertz * (n - 320.5)) / rateHz
      re += ((edge[n] - edge[n - 1]) / 2) * Math.cos(angle)
      im -= ((edge[n] - edge[n - 1]) / 2) * Math.sin(angle)
    }
    return { db: 10 * Math.log10(re * re + im * im), radians: Math.atan2(im, re) }
  }

  function mask(kilohertz: number[], db: number[], at: number) {
    const next = kilohertz.findIndex((corner) => corner >= at)
    if (next < 0) return -Infinity
    const share = (at - kilohertz[next - 1]) / (kilohertz[next] - kilohertz[next - 1])
    return db[next - 1] + share * (db[next] - db[next - 1])
  }

  it('lies between the masks', () => {
    for (let tenths = 1; tenths <= 190; tenths++) {
      const at = tenths / 10
      const upper = mask([0, 1.47, 3.1, 4.5, 7.5, 15.2, 19], [0, 0, -1, -3, -10, -40, -60], at)
      const lower = mask([0, 1.47, 2.6, 3.7, 6.8, 12, 16], [0, -0.5, -1.5, -3, -10, -40, -70], at)
      expect(response(at).db, `${at} kHz`).toBeLessThan(upper)
      expect(response(at).db, `${at} kHz`).toBeGreaterThan(lower)
    }
    expect(response(3.9).db).toBeCloseTo(-3.01, 1)
  })

  it('delays every frequency alike, and the modulator takes that delay out', () => {
    expect(new ShapingFilter(ERMES_MODE).delaySeconds * 1e6).toBeCloseTo(146.5, 1)
    for (let at = 0.1; at <= 5.5; at += 0.2) {
      const turn = response(at + 0.05).radians - response(at - 0.05).radians
      expect(Math.abs(turn / (2 * Math.PI * 100))).toBeLessThan(1e-6)
    }
  })
})

describe('the modulator', () => {
  const symbols = randomSymbols(1000)

  it('turns I/Q at the frequency that the audio shows, at a constant amplitude', () => {
    const signal = modulate(symbols, iq(1_000_000), ERMES_MODE)
    const hertz = new FmDiscriminator(1_000_000).process(signal)
    const wanted = modulate(symbols, audio(2_000_000), ERMES_MODE)
    let [worstHz, worstAmplitude] = [0, 0]
    for (let n = 640; n < hertz.length - 640; n++) {
      const amplitude = Math.hypot(signal[2 * n], signal[2 * n + 1])
      worstHz = Math.max(worstHz, Math.abs(hertz[n] - 4687.5 * wanted[2 * n - 1]))
      worstAmplitude = Math.max(worstAmplitude, Math.abs(amplitude - 1))
    }
    expect(worstHz).toBeLessThan(15)
    expect(worstAmplitude).toBeLessThan(1e-4)
  })

  it.each([0, 1, 2, 3])('holds level %i at its frequency', (level) => {
    const hertz = new FmDiscriminator(44_100).process(
      modulate(Array(20).fill(level), iq(44_100), ERMES_MODE),
    )
    expect(hertz[140]).toBeCloseTo(LEVEL_OFFSETS_HZ[level], 0)
  })

  it.each([audio(44_100), audio(48_000), iq(25_000), iq(44_100), iq(31_999.5)])(
    'is the same signal after a minute of %j',
    (format) => {
      let count = 0
      const nextSymbol = () => symbols[count++ % 250]
      const modulator = new Modulator({ mode: ERMES_MODE, format, nextSymbol })
      const [first, last] = [0, 1].map(
        () => new Float32Array(frameWidth(format) * 2 * format.rateHz),
      )
      modulator.render(first)
      for (let seconds = 2; seconds < 62; seconds += 2) modulator.render(last)
      expect(largestDifference(first.subarray(100), last.subarray(100))).toBeLessThan(1e-5)
    },
  )

  it.each([8000, 11_025, 22_050, 44_100])('has true edges and no aliases at %i Hz', (rateHz) => {
    const reference = new Resampler({
      kind: 'audio',
      inputRateHz: 200_000,
      outputRateHz: rateHz,
      passHz: 0.4 * rateHz,
      stopHz: 0.5 * rateHz,
    }).process(modulate(symbols, audio(200_000), ERMES_MODE))
    const signal = modulate(symbols, audio(rateHz), ERMES_MODE)
    expect(largestDifference(reference.subarray(200), signal.subarray(200))).toBeLessThan(0.005)
  })

  it.each([audio(8000), iq(44_100)])('gives the same %j however it is cut', (format) => {
    const whole = modulate(symbols, format, ERMES_MODE)
    const pieces = new Float32Array(whole.length)
    let count = 0
    const modulator = new Modulator({
      mode: ERMES_MODE,
      format,
      nextSymbol: () => symbols[count++] ?? CARRIER_OFF,
    })
    for (const block of cutAtRandom(pieces, frameWidth(format), 1, 50)) modulator.render(block)
    expect(pieces).toEqual(whole)
  })

  const slow: FskMode = {
    name: '512',
    levels: 2,
    symbolRateHz: 512,
    deviationHz: 4500,
    shapingHz: 1800,
  }

  it.each([slow, { ...slow, symbolRateHz: 2400, deviationHz: 2500 }])(
    'keeps the phase continuous and the levels true in %j',
    (mode) => {
      const bits = [...symbols.subarray(0, 60).map((level) => level & 1), 1, 1, 1, 1, 1, 1, 1, 1]
      const hertz = new FmDiscriminator(96_000).process(modulate(bits, iq(96_000), mode))
      const keyed = hertz.subarray(200, Math.round((-3 * 96_000) / mode.symbolRateHz))
      expect(Math.max(...keyed.map(Math.abs))).toBeLessThan(1.02 * mode.deviationHz)
      expect(keyed.at(-1)).toBeCloseTo(levelOffsetsHz(mode)[1], 0)
    },
  )

  it('makes a slower mode from the symbols of a faster one', () => {
    const faster: FskMode = { ...slow, levels: 4, symbolRateHz: 1024 }
    const bits = symbols.subarray(0, 50).map((level) => level & 1)
    const carried = modulate(asSymbolsOf(faster, bits, slow), iq(48_000), faster)
    expect(largestDifference(carried, modulate(bits, iq(48_000), slow))).toBeLessThan(1e-3)
  })

  it('switches the carrier off', () => {
    const signal = modulate([1, 2, 3, ...Array(5).fill(CARRIER_OFF)], iq(50_000), ERMES_MODE)
    expect(signal.subarray(160).every((value) => value === 0)).toBe(true)
  })

  it('refuses a rate that cannot hold the signal', () => {
    expect(() => modulate(symbols, iq(16_000), ERMES_MODE)).toThrow('at least 25000')
    expect(() => modulate(symbols, audio(NaN), ERMES_MODE)).toThrow('at least 8000')
  })
})
