import type { FinderOffer } from '../../../paging/offers/finder/offer'
import { parseCandidates } from './id-candidates'
import { IdSearch, idSearchSchema, type IdSearchState } from './id-search'

export const eurosignalFinder: FinderOffer<IdSearchState, { id: string }> = {
  kind: 'id',
  stateSchema: idSearchSchema,
  create: (state) => new IdSearch(state),
  subject: ({ candidates }, channel) => `${candidates} on channel ${channel}`,
  trialSettings: [],
  reach: (_, { id }) => ({ recipient: id }),
  describe: ({ id }) => id,
  draw(state, random) {
    const candidates = parseCandidates(state.candidates)
    return { id: candidates.at(random.integer(candidates.count)) }
  },
  hide: (_, { id }) => ({ pager: { ids: [id] } }),
}
