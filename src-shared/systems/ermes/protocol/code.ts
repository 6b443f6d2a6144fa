// The (30,18) shortened cyclic code. Its minimum distance is 6.
import { INFORMATION_BITS, WORD_BITS } from '../constants'

export const CHECK_BITS = WORD_BITS - INFORMATION_BITS
const GENERATOR = 0x1acd
const UNCORRECTABLE = -1

export interface DecodedWord {
  information: number
  /** The bits that were corrected, set in their places in the word. */
  errorMask: number
}

const HALF_BITS = INFORMATION_BITS / 2
const HALF_MASK = (1 << HALF_BITS) - 1

function divide(word: number): number {
  let remainder = word
  for (let bit = WORD_BITS - 1; bit >= CHECK_BITS; bit--) {
    remainder ^= ((remainder >> bit) & 1) * (GENERATOR << (bit - CHECK_BITS))
  }
  return remainder
}

const remaindersAt = (shift: number) =>
  Uint16Array.from({ length: HALF_MASK + 1 }, (_, half) => divide(half << shift))
const UPPER_REMAINDERS = remaindersAt(CHECK_BITS + HALF_BITS)
const LOWER_REMAINDERS = remaindersAt(CHECK_BITS)

/** The remainder of a word by the generator: 0 for a codeword. It is linear in the word. */
export function syndrome(word: number): number {
  const information = word >> CHECK_BITS
  const checkBits = word ^ (information << CHECK_BITS)
  return (
    UPPER_REMAINDERS[information >> HALF_BITS] ^
    LOWER_REMAINDERS[information & HALF_MASK] ^
    checkBits
  )
}

export function encodeWord(information: number): number {
  const shifted = information << CHECK_BITS
  return shifted | syndrome(shifted)
}

const ERROR_MASKS = new Int32Array(1 << CHECK_BITS).fill(UNCORRECTABLE)
ERROR_MASKS[0] = 0
for (let first = 0; first < WORD_BITS; first++) {
  for (let second = 0; second <= first; second++) {
    const mask = (1 << first) | (1 << second)
    ERROR_MASKS[syndrome(mask)] = mask
  }
}

/** Corrects two wrong bits and always refuses three. One random word in nine is accepted. */
export function decodeWord(word: number): DecodedWord | undefined {
  const errorMask = ERROR_MASKS[syndrome(word)]
  if (errorMask === UNCORRECTABLE) return undefined
  return { information: (word ^ errorMask) >> CHECK_BITS, errorMask }
}

/** In how many bits two words differ. */
export function bitDistance(a: number, b: number): number {
  let count = 0
  for (let rest = a ^ b; rest !== 0; rest &= rest - 1) count++
  return count
}
