import { SeededRandom } from '@shared/dsp/random'
import { BCH_32_21 } from '@shared/modem/fsk/block-code'
import { calibrated } from '@shared/modem/fsk/calibration'
import { SoftWord } from '@shared/modem/fsk/soft-word'
import { expect, test } from 'vitest'

const WORDS = 400
const SIGMA = 0.45

/** Words of zeros in Gaussian noise, whose true ratio is 2y / σ², with that ratio overstated. */
function factorFound(overstatement: number): number | undefined {
  const random = new SeededRandom(1)
  const ratios = new Float32Array(32 * WORDS).map(
    () => (overstatement * 2 * (SIGMA * random.gaussian() - 1)) / SIGMA ** 2,
  )
  const words = Array.from({ length: WORDS }, (_, at) => new SoftWord(BCH_32_21, ratios, 32 * at))
  const modest = calibrated(ratios, words)
  const at = ratios.findIndex((ratio) => Math.abs(ratio) < 10)
  return modest && modest[at] / ratios[at]
}

test('true ratios are left alone', () => {
  expect(factorFound(1)).toBeUndefined()
})

test('ratios that are twice too large are halved', () => {
  expect(factorFound(2)).toBeCloseTo(0.5, 0.8)
})
