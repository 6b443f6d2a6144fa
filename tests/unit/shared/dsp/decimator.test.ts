import { expect, it } from 'vitest'
import { Decimator } from '@shared/dsp/decimator'
import { SeededRandom } from '@shared/dsp/random'
import { Resampler } from '@shared/dsp/resampler'
import { concat, cutAtRandom, largestDifference } from '../../../support/signals'

const optionsFor = (factor: number) => ({
  inputRateHz: factor * 100_000,
  outputRateHz: 100_000,
  passHz: 20_000,
  stopHz: 70_000,
})

it.each([1, 2, 3, 25])(
  'decimates by %i as the resampler does, however the input is cut',
  (factor) => {
    const random = new SeededRandom(factor)
    const noise = Float32Array.from({ length: 6002 }, () => random.gaussian())
    const run = (block, parts) =>
      concat([...parts.map((part) => block.process(part).slice()), block.finish()])
    const wanted = run(new Resampler({ kind: 'iq', ...optionsFor(factor) }), [noise])
    const found = run(new Decimator(optionsFor(factor)), cutAtRandom(noise, 2, 1, 40))
    expect(found).toHaveLength(wanted.length)
    expect(largestDifference(found, wanted)).toBeLessThan(1e-5)
  },
)

it('refuses a ratio that is not whole', () => {
  expect(() => new Decimator(optionsFor(2.5))).toThrow('no multiple')
})
