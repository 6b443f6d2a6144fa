// Batches are numbered from the start of 1970 UTC, so a number fixes slot, subsequence and cycle.
import {
  CYCLE_SUBSEQUENCES,
  SEQUENCE_CYCLES,
  SHORT_BATCH_WORDS,
  SUBSEQUENCE_BATCHES,
  SUBSEQUENCE_SECONDS,
  WORD_SECONDS,
} from '../constants'

export const CYCLE_BATCHES = CYCLE_SUBSEQUENCES * SUBSEQUENCE_BATCHES
const SUBSEQUENCE_MS = 1000 * SUBSEQUENCE_SECONDS
const SLOT_MS = 1000 * SHORT_BATCH_WORDS * WORD_SECONDS
/** Today's times in milliseconds are rounded to a quarter of a microsecond. */
const ROUNDING_MS = 0.001

export function modulo(value: number, divisor: number): number {
  return value - divisor * Math.floor(value / divisor)
}

const subsequencesBefore = (batch: number) => Math.floor(batch / SUBSEQUENCE_BATCHES)

export const slotOf = (batch: number) => modulo(batch, SUBSEQUENCE_BATCHES)
export const subsequenceOf = (batch: number) =>
  modulo(subsequencesBefore(batch), CYCLE_SUBSEQUENCES)
export const cycleOf = (batch: number) => modulo(Math.floor(batch / CYCLE_BATCHES), SEQUENCE_CYCLES)

export function batchStartUtcMs(batch: number): number {
  return subsequencesBefore(batch) * SUBSEQUENCE_MS + slotOf(batch) * SLOT_MS
}

/** The batch that is on the air at that moment. */
export function batchAt(utcMs: number): number {
  const subsequences = Math.floor(utcMs / SUBSEQUENCE_MS)
  const slot = Math.floor((utcMs - subsequences * SUBSEQUENCE_MS) / SLOT_MS)
  return subsequences * SUBSEQUENCE_BATCHES + Math.min(slot, SUBSEQUENCE_BATCHES - 1)
}

/** The first batch that starts at or after that moment. */
export function firstBatchFrom(utcMs: number): number {
  return batchAt(utcMs - ROUNDING_MS) + 1
}
