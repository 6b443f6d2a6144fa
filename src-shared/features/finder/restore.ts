import * as z from 'zod'
import { validate } from '../../base/validate'
import { ChannelSearch } from '../../systems/ermes/finder/channel-search'
import { channelSearchSchema } from '../../systems/ermes/finder/channel-search-state'
import { IdSearch } from '../../systems/eurosignal/finder/id-search'
import { idSearchSchema } from '../../systems/eurosignal/finder/id-search-state'

export const searchStateSchema = z.discriminatedUnion('kind', [idSearchSchema, channelSearchSchema])

export type SearchSetUp = z.input<typeof searchStateSchema>
export type SearchState = z.output<typeof searchStateSchema>

export const systemOfSearch = ({ kind }: SearchState) => (kind === 'id' ? 'eurosignal' : 'ermes')

/** The search comes back paused: nothing is transmitted after a restart until the user says so. */
export function restoreSearch(saved: unknown): IdSearch | ChannelSearch {
  const state = validate(searchStateSchema, saved)
  const search = state.kind === 'id' ? new IdSearch(state) : new ChannelSearch(state)
  search.pause()
  return search
}
