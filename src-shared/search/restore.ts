import * as z from 'zod'
import { validate } from '../validate'
import { ChannelSearch } from './channel-search'
import { channelSearchSchema } from './channel-search-state'
import { IdSearch } from './id-search'
import { idSearchSchema } from './id-search-state'

const savedSchema = z.union([idSearchSchema, channelSearchSchema])

/** The search comes back paused: nothing is transmitted after a restart until the user says so. */
export function restoreSearch(saved: unknown): IdSearch | ChannelSearch {
  const state = validate(savedSchema, saved)
  const search = state.kind === 'id' ? new IdSearch(state) : new ChannelSearch(state)
  search.pause()
  return search
}
