import { randomText } from '../../../paging/offers/lab/pages'
import type { SeededRandom } from '../../../dsp/random'
import { PADDING_ADDRESS, SUBSEQUENCE_BATCHES } from '../constants'
import type { Setup } from '../../../paging/offers/lab/setup'

export interface RandomPage {
  address: number
  text: string
}

/** The pages of each batch from the first slot on. On channel 1 a pager's batch type is its slot. */
export function randomBatches(setup: Setup, pageCount: number, random: SeededRandom) {
  const randomPage = (slot: number): RandomPage => ({
    address: SUBSEQUENCE_BATCHES * random.integer(PADDING_ADDRESS) + slot,
    text: randomText(setup, random),
  })
  const batches: RandomPage[][] = []
  for (let left = pageCount; left > 0; left -= setup.pagesPerBatch) {
    for (let idle = 0; idle < setup.idleBatches; idle++) batches.push([])
    const length = Math.min(left, setup.pagesPerBatch)
    batches.push(Array.from({ length }, () => randomPage(batches.length)))
  }
  return batches
}
