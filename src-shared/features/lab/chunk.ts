import type { Measure, Setup } from '../../paging/offers/lab/setup'

/** A stretch of signal with random numbers of its own. Its count depends on nothing else. */
export interface Chunk {
  measure: Measure
  setup: Setup
  seed: number
  index: number
  /** At most `trialsPerChunk`. */
  trials: number
}

/** 0.8 s, about the batch that a detector sees at once in the receiver. */
const BITS = 5000
/** Idle ones included. A receiver gets more, as it must find the signal anew in each chunk. */
const BATCHES = { iq: 8, audio: 8, slicer: 4 }
const EUROSIGNAL_MESSAGES = 24

export function trialsPerChunk(measure: Measure, setup: Setup): number {
  if (measure === 'bits') return BITS
  if (measure === 'eurosignal-pages') return Math.floor(EUROSIGNAL_MESSAGES / setup.repeats)
  return setup.pagesPerBatch * Math.floor(BATCHES[setup.reception] / (1 + setup.idleBatches))
}
