import * as z from 'zod'
import { validate } from '../../../base/validate'
import { HalvingSearch } from '../../../paging/offers/finder/halving-search'
import { halvingSchema } from '../../../paging/offers/finder/halving-state'
import { MESSAGE_SECONDS } from '../tone-plan'
import { parseCandidates } from './id-candidates'

/** Enough waiting pages that the transmitter never idles between two polls. */
const PAGES_AHEAD = 3

export const idSearchSchema = z.object({
  kind: z.literal('id').default('id'),
  /** A range or a pattern. */
  candidates: z.string().max(40),
  ...halvingSchema.shape,
})

export type IdSearchState = z.output<typeof idSearchSchema>

/** Finds the ID of a Eurosignal pager. */
export class IdSearch extends HalvingSearch<IdSearchState, { id: string }> {
  constructor(setUp: z.input<typeof idSearchSchema>) {
    const state = validate(idSearchSchema, setUp)
    const { count, at } = parseCandidates(state.candidates)
    super(state, {
      noun: 'ID',
      count,
      pageSeconds: MESSAGE_SECONDS,
      // A pager may sound before the last tone of its page has ended.
      overlap: 1,
      pagesAhead: { refillBelow: PAGES_AHEAD, most: PAGES_AHEAD },
      pageAt: (index) => ({ recipient: at(index) }),
      nameAt: at,
      resultAt: (index) => ({ id: at(index) }),
      secondsFrom: (index) => (count - index) * MESSAGE_SECONDS,
    })
  }
}
