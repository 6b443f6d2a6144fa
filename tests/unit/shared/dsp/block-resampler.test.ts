import { createRateConverter } from '@shared/dsp/block-resampler'
import { SeededRandom } from '@shared/dsp/random'
import { Resampler } from '@shared/dsp/resampler'
import { frameWidth } from '@shared/dsp/signal'
import { expect, it } from 'vitest'
import { concat, cutAtRandom, largestDifference } from '../../../support/signals'

const run = (block, parts) =>
  concat([...parts.map((part) => block.process(part).slice()), block.finish()])

it.each([
  { kind: 'iq', inputRateHz: 37_500, outputRateHz: 50_000, passHz: 9000, stopHz: 16_000 },
  { kind: 'iq', inputRateHz: 250_000, outputRateHz: 50_000, passHz: 9000, stopHz: 16_000 },
  { kind: 'iq', inputRateHz: 48_000, outputRateHz: 9600, passHz: 4000, stopHz: 5600 },
  { kind: 'audio', inputRateHz: 5512.5, outputRateHz: 3200, passHz: 1280, stopHz: 1920 },
  { kind: 'audio', inputRateHz: 8000, outputRateHz: 24_000, passHz: 3280, stopHz: 4720 },
] as const)('resamples in blocks as the resampler does, however the input is cut: %o', (rates) => {
  const random = new SeededRandom(1)
  const noise = Float32Array.from({ length: 6002 }, () => random.gaussian())
  const converter = createRateConverter(rates)
  expect(converter).not.toBeInstanceOf(Resampler)
  const wanted = run(new Resampler(rates), [noise])
  const found = run(converter, cutAtRandom(noise, frameWidth(rates), 1, 40))
  expect(found).toHaveLength(wanted.length)
  expect(largestDifference(found, wanted)).toBeLessThan(3e-3)
  expect(found).toEqual(run(createRateConverter(rates), [noise]))
})

it('leaves an awkward ratio to the resampler', () => {
  const rates = { inputRateHz: 48_001, outputRateHz: 50_000, passHz: 9000, stopHz: 16_000 }
  expect(createRateConverter({ kind: 'iq', ...rates })).toBeInstanceOf(Resampler)
})
