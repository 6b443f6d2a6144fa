// What an ERMES receiver shows of its work. Plain data, so that a window can import it.
import type * as views from '../../paging/batch-view'
import type { FskInspection, FskStatus } from '../../paging/fsk/inspection'

export { cordicStepsAt } from '../../modem/fsk/scope'

export interface ErmesInspection extends FskInspection {
  shown: ChannelStatus
  /**
   * The shown channel's latest batch and two earlier ones, those with pages by preference; oldest first.
   * Empty unless the receiver was made with `inspecting`.
   */
  batches: BatchView[]
}

export interface ChannelStatus extends FskStatus {
  network?: NetworkStatus
}

/** A network sends hour and date in turn, so it takes up to 24 s to know all of this. */
export interface NetworkStatus {
  /** Such as `2-1-2`, with `?` for a zone not yet heard. */
  identity?: string
  area?: number
  fsi?: number
  /** The letter of the latest batch. */
  batch?: string
  time: NetworkTime
}

/** Hour and date are the network's local ones. Monday and January are 1. */
export interface NetworkTime {
  year?: number
  month?: number
  day?: number
  weekday?: number
  hour?: number
  minute?: number
  /** Known to 0.2 s, since the long batch may stand anywhere in its subsequence. */
  second?: number
}

export interface BatchView extends views.BatchView<WordRole> {
  /** The letter of its type. */
  batch?: string
  cycle?: number
  subsequence?: number
}

export function carriesPages({ words }: { words: { role: WordRole }[] }): boolean {
  return words.some(({ role }) => role === 'header' || role === 'data')
}

export type WordRole =
  | 'preamble'
  | 'sync'
  | 'system'
  | 'address'
  | 'terminator'
  | 'delimiter'
  | 'header'
  | 'data'
  /** In the message partition, but part of no message that was heard from its start. */
  | 'filler'
  /** After the transmitter stopped. */
  | 'silent'

export type WordView = views.WordView<WordRole>
