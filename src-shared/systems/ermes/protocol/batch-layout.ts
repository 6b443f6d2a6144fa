// A batch: preamble, sync word, three words of system information, initial addresses,
// one to nine terminators, and codeblocks of messages. Words count from 0.
import {
  CODEBLOCK_WORDS,
  LONG_BATCH_WORDS,
  SHORT_BATCH_WORDS,
  SUBSEQUENCE_BATCHES,
} from '../constants'

export const FIRST_SYSTEM_WORD = 2
export const FIRST_ADDRESS_WORD = 5

export function terminatorCount(addressCount: number): number {
  return CODEBLOCK_WORDS - ((addressCount + FIRST_ADDRESS_WORD - 1) % CODEBLOCK_WORDS)
}

/** 10, 19, 28, … */
export function firstMessageWord(addressCount: number): number {
  return FIRST_ADDRESS_WORD + addressCount + terminatorCount(addressCount)
}

/** The last slot is the long one, whatever its type, so that the channels stay in step. */
export function wordsInSlot(slot: number): number {
  return slot === SUBSEQUENCE_BATCHES - 1 ? LONG_BATCH_WORDS : SHORT_BATCH_WORDS
}
