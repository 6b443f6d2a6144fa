// Finds a pager's RIC, rate and polarity. Each candidate is a tone page, sixteen to a batch.
import * as z from 'zod'
import { sum } from '../../../dsp/sum'
import { HalvingSearch, type HalvingPlan } from '../../../paging/offers/finder/halving-search'
import { halvingSchema } from '../../../paging/offers/finder/halving-state'
import type { FinderOffer } from '../../../paging/offers/finder/offer'
import {
  BATCH_BITS,
  BATCH_PLACES,
  BAUDS,
  BAUDS_BY_USE,
  LAST_FUNCTION,
  PREAMBLE_BITS,
  type Baud,
} from '../constants'
import { PAUSE_SECONDS } from '../transmitter/burst'
import { parseRicRange } from './ric-range'

/** With the batch that ends them, these fit one burst at the lowest rate. */
const PAGES_PER_BURST = 25 * BATCH_PLACES

const ricSearchSchema = z.object({
  kind: z.literal('ric').default('ric'),
  /** A RIC, a range or a pattern. */
  candidates: z.string().max(40),
  /** Each of these two is searched for, unless it is given. */
  baud: z.literal(BAUDS).optional(),
  inverted: z.boolean().optional(),
  function: z.int().min(0).max(LAST_FUNCTION).default(0),
  ...halvingSchema.shape,
})

type RicSearchState = z.output<typeof ricSearchSchema>
type Identity = { ric: string; baud: Baud; inverted: boolean }

function describe({ ric, baud, inverted }: Identity): string {
  return `${ric} at ${baud} bit/s${inverted ? ', inverted' : ''}`
}

function secondsOf(pages: number, baud: Baud): number {
  const bursts = Math.ceil(pages / PAGES_PER_BURST)
  const batches = Math.floor(pages / BATCH_PLACES) + bursts
  return bursts * PAUSE_SECONDS + (bursts * PREAMBLE_BITS + batches * BATCH_BITS) / baud
}

/** All RICs at the likeliest rate and polarity, then all at the next. */
function planOf(state: RicSearchState): HalvingPlan<Identity> {
  const rics = parseRicRange(state.candidates)
  const bauds = state.baud === undefined ? BAUDS_BY_USE : [state.baud]
  const polarities = state.inverted === undefined ? [false, true] : [state.inverted]
  const keyings = polarities.flatMap((inverted) => bauds.map((baud) => ({ baud, inverted })))
  const resultAt = (index: number): Identity => ({
    ric: rics.at(index % rics.count),
    ...keyings[Math.floor(index / rics.count)],
  })
  const pagesLeft = (keying: number, index: number) =>
    Math.max(0, Math.min(rics.count, (keying + 1) * rics.count - index))
  return {
    noun: 'RIC',
    count: rics.count * keyings.length,
    pageSeconds: BATCH_BITS / BATCH_PLACES / Math.max(...bauds),
    // Within a batch, pages go in the order of their frames.
    overlap: 2 * BATCH_PLACES,
    pagesAhead: { refillBelow: 1, most: PAGES_PER_BURST },
    resultAt,
    nameAt: (index) => describe(resultAt(index)),
    pageAt(index) {
      const { ric, ...keying } = resultAt(index)
      return { recipient: ric, request: { ...keying, function: state.function } }
    },
    secondsFrom: (index) =>
      sum(keyings.map(({ baud }, keying) => secondsOf(pagesLeft(keying, index), baud))),
  }
}

export const pocsagFinder: FinderOffer<RicSearchState, Identity> = {
  kind: 'ric',
  stateSchema: ricSearchSchema,
  create: (state) => new HalvingSearch(state, planOf(state)),
  subject: ({ candidates }) => `RIC ${candidates}`,
  trialSettings: [],
  reach: (_, { ric, baud, inverted }) => ({ recipient: ric, request: { baud, inverted } }),
  describe,
  draw(state, random) {
    const { count, resultAt } = planOf(state)
    return resultAt(random.integer(count))
  },
  hide: (_, identity) => ({ pager: identity }),
}
