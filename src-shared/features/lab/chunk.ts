import type { Setup } from '../../paging/offers/lab/setup'
import { linkOf, pageTrialOf, type Measure } from './measures'

/** A stretch of signal with random numbers of its own. Its count depends on nothing else. */
export interface Chunk {
  measure: Measure
  setup: Setup
  seed: number
  index: number
  /** At most `trialsPerChunk`. */
  trials: number
}

/** About what a detector sees at once in the receiver. */
const BITS = 5000

export function trialsPerChunk(measure: Measure, setup: Setup): number {
  return measure === 'bits' ? BITS : pageTrialOf(linkOf(setup, measure).system).pagesPerChunk(setup)
}
