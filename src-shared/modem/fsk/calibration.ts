// Platt scaling: a detector's log-likelihood ratios L promise that a bit is wrong with the probability
// 1 / (1 + exp(τ·|L|)) at τ = 1. Clicks, echoes and limiters break that promise, and the block code
// shows by how much. The likeliest τ makes the expected sum of |L| over the wrong bits the one seen.
import { bitDistance } from './block-code'
import { MOST_CERTAINTY, type SoftWord } from './soft-word'

/** Fewer corrections than this say nothing. */
const LEAST_CORRECTIONS = 4
/** The corrections of a less sure word are guesses. */
const MOST_WORD_ERROR = 0.5
/** Ratios that are nearly right are left alone, since τ scatters. */
const FACTORS = { first: 0.85, step: 0.05, least: 0.3 }
const BINS_PER_UNIT = 2

/** The ratios, made as modest as the words' corrections demand. Nothing, if they are so already. */
export function calibrated(ratios: Float32Array, words: SoftWord[]): Float32Array | undefined {
  const read = words.filter(({ errorProbability }) => errorProbability < MOST_WORD_ERROR)
  const corrections = read.reduce((sum, word) => sum + bitDistance(word.heard, word.codeword), 0)
  if (corrections < LEAST_CORRECTIONS) return undefined
  const counts = new Int32Array(MOST_CERTAINTY * BINS_PER_UNIT + 1)
  let seen = 0
  for (const word of read) {
    word.visitBits((certainty, isCorrected) => {
      counts[Math.round(certainty * BINS_PER_UNIT)]++
      if (isCorrected) seen += certainty
    })
  }
  const expectedAt = (factor: number) =>
    counts.reduce((sum, count, bin) => {
      const certainty = bin / BINS_PER_UNIT
      return sum + (count * certainty) / (1 + Math.exp(factor * certainty))
    }, 0)
  let factor = FACTORS.first
  if (expectedAt(factor) >= seen) return undefined
  while (factor > FACTORS.least && expectedAt(factor) < seen) factor -= FACTORS.step
  return ratios.map((ratio) => factor * Math.max(-MOST_CERTAINTY, Math.min(MOST_CERTAINTY, ratio)))
}
