import { INFORMATION_BITS } from '../constants'

/** Packs fields into 18-bit information words, most significant bit first and without gaps. */
export class BitWriter {
  /** The last word is filled with zeros. */
  readonly words: number[] = []
  private free = 0

  /** The bits still open in the last word. */
  get freeBits(): number {
    return this.free
  }

  write(value: number | boolean, width: number): this {
    for (let bit = width - 1; bit >= 0; bit--) {
      if (this.free === 0) {
        this.words.push(0)
        this.free = INFORMATION_BITS
      }
      this.free--
      this.words[this.words.length - 1] |= ((Number(value) >> bit) & 1) << this.free
    }
    return this
  }
}

/** Takes fields from 18-bit information words. Past their end it reads zeros. */
export class BitReader {
  private position = 0

  constructor(private readonly words: ArrayLike<number>) {}

  get remainingBits(): number {
    return this.words.length * INFORMATION_BITS - this.position
  }

  read(width: number): number {
    let value = 0
    for (let left = width; left > 0;) {
      const word = this.words[Math.floor(this.position / INFORMATION_BITS)] ?? 0
      const unread = INFORMATION_BITS - (this.position % INFORMATION_BITS)
      const taken = Math.min(left, unread)
      value = (value << taken) | ((word >> (unread - taken)) & ((1 << taken) - 1))
      this.position += taken
      left -= taken
    }
    return value
  }

  readFlag(): boolean {
    return this.read(1) === 1
  }
}
