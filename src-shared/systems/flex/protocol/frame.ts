// A frame on the air: sync 1, the frame information word, sync 2, and 11 interleaved blocks.
import { BCH_32_21 } from '../../../modem/fsk/block-code'
import { bitsPerSymbol } from '../../../modem/fsk/mode'
import { PHASE_BIT_RATE_HZ, SYNC_MODE, type FlexMode } from './modes'
import { ALL_ONES, reverseInformation } from './words'

export const WORD_BITS = 32
export const BLOCK_WORDS = 8
const FRAME_BLOCKS = 11
export const PHASE_WORDS = FRAME_BLOCKS * BLOCK_WORDS
export const BLOCK_SECONDS = (BLOCK_WORDS * WORD_BITS) / PHASE_BIT_RATE_HZ
export const SYNC_1_SECONDS = 0.07
export const FRAME_WORD_SECONDS = 0.02
const SYNC_2_SECONDS = 0.025
const FIRST_BLOCK_SECONDS = SYNC_1_SECONDS + FRAME_WORD_SECONDS + SYNC_2_SECONDS

const BIT_SYNC = 0xaaaa
const CODE_B = 0x5555
const CODE_C = 0xed84
/** The second half of every code A. */
const CODE_A_TAIL = 0x5939
const RESYNC_CODE = 0xcb20
/** Gray code: the level of each pair of bits. */
const PAIR_LEVELS = [0, 1, 3, 2]

/** Patterns of 16 bits, the top bit first. */
function patternBits(...patterns: number[]): number[] {
  return patterns.flatMap((pattern) =>
    Array.from({ length: 16 }, (_, at) => (pattern >> (15 - at)) & 1),
  )
}

function levelsOfBits(mode: FlexMode, bits: ArrayLike<number>): Uint8Array {
  if (mode.levels === 2) return Uint8Array.from(bits)
  return new Uint8Array(bits.length / 2).map(
    (_, at) => PAIR_LEVELS[2 * bits[2 * at] + bits[2 * at + 1]],
  )
}

const announce = (code: number) => [BIT_SYNC, code, CODE_A_TAIL, CODE_B, ~code, ~CODE_A_TAIL]

/** At 1600/2, where a bit is a level and a 1 is the higher frequency. */
export const sync1Levels = ({ code }: FlexMode) => patternBits(BIT_SYNC, ...announce(code))
/** Emergency resynchronisation repeats these at 1600/2. */
export const RESYNC_LEVELS = patternBits(...announce(RESYNC_CODE))
export const RESYNC_SECONDS = RESYNC_LEVELS.length / SYNC_MODE.symbolRateHz

/** Comma, C, inverted comma, inverted C. With four levels the two Cs are no mirror images. */
export function sync2Levels(mode: FlexMode): number[] {
  const length = (SYNC_2_SECONDS * mode.symbolRateHz) / 2 - 16 / bitsPerSymbol(mode)
  const comma = (highAt: number) =>
    Array.from({ length }, (_, at) => (at % 2 === highAt ? mode.levels - 1 : 0))
  const code = (pattern: number) => levelsOfBits(mode, patternBits(pattern))
  return [...comma(0), ...code(CODE_C), ...comma(1), ...code(~CODE_C)]
}

/** As sent, the top bit first. */
export const codewordOf = (information: number) => BCH_32_21.encode(reverseInformation(information))

/** Where a word's bits lie among all the bits of the blocks. `phase` is a place in `mode.phases`. */
export function placeOfWord(mode: FlexMode, phase: number, word: number) {
  const blockStart = Math.floor(word / BLOCK_WORDS) * BLOCK_WORDS * WORD_BITS
  const { length: phases } = mode.phases
  return { first: (blockStart + (word % BLOCK_WORDS)) * phases + phase, step: BLOCK_WORDS * phases }
}

/** From the start of the frame to that of the block which holds a word. */
export function blockStartSeconds(word: number): number {
  return FIRST_BLOCK_SECONDS + Math.floor(word / BLOCK_WORDS) * BLOCK_SECONDS
}

/** Ones and zeros in turn. A phase in the second bits has zeros only, which keeps the outer levels. */
function idleWord(mode: FlexMode, phase: number, word: number): number {
  const isSecondBit = mode.levels === 4 && phase % 2 === 1
  return isSecondBit || word % 2 === 1 ? 0 : ALL_ONES
}

/** The blocks of a frame, from each phase's information words. Idle words fill them up. */
export function blockLevels(mode: FlexMode, phases: readonly (readonly number[])[]): Uint8Array {
  const bits = new Uint8Array(mode.phases.length * PHASE_WORDS * WORD_BITS)
  phases.forEach((words, phase) => {
    for (let word = 0; word < PHASE_WORDS; word++) {
      const codeword = codewordOf(words[word] ?? idleWord(mode, phase, word))
      const { first, step } = placeOfWord(mode, phase, word)
      for (let bit = 0; bit < WORD_BITS; bit++)
        bits[first + bit * step] = (codeword >>> (31 - bit)) & 1
    }
  })
  return levelsOfBits(mode, bits)
}

/** The part of a frame that is at 1600/2. */
export function headLevels(mode: FlexMode, frameInformation: number): number[] {
  const codeword = codewordOf(frameInformation)
  return [...sync1Levels(mode), ...patternBits(codeword >>> 16, codeword)]
}
