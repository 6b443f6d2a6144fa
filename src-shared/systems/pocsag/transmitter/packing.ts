// An address may only stand in its own frame, so the order of pages decides how many words idle.
import { BATCH_PLACES, frameAt, FRAMES } from '../constants'

export interface PageSize {
  frame: number
  /** The address and the message. */
  wordCount: number
}

export interface Packing<Page> {
  /** A place counts the words of a transmission without its sync words. */
  placed: { page: Page; place: number }[]
  batchCount: number
}

/** Each free place goes to the oldest page of its frame, so a pager gets its pages in order. */
function packAll<Page extends PageSize>(pages: readonly Page[]): Packing<Page> {
  const queues = Array.from({ length: FRAMES }, (_, frame) =>
    pages.filter((page) => page.frame === frame),
  )
  const placed: Packing<Page>['placed'] = []
  let place = 0
  while (placed.length < pages.length) {
    const page = queues[frameAt(place)].shift()
    if (page) placed.push({ page, place })
    place += page?.wordCount ?? 1
  }
  // Decoders take a message for ended only when an idle word follows, in a new batch if need be.
  return { placed, batchCount: Math.ceil((place + 1) / BATCH_PLACES) }
}

/** As many of the first pages as fit, and at least one. */
export function pack<Page extends PageSize>(
  pages: readonly Page[],
  mostBatches: number,
): Packing<Page> {
  let fitting = 1
  let tooMany = pages.length + 1
  while (tooMany - fitting > 1) {
    const count = (fitting + tooMany) >> 1
    if (packAll(pages.slice(0, count)).batchCount <= mostBatches) fitting = count
    else tooMany = count
  }
  return packAll(pages.slice(0, fitting))
}
