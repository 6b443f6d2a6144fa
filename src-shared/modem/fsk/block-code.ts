// Systematic cyclic block codes of up to 32 bits. Words are unsigned, and their top bit is sent
// first: the information, then the remainder of information · x^r by the generator g(x).

export interface BlockCodeOptions {
  wordBits: number
  informationBits: number
  /** The coefficients of g(x), as bits. */
  generator: number
  /** Whether a last bit makes the number of ones even. */
  hasParity?: boolean
  /** Words that are sent among the codewords, but are none. */
  fixedWords?: readonly number[]
}

export interface DecodedWord {
  information: number
  /** The bits that were corrected, set in their places in the word. */
  errorMask: number
}

const HALF_BITS = 11
const HALF_MASK = (1 << HALF_BITS) - 1

/** In how many bits two words differ. */
export function bitDistance(a: number, b: number): number {
  let count = 0
  for (let rest = a ^ b; rest !== 0; rest &= rest - 1) count++
  return count
}

/** A code of minimum distance 6, with at most 22 information bits. */
export class BlockCode {
  readonly wordBits: number
  readonly informationBits: number
  readonly checkBits: number
  readonly fixedWords: readonly number[]
  private readonly lowerChecks: Uint16Array
  private readonly upperChecks: Uint16Array
  private readonly errorMasks = new Map([[0, 0]])

  constructor(private readonly options: BlockCodeOptions) {
    this.wordBits = options.wordBits
    this.informationBits = options.informationBits
    this.checkBits = options.wordBits - options.informationBits
    this.fixedWords = options.fixedWords ?? []
    const checksAt = (shift: number) =>
      Uint16Array.from({ length: HALF_MASK + 1 }, (_, half) => this.divide(half << shift))
    this.lowerChecks = checksAt(0)
    this.upperChecks = checksAt(HALF_BITS)
    for (let first = 0; first < this.wordBits; first++) {
      for (let second = 0; second <= first; second++) {
        const mask = ((1 << first) | (1 << second)) >>> 0
        this.errorMasks.set(this.syndrome(mask), mask)
      }
    }
  }

  encode(information: number): number {
    return ((information << this.checkBits) | this.checksOf(information)) >>> 0
  }

  informationOf(word: number): number {
    return word >>> this.checkBits
  }

  /** 0 for a codeword. It is linear in the word. */
  syndrome(word: number): number {
    return this.checksOf(word >>> this.checkBits) ^ (word & ((1 << this.checkBits) - 1))
  }

  /** Hard decoding: corrects two wrong bits and always refuses three. */
  decode(word: number): DecodedWord | undefined {
    const errorMask = this.errorMasks.get(this.syndrome(word))
    if (errorMask === undefined) return undefined
    return { information: this.informationOf(word ^ errorMask), errorMask }
  }

  private checksOf(information: number): number {
    return this.upperChecks[information >> HALF_BITS] ^ this.lowerChecks[information & HALF_MASK]
  }

  private divide(information: number): number {
    const { generator, hasParity } = this.options
    const degree = 31 - Math.clz32(generator)
    let remainder = 0
    for (let bit = this.informationBits - 1; bit >= 0; bit--) {
      remainder = (remainder << 1) ^ (((information >> bit) & 1) << degree)
      if (remainder >> degree) remainder ^= generator
    }
    if (!hasParity) return remainder
    return (remainder << 1) | (bitDistance(information, remainder) & 1)
  }
}

/** BCH(31,21) and a parity bit: g(x) = x¹⁰ + x⁹ + x⁸ + x⁶ + x⁵ + x³ + 1. */
export const BCH_32_21 = new BlockCode({
  wordBits: 32,
  informationBits: 21,
  generator: 0x769,
  hasParity: true,
})
