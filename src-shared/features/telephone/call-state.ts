import type { Announcement } from './announcements'

export interface TelephonePage {
  recipient: string
  /** Only on a channel that carries messages. */
  type?: 'tone' | 'numeric'
  text?: string
}

/** All that a telephone call knows of the station. */
export interface TelephoneStation {
  /** The names of the channels that transmit, the main one first. */
  channelsOnAir(): readonly string[]
  /** The system that it sends, for presets whose name several systems use. */
  systemName?(): string
  /** In any spelling. An empty list lets every recipient through. */
  subscribers(): readonly string[]
  isDegraded(): boolean
  /** Throws if the page cannot be taken. */
  page(channel: string, page: TelephonePage): void
}

type CallPhase =
  | 'ringing'
  | 'asking-id'
  | 'warning'
  | 'asking-message'
  | 'acknowledging'
  | 'no-such-number'
  | 'out-of-order'
  | 'ended'

type CallOutcome = 'paged' | 'no-such-number' | 'out-of-order' | 'abandoned'

/** Plain JSON. Each change makes a new object. */
export interface CallState {
  phase: CallPhase
  /** As dialled. */
  number: string
  /** What the caller hears. The start, in seconds of the call, tells repetitions apart. */
  announcement?: { name: Announcement; startSeconds: number }
  /** The keys pressed for the current question. */
  keyed: string
  channel?: string
  recipient?: string
  /** The digits sent as a numeric page. */
  text?: string
  /** Set as soon as it is certain, which may be before the end. */
  outcome?: CallOutcome
  /** Why the number or the page was refused. */
  problem?: string
  /** Why the channel is not the one that the prefix names. */
  detour?: string
  endedBy?: 'caller' | 'station'
}

/** One line for a console or a status bar. */
export function describeCall(state: CallState): string {
  const { phase, recipient, channel, text, problem, detour } = state
  const aside = detour ? ` (${detour})` : ''
  switch (phase) {
    case 'ringing':
      return `Calling ${state.number}`.trim()
    case 'asking-id':
      return "Key the pager's number, then #"
    case 'warning':
      return 'The station is degraded: hang up now, or stay to page all the same'
    case 'asking-message':
      return 'Key digits, then #; without digits it is a tone page'
    case 'acknowledging':
      return `Paging ${recipient} on channel ${channel}${text ? `: ${text}` : ''}${aside}`
    case 'no-such-number':
      return problem ?? 'No such number'
    case 'out-of-order':
      return `Out of order: ${problem ?? 'no transmitter is on the air for this number'}`
    case 'ended':
      if (state.outcome !== 'paged') return 'Call ended, no page'
      return `Call ended, ${recipient} paged${detour ? ` on channel ${channel}${aside}` : ''}`
  }
}
