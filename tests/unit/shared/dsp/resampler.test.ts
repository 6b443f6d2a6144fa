import { Resampler } from '@shared/dsp/resampler'
import { describe, expect, test } from 'vitest'
import {
  complexTone,
  concat,
  cutAtRandom,
  largestDifference,
  realTone,
} from '../../../support/signals'

function resample(resampler: Resampler, blocks: Float32Array[]) {
  return concat([...blocks.map((block) => resampler.process(block).slice()), resampler.finish()])
}

describe.each([
  ['audio', 44_100, 4000],
  ['audio', 8000, 48_000],
  ['audio', 11_025.5, 4000],
  ['iq', 48_000, 50_000],
  ['iq', 50_000, 50_000],
  ['iq', 250_000, 6000],
] as const)('%s from %d Hz to %d Hz', (kind, inputRateHz, outputRateHz) => {
  const options = { kind, inputRateHz, outputRateHz, passHz: 1300, stopHz: 2500 }
  const tone = kind === 'iq' ? complexTone : realTone
  const input = tone(1000, inputRateHz, 20_000)

  test('a tone keeps its level, phase and length', () => {
    const output = resample(new Resampler(options), [input])
    const expected = tone(1000, outputRateHz, Math.ceil((20_000 * outputRateHz) / inputRateHz))
    expect(output.length).toBe(expected.length)
    const middle = (signal: Float32Array) => signal.subarray(200, -200)
    expect(largestDifference(middle(output), middle(expected))).toBeLessThan(0.004)
  })

  test('the stop band is gone', () => {
    const output = resample(new Resampler(options), [tone(2800, inputRateHz, 20_000)])
    expect(output.subarray(200, -200).every((value) => Math.abs(value) < 0.002)).toBe(true)
  })

  test('any cutting gives the same output', () => {
    const blocks = cutAtRandom(input, kind === 'iq' ? 2 : 1, 1, 300)
    expect(resample(new Resampler(options), blocks)).toEqual(
      resample(new Resampler(options), [input]),
    )
  })
})
