import { WORD_SYMBOLS } from '../constants'

/** The bit pair of each level, the earlier bit on the left. The table is its own inverse. */
export const LEVEL_BITS: readonly number[] = [0b00, 0b01, 0b11, 0b10]

/** Words as they go on the air, as levels from 0 (lowest frequency) to 3. */
export function wordsToSymbols(words: ArrayLike<number>): Uint8Array {
  const symbols = new Uint8Array(words.length * WORD_SYMBOLS)
  for (let word = 0, at = 0; word < words.length; word++) {
    for (let shift = 2 * (WORD_SYMBOLS - 1); shift >= 0; shift -= 2) {
      symbols[at++] = LEVEL_BITS[(words[word] >> shift) & 0b11]
    }
  }
  return symbols
}

/** The word that the 15 symbols from `start` on spell. */
export function symbolsToWord(symbols: ArrayLike<number>, start = 0): number {
  let word = 0
  for (let at = start; at < start + WORD_SYMBOLS; at++) word = (word << 2) | LEVEL_BITS[symbols[at]]
  return word
}
