import { UsageError } from '../../base/errors'
import type { SignalFormat } from '../../dsp/signal'
import type { Channel } from '../channel'

/** A flag of the command line that belongs to one system. */
export interface SystemFlag {
  /** Such as `--repeat <count>` or `--fm-above`. Its value is found as `repeat` or `fmAbove`. */
  usage: string
  description: string
  /** Makes the value a whole number. Otherwise it is text, or true for a flag that takes none. */
  range?: [least: number, most: number]
  choices?: readonly string[]
  default?: string | number
  /** The values' names of the flags that cannot be given with this one. */
  conflicts?: string[]
}

interface EncodeOrder<Flags> {
  recipients: string[]
  flags: Flags
  /** The transmitter's settings from `--set`, for `validateNames`. */
  assignments: Record<string, unknown>
  channel: Channel
  format: SignalFormat
  nowUtcMs: number
}

/** What to give the transmitter, and how much of its signal to write. */
export interface EncodePlan {
  settings: object
  requests: object[]
  startUtcMs: number
  /** When the requests are queued. */
  leadSeconds: number
  /** Without it, the file ends just after the last page and its burst. */
  durationSeconds?: number
  /** To tell the user. */
  note?: string
}

/** `funkruf encode NAME`. The output, its rate, `--iq`, `-k` and `--set` are common to all. */
export interface EncodeOffer<Flags = object> {
  description: string
  /** Such as `<address>`, or `<id...>` for several. */
  argument: { usage: string; description: string }
  flags: SystemFlag[]
  plan(order: EncodeOrder<Flags>): EncodePlan
}

export const TEXT_FLAGS: SystemFlag[] = [
  { usage: '--alpha <text>', description: 'an alphanumeric page', conflicts: ['numeric'] },
  { usage: '--numeric <text>', description: 'a numeric page' },
]

const TEXT_TYPES = ['alpha', 'numeric', 'transparent'] as const
export type TextFlags = Partial<Record<(typeof TEXT_TYPES)[number], string>>

/** The `type` and `text` of a request; neither for a tone page. */
export function textOf(flags: TextFlags) {
  const type = TEXT_TYPES.find((name) => name in flags)
  return { type, text: type && flags[type] }
}

export const TIME_FLAG: SystemFlag = {
  usage: '--time <date>',
  description: "the network's time, such as 1999-12-31T23:59Z (default: now)",
}

export function startOf({ time }: { time?: string }, nowUtcMs: number): number {
  const utcMs = time === undefined ? nowUtcMs : Date.parse(time)
  if (utcMs >= 0) return utcMs
  throw new UsageError('--time takes a date such as 1999-12-31T23:59Z')
}
