import type { SignalFormat } from '../dsp/signal'
import type { Channel } from './channel'
import type { RadioMode } from './modulation'

/** Past this many waiting pages a transmitter refuses more. */
export const QUEUE_LIMIT = 10_000

/** How a radio must be set to carry the audio. */
export interface Carrier {
  mode: RadioMode
  /** From the channel's frequency. */
  offsetHz: number
}

export interface PageSummary {
  /** The ID or address in its one canonical spelling. */
  recipient: string
  text?: string
}

export interface QueueEntry extends PageSummary {
  ticket: number
  /** Transmissions done, and planned in all. */
  sent: number
  repeats: number
  /** The expected time to its next transmission; 0 while it is on the air. */
  waitSeconds: number
}

/** Times are in seconds from the first sample rendered. */
export type TransmitterEvent =
  /** One transmission has been rendered to its end. */
  | ({ kind: 'sent'; ticket: number; time: number; duration: number } & PageSummary)
  /** Its last transmission is over, and it has left the queue. */
  | { kind: 'finished'; ticket: number }
  /** Keyed in bursts, it renders zeros outside them. Each comes with the block that holds `time`. */
  | { kind: 'burst-start' | 'burst-end'; time: number }
  /** Plain JSON to store, and to hand to the next transmitter as `memory`. */
  | { kind: 'remember'; memory: unknown }

export interface TransmitterOptions<Settings> {
  /** I/Q is centred on the channel. */
  format: SignalFormat
  channel: Channel
  settings: Settings
  /** When the first sample leaves the antenna. */
  startUtcMs: number
  /** Local time less UTC at a given moment; none means that local time is UTC. */
  utcOffsetMinutes?(utcMs: number): number
  memory?: unknown
  emit(event: TransmitterEvent): void
}

/** Any cutting of the output into blocks gives the same signal. */
export interface Transmitter<Settings = object, Request = object> {
  /** The caller picks the ticket. Throws a UsageError if the page cannot be taken. */
  enqueue(ticket: number, request: Request): void
  /** Returns whether the ticket was queued. What is on the air is completed, unreported. */
  cancel(ticket: number): boolean
  /** The first `limit` entries, soonest first. */
  queue(limit: number): QueueEntry[]
  /** Fills `output` with the next samples: the idle signal when nothing is queued. */
  render(output: Float32Array): void
  /** Takes effect while running. */
  configure(settings: Settings): void
}
