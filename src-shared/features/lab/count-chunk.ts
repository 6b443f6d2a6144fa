import { SeededRandom } from '../../dsp/random'
import { countBitErrors } from '../../paging/offers/lab/bits'
import type { Count } from '../../paging/offers/lab/offer'
import type { Chunk } from './chunk'
import { linkOf, pageTrialOf } from './measures'

/** The random numbers do not depend on the set-up: all points meet the same data and noise. */
export function countChunk({ measure, setup, seed, index, trials }: Chunk): Count {
  const link = linkOf(setup, measure)
  const { system, mode } = link
  const random = new SeededRandom(seed, index)
  if (measure === 'bits' && mode) return countBitErrors({ ...link, mode }, trials, random)
  return pageTrialOf(system).count(link, trials, random)
}
