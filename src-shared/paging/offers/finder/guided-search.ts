import * as z from 'zod'

export type SearchAction =
  /** Send this once, and report it with `sent`. `request` has further fields of the page. */
  | { kind: 'page'; recipient: string; request?: Record<string, unknown> }
  /** Transmit with these of the offer's `trialSettings`, and on this channel if one is named. */
  | { kind: 'tune'; channel?: string; settings: Record<string, unknown> }

/** What a search finds out, in its system's own fields. */
export type PagerIdentity = Record<string, string | number | boolean>

export interface SearchProgress<Result> {
  stage: 'sweep' | 'replay' | 'halve' | 'confirm' | 'found' | 'exhausted'
  paused: boolean
  /** Whether a beep would count now. If not, it is the time to reset the pager. */
  listening: boolean
  /** One line for the user. */
  description: string
  /** Candidates of this pass. */
  tried: number
  count: number
  pass: number
  /** To the end of this pass, if the pager stays silent. */
  remainingSeconds: number
  result?: Result
}

export function isOver({ stage }: Pick<SearchProgress<unknown>, 'stage'>): boolean {
  return stage === 'found' || stage === 'exhausted'
}

/** Times are seconds on any one clock. `save` holds none, so the clock may start anew. */
export interface GuidedSearch<Result = PagerIdentity> {
  /** What the station has to do now. Call it a few times a second. */
  poll(nowSeconds: number): SearchAction[]
  /** A page has been transmitted to its end. Pages that the search did not ask for are ignored. */
  sent(recipient: string, nowSeconds: number): void
  /** The user pressed the key, or the sound card heard the pager. */
  beep(nowSeconds: number): void
  /** Call it also when pages were lost, as when the output stops: they are then sent again. */
  pause(): void
  resume(): void
  progress(): SearchProgress<Result>
  /** Plain JSON, for the offer's `stateSchema`. */
  save(): object
}

/** What every search lets the user set. */
export const PACING = {
  /** The longest expected time from a page to the report of its beep. */
  reactionSeconds: z.number().min(0.5).max(60).default(6),
  /** A beep that was missed in one pass can be heard in the next. */
  passes: z.int().min(1).max(100).default(2),
}

const UNITS = [
  { name: 'days', seconds: 86_400 },
  { name: 'hours', seconds: 3600 },
  { name: 'minutes', seconds: 60 },
]

/** Such as "9.5 days". */
export function describeDuration(seconds: number): string {
  const unit = UNITS.find((candidate) => seconds >= 2 * candidate.seconds)
  if (!unit) return `${Math.round(seconds)} s`
  const amount = seconds / unit.seconds
  return `${Number(amount.toFixed(amount < 10 ? 1 : 0))} ${unit.name}`
}
