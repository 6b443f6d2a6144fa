// A goodness-of-fit test. The bits' likelihood ratios assume steady noise, under which a word's
// count of wrong bits is Poisson distributed. A word with far more than its batch's rate explains
// was hit by a fade or a click, and its ratios promise too much.
import { bitDistance } from '../../../modem/fsk/block-code'
import type { Word } from './word-kinds'

/** Up to here the code alone vouches for a correction. */
const SAFE_CORRECTIONS = 2
const SIGNIFICANCE = 0.002
/** About the share of such words that were wrong in Rayleigh fading at 5 Hz and 20 dB. */
const BURST_DOUBT = 0.1

const correctionsOf = ({ heard, value }: Word) => bitDistance(heard, value)

/** The probability of `count` or more. */
function poissonTail(mean: number, count: number): number {
  let tail = 1
  for (let k = 0, term = Math.exp(-mean); k < count; term *= mean / ++k) tail -= term
  return tail
}

export function distrustErrorBursts(words: Word[]): Word[] {
  const read = words.filter(({ kind }) => kind !== 'noise')
  const cleanCount = read.filter((word) => correctionsOf(word) === 0).length
  // From the share of the other words that are clean, which further bursts hardly change.
  const meanCorrections = -Math.log(Math.max(1, cleanCount) / Math.max(2, read.length - 1))
  return words.map((word) => {
    const count = correctionsOf(word)
    const isBurst = count > SAFE_CORRECTIONS && poissonTail(meanCorrections, count) < SIGNIFICANCE
    return isBurst ? { ...word, doubt: Math.max(word.doubt, BURST_DOUBT) } : word
  })
}
