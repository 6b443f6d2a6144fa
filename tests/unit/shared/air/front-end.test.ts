import { describe, expect, test } from 'vitest'
import {
  fieldStrengthOf,
  frontEndSettingsSchema,
  FULL_SCALE_DBM,
  inputDbmOf,
  inputSnrDb,
  planLevels,
} from '@shared/air/front-end-plan'
import { RadioFrontEnd } from '@shared/air/radio-front-end'
import { carrier, meanPower, powerDbAt, TONE_RATE_HZ } from '../../../support/carriers'

const WIDE_RATE_HZ = 200_000
const tone = (hertz: number) => carrier(hertz, 0.1, WIDE_RATE_HZ)

const designOf = (changes: object) => ({
  ...frontEndSettingsSchema.parse({ inputUnit: 'dBm', inputLevel: -70 }),
  ...{ filterHz: 15_000, converterBits: 16, drive: 0.5 },
  ...changes,
})

function through(iq: Float32Array, changes: object = {}) {
  const rates = { inputRateHz: WIDE_RATE_HZ, outputRateHz: TONE_RATE_HZ }
  return new RadioFrontEnd({ design: designOf(changes), signalPower: 1, ...rates }).process(iq)
}

describe('levels', () => {
  test('a field gives the power that falls on the aperture of the antenna', () => {
    const design = designOf({ inputUnit: 'dBuV/m', inputLevel: 25, antennaGainDbi: 2.15 })
    const wattsPerArea = (10 ** (25 / 20) * 1e-6) ** 2 / 376.73
    const aperture = (1.64 * (299.79 / 169.6) ** 2) / (4 * Math.PI)
    expect(inputDbmOf(design)).toBeCloseTo(10 * Math.log10(1000 * wattsPerArea * aperture), 1)
    const inDbm = { ...design, inputUnit: 'dBm', inputLevel: inputDbmOf(design) } as const
    expect(fieldStrengthOf(inDbm)).toBeCloseTo(25)
  })

  test('the noise is kTB times the noise figure', () => {
    const noiseDbm = 10 * Math.log10(1000 * 1.380649e-23 * 290 * 6250) + 8
    expect(inputSnrDb(designOf({}), 6250)).toBeCloseTo(-70 - noiseDbm, 1)
  })

  test.each([
    [{ inputLevel: -60 }, []],
    [{ inputLevel: -90, agcRangeDb: 50 }, ['AGC']],
    [{ inputLevel: -17, drive: 0.1 }, ['Mixer', 'AGC']],
  ])('the plan for %o foretells what the converters get', (changes, warned) => {
    const stages = planLevels(designOf(changes))
    const reachedDbm = FULL_SCALE_DBM + powerDbAt(through(tone(3000), changes), 3000)
    expect(reachedDbm).toBeCloseTo(stages.at(-1)!.signalDbm, 1)
    expect(stages.filter(({ warning }) => warning).map(({ name }) => name)).toEqual(warned)
  })
})

describe('the front end', () => {
  test('two tones 30 dB under the intercept give products 60 dB under themselves', () => {
    const other = tone(8000)
    // 8 dB of gain lie before the mixer.
    const heard = through(
      tone(2000).map((value, at) => value + other[at]),
      {
        inputLevel: -43,
        agcRangeDb: 0,
        converterBits: 24,
      },
    )
    expect(powerDbAt(heard, -4000) - powerDbAt(heard, 2000)).toBeCloseTo(-60, 0)
  })

  test('the AGC holds the drive, and the low-pass stops the next channel', () => {
    expect(meanPower(through(tone(4000), { inputLevel: -100 }))).toBeCloseTo(0.25, 2)
    const level = (hertz: number) => powerDbAt(through(tone(hertz), { agcRangeDb: 40 }), hertz)
    expect(level(15_000) - level(0)).toBeCloseTo(-6, 0)
    expect(level(20_000) - level(0)).toBeLessThan(-70)
  })

  test('imbalance leaves the image that the textbook gives, and DC its line', () => {
    const heard = through(tone(3000), {
      gainImbalanceDb: 1,
      phaseImbalanceDeg: 5,
      dcOffsetPercent: 10,
    })
    const gain = 10 ** (1 / 20)
    const cross = 2 * gain * Math.cos((5 * Math.PI) / 180)
    const imageDb = 10 * Math.log10((1 + gain ** 2 - cross) / (1 + gain ** 2 + cross))
    expect(powerDbAt(heard, -3000) - powerDbAt(heard, 3000)).toBeCloseTo(imageDb, 1)
    expect(powerDbAt(heard, 0)).toBeCloseTo(10 * Math.log10(0.02), 1)
  })

  test('an overdriven 3-bit converter has eight codes', () => {
    const codes = new Set(
      through(tone(1111), { converterBits: 3, drive: 2 }).map((value) => 4 * value),
    )
    expect([...codes].sort((a, b) => a - b)).toEqual([-4, -3, -2, -1, 0, 1, 2, 3])
  })
})
