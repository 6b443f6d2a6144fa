// Soft words as the protocol needs them: the information, and the probability that it is wrong.
import { sum } from '../../../dsp/sum'
import type { SoftWord } from '../../../modem/fsk/soft-word'
import { BLOCK_WORDS } from '../protocol/frame'
import { hasChecksum, reverseInformation } from '../protocol/words'

export interface HeardWord {
  information: number
  errorProbability: number
  /** Its block held noise, as after a transmitter has stopped. */
  isNoise: boolean
}

/** The share of wrong words that pass the four-bit checksum. */
const CHECKSUM_MISSES = 1 / 16
/** Above this probability of error, nothing is made of a word. */
export const LOST = 0.5

export function heardWord({ information, errorProbability }: SoftWord, isNoise = false): HeardWord {
  return {
    information: reverseInformation(information),
    errorProbability: isNoise ? 1 : errorProbability,
    isNoise,
  }
}

/** Noise makes a codeword now and then, but never a block of them. So blocks are judged whole. */
export function heardPhase(words: readonly SoftWord[]): HeardWord[] {
  const heard: HeardWord[] = []
  for (let first = 0; first < words.length; first += BLOCK_WORDS) {
    const block = words.slice(first, first + BLOCK_WORDS)
    const isNoise = !(sum(block.map((word) => word.evidenceForCode)) > 0)
    for (const word of block) heard.push(heardWord(word, isNoise))
  }
  return heard
}

/** The probability that at least one of independent things is wrong. */
export function anyWrong(probabilities: readonly number[]): number {
  return 1 - probabilities.reduce((right, wrong) => right * (1 - wrong), 1)
}

/** Bayes' rule: the probability of error after a check has passed which misses this share of errors. */
export function afterCheck(errorProbability: number, misses: number): number {
  return (errorProbability * misses) / (errorProbability * misses + 1 - errorProbability)
}

/** The probability of error of a word that has a checksum in its bits 0 to 3. */
export function checkedError({ information, errorProbability }: HeardWord): number {
  return hasChecksum(information) ? afterCheck(errorProbability, CHECKSUM_MISSES) : 1
}
