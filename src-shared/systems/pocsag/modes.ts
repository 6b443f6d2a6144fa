import type { FskMode } from '../../modem/fsk/mode'
import { DEVIATIONS_HZ, WORD_BITS, type Baud } from './constants'

/** Edges then take about 140 µs, which keeps ±4.5 kHz at 2400 bit/s inside a 20 kHz channel. */
const SHAPING_HZ = 2400

export function modeOf(baud: Baud, deviationHz: number = DEVIATIONS_HZ[0]): FskMode {
  return { name: String(baud), levels: 2, symbolRateHz: baud, deviationHz, shapingHz: SHAPING_HZ }
}

/** The levels of words, most significant bit first. Level 0 is the lower frequency, and a 1. */
export function levelsOfWords(words: readonly number[]): Uint8Array {
  return new Uint8Array(WORD_BITS * words.length).map((_, at) => {
    const word = words[Math.floor(at / WORD_BITS)]
    return 1 - ((word >> (WORD_BITS - 1 - (at % WORD_BITS))) & 1)
  })
}
