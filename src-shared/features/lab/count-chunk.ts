import { SeededRandom } from '../../dsp/random'
import type { Chunk } from './chunk'
import type { Count } from './tally'
import { countBitErrors } from '../../paging/offers/lab/bits'
import { countErmesPages } from '../../systems/ermes/lab/ermes-pages'
import { countEurosignalPages } from '../../systems/eurosignal/lab/eurosignal-pages'

const TRIALS = {
  bits: countBitErrors,
  'ermes-pages': countErmesPages,
  'eurosignal-pages': countEurosignalPages,
}

/** The random numbers do not depend on the set-up: all points meet the same data and noise. */
export function countChunk({ measure, setup, seed, index, trials }: Chunk): Count {
  return TRIALS[measure](setup, trials, new SeededRandom(seed, index))
}
