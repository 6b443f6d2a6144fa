import { CODEBLOCK_WORDS, WORD_BITS } from '../constants'

/** The place on the air, 0 to 269, of a codeblock's bit. `bit` counts from the first one sent. */
export function interleavedPosition(word: number, bit: number): number {
  return bit * CODEBLOCK_WORDS + word
}

/** Nine words, as the nine words that go on the air. */
export function interleave(words: ArrayLike<number>): number[] {
  const onAir = new Array<number>(CODEBLOCK_WORDS).fill(0)
  for (let word = 0; word < CODEBLOCK_WORDS; word++) {
    for (let bit = 0; bit < WORD_BITS; bit++) {
      const position = interleavedPosition(word, bit)
      const value = bitOf(words[word], bit)
      onAir[Math.floor(position / WORD_BITS)] |= value << (WORD_BITS - 1 - (position % WORD_BITS))
    }
  }
  return onAir
}

export function deinterleave(onAir: ArrayLike<number>): number[] {
  const words = new Array<number>(CODEBLOCK_WORDS).fill(0)
  for (let word = 0; word < CODEBLOCK_WORDS; word++) {
    for (let bit = 0; bit < WORD_BITS; bit++) {
      const position = interleavedPosition(word, bit)
      const value = bitOf(onAir[Math.floor(position / WORD_BITS)], position % WORD_BITS)
      words[word] = (words[word] << 1) | value
    }
  }
  return words
}

function bitOf(word: number, bit: number): number {
  return (word >> (WORD_BITS - 1 - bit)) & 1
}
