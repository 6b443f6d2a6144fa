// Soft demapping: a bit's log-likelihood ratio is log Σ p(level) over the levels at which it is 1,
// less the same over those at which it is 0.
// From the lowest up, the levels stand for 00, 01, 11 and 10.
import { ALL_LEVELS, LEVELS } from './detectors/detector'

/** For the first and the second bit of a symbol: the set of levels at which it is 0, and 1. */
export const LEVELS_WITH_BIT = [
  [0b0011, 0b1100],
  [0b1001, 0b0110],
]
const FIRST_IS_ONE = LEVELS_WITH_BIT[0][1]
const SECOND_IS_ONE = LEVELS_WITH_BIT[1][1]

/** log(e^a + e^b), within 0.1. Written without comparisons, which random bits would mispredict. */
function logSum(a: number, b: number): number {
  const distance = Math.abs(a - b)
  const correction = 0.62 - 0.25 * distance
  return (a + b + distance + correction + Math.abs(correction)) / 2
}

/** For each bit of a mode's symbols, the log of the odds that it is 1. With two levels, 1 is the higher. */
export function modeRatios(metrics: Float32Array, levels: number): Float32Array {
  const count = metrics.length / LEVELS
  if (levels === LEVELS) return bitRatios(metrics, new Uint8Array(count).fill(ALL_LEVELS))
  const ratios = new Float32Array(count)
  for (let n = 0; n < count; n++) ratios[n] = metrics[LEVELS * n + 1] - metrics[LEVELS * n]
  return ratios
}

/** For each bit on the air, the log of the odds that it is 1. A bit that is known helps the other. */
export function bitRatios(metrics: Float32Array, possibleLevels: Uint8Array): Float32Array {
  const ratios = new Float32Array(2 * possibleLevels.length)
  for (let symbol = 0, at = 0; symbol < possibleLevels.length; symbol++, at += LEVELS) {
    const for00 = metrics[at]
    const for01 = metrics[at + 1]
    const for11 = metrics[at + 2]
    const for10 = metrics[at + 3]
    const possible = possibleLevels[symbol]
    if (possible === ALL_LEVELS) {
      ratios[2 * symbol] = logSum(for10, for11) - logSum(for00, for01)
      ratios[2 * symbol + 1] = logSum(for01, for11) - logSum(for00, for10)
    } else {
      ratios[2 * symbol] = possible & SECOND_IS_ONE ? for11 - for01 : for10 - for00
      ratios[2 * symbol + 1] = possible & FIRST_IS_ONE ? for11 - for10 : for01 - for00
    }
  }
  return ratios
}
