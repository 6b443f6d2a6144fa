import * as z from 'zod'
import { UsageError } from '../../base/errors'
import { validate } from '../../base/validate'
import type { GuidedSearch } from '../../paging/offers/finder/guided-search'
import type { FinderOffer } from '../../paging/offers/finder/offer'
import type { PagingSystem } from '../../paging/paging-system'
import { findSystem, SYSTEMS } from '../../systems'

/** The rest is checked against the schema of the system that offers this kind of search. */
export const searchStateSchema = z.looseObject({ kind: z.string().max(32) })
export type SearchState = z.infer<typeof searchStateSchema>

export interface OfferedSearch {
  system: PagingSystem
  offer: FinderOffer
}

/** Looks in the system `first`, if one is named, and then in all. */
export function offerOf({ kind }: SearchState, first?: string): OfferedSearch {
  for (const system of first === undefined ? SYSTEMS : [findSystem(first), ...SYSTEMS]) {
    if (system.finder?.kind === kind) return { system, offer: system.finder }
  }
  throw new UsageError(`No paging system has a search of the kind "${kind}"`)
}

/** The search comes back paused: nothing is transmitted after a restart until the user says so. */
export function restoreSearch(saved: unknown, system?: string): GuidedSearch {
  const { offer } = offerOf(validate(searchStateSchema, saved), system)
  const search = offer.create(validate(offer.stateSchema, saved))
  search.pause()
  return search
}
