// What an ERMES receiver shows of its work. Plain data, so that a window can import it.
import type { FskInspection, FskStatus } from '../../paging/fsk/inspection'

export { cordicStepsAt, type Scope } from '../../modem/fsk/scope'

export interface ErmesInspection extends FskInspection {
  /** Every channel on which batches have been heard, from the lowest up. */
  channels: ChannelStatus[]
  /** The one that the setting `inspectedChannel` names, or else the strongest. */
  shown: ChannelStatus
  /**
   * Its latest batch and two earlier ones, those with pages by preference; oldest first.
   * Empty unless the receiver was made with `inspecting`.
   */
  batches: BatchView[]
}

export interface ChannelStatus extends FskStatus {
  /** The channel's name or, where that is unknown, its distance from the centre: `+25 kHz`. */
  label: string
  frequencyHz?: number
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

export interface BatchView {
  /** From the start of the input. It also tells one batch from another. */
  startSeconds: number
  durationSeconds: number
  /** The letter of its type. */
  batch?: string
  cycle?: number
  subsequence?: number
  snrDb: number
  /** In their order before interleaving. */
  words: WordView[]
  /** The frequency from `startSeconds` on. The levels lie at ±1 and ±3 times `waveformUnit`. */
  waveform: Int8Array
  waveformUnit: number
  waveformRateHz: number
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

export interface WordView {
  role: WordRole
  /** 30 bits, before and after correction: those that differ were corrected. */
  heard: number
  value: number
  correctedBits: number
  /** No reading is likely enough. `value` is then the best guess. */
  lost: boolean
  /** The probability that `value` is wrong. */
  doubt: number
  /** Name and value, ready to show. */
  fields: [string, string][]
  /** From the start of the input. An interleaved word is spread over its whole codeblock. */
  startSeconds: number
  durationSeconds: number
}
