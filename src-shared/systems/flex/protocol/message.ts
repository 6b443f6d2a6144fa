// The words of alphanumeric, numeric and binary messages, and their checksums.
import { sum } from '../../../dsp/sum'
import { bitsOf, INFORMATION_BITS, pack, type Layout } from './words'

export const ALPHA_HEADER = {
  check: [0, 9],
  continued: [10, 10],
  fragment: [11, 12],
  number: [13, 18],
  retrieval: [19, 19],
  mailDrop: [20, 20],
} as const satisfies Layout

/** This rests on one source. A first fragment has a second header word. */
export const BINARY_HEADER = {
  check: [0, 11],
  continued: [12, 12],
  fragment: [13, 14],
  number: [15, 20],
} as const satisfies Layout

export const CHARACTER_BITS = 7
export const DIGIT_BITS = 4
export const WORD_CHARACTERS = 3
export const ETX = 3
/** By code. `*` stands for the spare one. */
export const DIGITS = '0123456789*U -]['
export const MOST_DIGITS = 41
/** The bit of its first word at which a numeric message's digits begin. */
export const FIRST_DIGIT_BIT = { plain: 2, numbered: 10 }
export const FIRST_FRAGMENT = 3

/** Fragments are numbered 3, 0, 1, 2, 0, 1, 2… */
export const fragmentAfter = (fragment: number) =>
  fragment === FIRST_FRAGMENT ? 0 : (fragment + 1) % 3

/** Units of `bits` bits, the low bit first, running on across words from bit `firstBit`. */
function packUnits(units: readonly number[], bits: number, firstBit = 0): number[] {
  const words = new Array<number>(
    Math.ceil((firstBit + units.length * bits) / INFORMATION_BITS),
  ).fill(0)
  for (let bit = 0; bit < units.length * bits; bit++) {
    const at = firstBit + bit
    const value = (units[Math.floor(bit / bits)] >> (bit % bits)) & 1
    words[Math.floor(at / INFORMATION_BITS)] |= value << (at % INFORMATION_BITS)
  }
  return words
}

/** As many whole units as the words hold. */
export function unpackUnits(words: readonly number[], bits: number, firstBit = 0): number[] {
  const units: number[] = []
  for (let at = firstBit; at + bits <= words.length * INFORMATION_BITS; at += bits) {
    const word = Math.floor(at / INFORMATION_BITS)
    const shift = at % INFORMATION_BITS
    const both = (words[word] >> shift) | ((words[word + 1] ?? 0) << (INFORMATION_BITS - shift))
    units.push(bitsOf(both, 0, bits - 1))
  }
  return units
}

/** Adds bits 0–7, 8–15 and 16–20 of every word, leaving out the first word's check field. */
function byteSum([first, ...rest]: readonly number[], checkBits: number): number {
  const words = [(first >> checkBits) << checkBits, ...rest]
  return sum(words.map((word) => (word & 0xff) + ((word >> 8) & 0xff) + (word >> 16)))
}

/** The checksum K of a fragment, whose header has this layout. */
export function fragmentCheck(
  words: readonly number[],
  { check }: { check: Layout[string] },
): number {
  return bitsOf(~byteSum(words, check[1] + 1), ...check)
}

/** The six bits of a numeric message's checksum K. */
export function numericCheck(words: readonly number[]): number {
  const byte = byteSum(words, FIRST_DIGIT_BIT.plain) & 0xff
  return ~(byte + (byte >> 6)) & 0x3f
}

/** Of all the characters of a message. Networks leave out the fill. */
export const signatureOf = (characters: readonly number[]) => ~sum(characters) & 0x7f

/** `places` begins with the signature in a first fragment. */
export function alphaWords(
  places: readonly number[],
  header: { fragment: number; continued: number; number: number },
): number[] {
  const filled = [...places]
  while (filled.length % WORD_CHARACTERS !== 0) filled.push(ETX)
  const words = [pack(ALPHA_HEADER, header), ...packUnits(filled, CHARACTER_BITS)]
  words[0] |= fragmentCheck(words, ALPHA_HEADER)
  return words
}

export function numericWordCount(digits: number): number {
  return Math.ceil((FIRST_DIGIT_BIT.plain + digits * DIGIT_BITS) / INFORMATION_BITS)
}

/** The top two bits of the checksum are in the first word. The rest belongs in the vector. */
export function numericWords(digits: readonly number[]): { words: number[]; check: number } {
  const bits = numericWordCount(digits.length) * INFORMATION_BITS - FIRST_DIGIT_BIT.plain
  const length = Math.floor(bits / DIGIT_BITS)
  const filled = Array.from({ length }, (_, at) => digits[at] ?? DIGITS.indexOf(' '))
  const words = packUnits(filled, DIGIT_BITS, FIRST_DIGIT_BIT.plain)
  const check = numericCheck(words)
  words[0] |= check >> 4
  return { words, check }
}
