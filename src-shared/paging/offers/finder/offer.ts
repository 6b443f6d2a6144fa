import type { ZodType } from 'zod'
import type { SeededRandom } from '../../../dsp/random'
import type { GuidedSearch, PagerIdentity } from './guided-search'

type Fields = Record<string, unknown>

/** A guided search for what is not known of a pager. Its state is plain JSON, and is stored. */
export interface FinderOffer<State = object, Identity = PagerIdentity> {
  /** The value of the state's field `kind`. */
  kind: string
  /** Gives a search that has not begun from what the user chose, and takes its own output. */
  stateSchema: ZodType<State>
  /** Throws a UsageError if the state makes no sense. */
  create(state: State): GuidedSearch<Identity>
  /** Before the start: spells the user's choices canonically, or refuses them. */
  prepare?(state: State, station: { transmitter: Fields; isPractice: boolean }): State
  /** What is searched, in a few words. */
  subject(state: State, channel: string): string
  /** Where the search goes on, if it chooses channels itself. */
  channelOf?(state: State): string
  /** The transmitter's settings that its trials replace. The user gets them back afterwards. */
  trialSettings: readonly string[]
  /** How to page the pager that was found. `request` has what a page needs beside the recipient. */
  reach(state: State, identity: Identity): { recipient: string; channel?: string; request?: Fields }
  describe(identity: Identity): string
  /** For a practice: one of the candidates. */
  draw(state: State, random: SeededRandom): Identity
  /** The drawn pager's settings and channel that give it this identity. */
  hide(state: State, identity: Identity, transmitter: Fields): { pager: Fields; channel?: string }
}
