// What the modem is asked to read: the head of a frame at 1600/2, and then all of it in its own mode.
import { BCH_32_21 } from '../../../modem/fsk/block-code'
import type { FrameRequest } from '../../../modem/fsk/frame-reader'
import { bitsPerSymbol } from '../../../modem/fsk/mode'
import { asSymbolsOf } from '../../../modem/fsk/modulator'
import { SoftWord } from '../../../modem/fsk/soft-word'
import { ANY_LEVEL, type SyncWord } from '../../../modem/fsk/sync-word'
import {
  PHASE_WORDS,
  placeOfWord,
  RESYNC_LEVELS,
  sync1Levels,
  sync2Levels,
  WORD_BITS,
} from '../protocol/frame'
import { MODES, SYNC_MODE, type FlexMode } from '../protocol/modes'

/** Codes differ in 6 bits of 16 or more, so another one, such as ReFLEX's, agrees to 0.25 at most. */
const LEAST_AGREEMENT = 0.5
const CODE_BITS = 16
/** A transmitter that keys up for a frame sends its first symbols badly, so these are not used. */
const UNUSED_SYMBOLS = 16
export const UNUSED_SECONDS = UNUSED_SYMBOLS / SYNC_MODE.symbolRateHz
/** Where code A and its inverse begin, in what is used of sync 1. */
const CODE_STARTS = [16, 64]

const usedLevels = (mode: FlexMode) => sync1Levels(mode).slice(UNUSED_SYMBOLS)
const isInCode = (at: number) => CODE_STARTS.some((first) => at >= first && at < first + CODE_BITS)

/** Sync 1, without the bits that tell the modes apart. */
export const SYNC_1: SyncWord = {
  mode: SYNC_MODE,
  levels: usedLevels(SYNC_MODE).map((level, at) => (isInCode(at) ? ANY_LEVEL : level)),
  decoy: { mode: SYNC_MODE, levels: RESYNC_LEVELS },
}

const ANNOUNCEMENTS = Object.values(MODES).map((mode) => ({ mode, levels: usedLevels(mode) }))

/** The soft correlation of one copy of code A, from −1 to 1. */
function agreement(ratios: Float32Array, levels: number[], first: number): number {
  let product = 0
  let size = 0
  for (let at = first; at < first + CODE_BITS; at++) {
    product += levels[at] ? ratios[at] : -ratios[at]
    size += Math.abs(ratios[at])
  }
  return product / size || 0
}

/**
 * Both copies must agree, because the search also finds sync 1 upside down and 48 symbols off, where
 * one of them fits. A resynchronisation announces no mode.
 */
export function announcedMode(ratios: Float32Array): FlexMode | undefined {
  let best: FlexMode | undefined
  let bestScore = LEAST_AGREEMENT
  for (const { mode, levels } of ANNOUNCEMENTS) {
    const score = Math.min(...CODE_STARTS.map((first) => agreement(ratios, levels, first)))
    if (score > bestScore) [best, bestScore] = [mode, score]
  }
  return best
}

/** Its one word is the frame information word. */
export const HEAD: FrameRequest = {
  word: SYNC_1,
  symbolCount: SYNC_1.levels.length + WORD_BITS,
  decode: (ratios) =>
    announcedMode(ratios) ? [new SoftWord(BCH_32_21, ratios, SYNC_1.levels.length)] : [],
}

const wholes = new Map<FlexMode, FrameRequest>()

/** Its words are word 0 of each phase, then word 1 of each, and so on. */
export function wholeOf(mode: FlexMode): FrameRequest {
  const known = wholes.get(mode)
  if (known) return known
  const inMode = (symbols: number[]) => asSymbolsOf(mode, symbols, SYNC_MODE)
  const frameWord = inMode(Array(WORD_BITS).fill(0)).fill(ANY_LEVEL)
  // Sync 2 alone is too short to learn a bad audio path from.
  const levels = [...inMode(usedLevels(mode)), ...frameWord, ...sync2Levels(mode)]
  const { length: phases } = mode.phases
  const syncBits = levels.length * bitsPerSymbol(mode)
  const whole: FrameRequest = {
    word: { mode, levels },
    startsOver: true,
    symbolCount: (syncBits + phases * PHASE_WORDS * WORD_BITS) / bitsPerSymbol(mode),
    decode: (ratios) =>
      Array.from({ length: phases * PHASE_WORDS }, (_, at) => {
        const { first, step } = placeOfWord(mode, at % phases, Math.floor(at / phases))
        return new SoftWord(BCH_32_21, ratios, syncBits + first, step)
      }),
  }
  wholes.set(mode, whole)
  return whole
}
