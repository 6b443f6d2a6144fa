// Information words have 21 bits, and bit 0 is sent first.

export const INFORMATION_BITS = 21
export const ALL_ONES = 2 ** INFORMATION_BITS - 1

/** The fields of a word, each by its first and last bit. */
export type Layout = Record<string, readonly [first: number, last: number]>
export type Fields<Of extends Layout> = Record<keyof Of, number>

export function bitsOf(word: number, first: number, last: number): number {
  return (word >> first) & (2 ** (last - first + 1) - 1)
}

/** A field that is not given is zero, and one that is too large wraps round. */
export function pack<Of extends Layout>(layout: Of, fields: Partial<Fields<Of>>): number {
  let word = 0
  for (const name in layout) {
    const [first, last] = layout[name]
    word |= bitsOf(fields[name] ?? 0, 0, last - first) << first
  }
  return word
}

export function unpack<Of extends Layout>(layout: Of, word: number): Fields<Of> {
  const fields = {} as Fields<Of>
  for (const name in layout) fields[name] = bitsOf(word, layout[name][0], layout[name][1])
  return fields
}

/** Between an information word and the block code's order, which sends the top bit first. */
export function reverseInformation(word: number): number {
  let reversed = 0
  for (let bit = 0; bit < INFORMATION_BITS; bit++) reversed = (reversed << 1) | ((word >> bit) & 1)
  return reversed
}

function nibbleSum(word: number): number {
  let sum = 0
  for (let rest = word; rest !== 0; rest >>= 4) sum += rest & 15
  return sum & 15
}

/** In information words and vectors, bits 0 to 3 make the nibbles sum to 15 modulo 16. */
export const withChecksum = (word: number) => word | (15 - nibbleSum(word))
export const hasChecksum = (word: number) => nibbleSum(word) === 15
