import * as z from 'zod'
import { searchStateSchema } from '../features/finder/searches'
import type { PagerIdentity, SearchProgress } from '../paging/offers/finder/guided-search'
import { command } from './command'
import type { LinkState, SignalLevel } from './station'

/** Who reports a beep, besides the key: nobody, the drawn pager, or a sound card's address. */
export const EAR_KEY = 'key'
export const EAR_DRAWN_PAGER = 'pager'

export interface SearchStatus extends SearchProgress<PagerIdentity> {
  system: string
  /** What is searched, in a few words. */
  subject: string
  /** The ID or address that reaches the pager, once it is found. */
  recipient?: string
  /** What a page to it needs beside that. */
  request?: Record<string, unknown>
  /** Where the pager was found, or else where the search began. */
  channel: string
  isPractice: boolean
  /** What a practice had hidden, once it is over. */
  revealed?: PagerIdentity
  revealedText?: string
  /** Why a search that is not paused cannot go on. */
  heldBecause?: string
}

export interface EarStatus {
  address: string
  microphone: LinkState
  level?: SignalLevel
  /** Counts up with each beep reported, whether it counted or not. */
  beeps: number
}

export interface FinderTopics {
  search: SearchStatus | null
  ear: EarStatus
}

const nothing = z.undefined()

export const FINDER_COMMANDS = {
  /** A practice hides one of the candidates in the drawn pager. Refused while a search exists. */
  startSearch: command(z.object({ search: searchStateSchema, isPractice: z.boolean() })),
  pauseSearch: command(nothing),
  resumeSearch: command(nothing),
  /** Forgets the search, and gives the drawn pager its own identity back. */
  endSearch: command(nothing),
  reportBeep: command(nothing),
  chooseEar: command(z.object({ address: z.string().max(4096) })),
}
