// What a search by halving knows, and what it concludes from each round. Timing is in
// halving-search.ts.
import * as z from 'zod'
import { PACING } from './guided-search'

/** Tries at explaining one beep, each twice as patient as the last. */
const ATTEMPTS = 3
const BEEPS_TO_CONFIRM = 3
const SILENCES_TO_REJECT = 2

const count = z.int().min(0).default(0)

export const halvingSchema = z.object({
  ...PACING,
  /** Quiet before each round, for the pager to fall silent and be reset. */
  restSeconds: z.number().min(0).max(600).default(6),
  stage: z.enum(['sweep', 'replay', 'halve', 'confirm', 'found', 'exhausted']).default('sweep'),
  pass: z.int().min(1).default(1),
  /** The first candidate that the sweep has not dealt with. */
  cursor: count,
  /** The suspects: `from` up to, but not including, `to`. */
  from: count,
  to: count,
  attempt: z.int().min(0).max(ATTEMPTS).default(0),
  beeps: count,
  silences: count,
})

export type HalvingState = z.output<typeof halvingSchema>

/** How many candidates there are, and how they go on the air. */
export interface Pace {
  count: number
  /** The least time that one takes. */
  pageSeconds: number
  /** How many candidates beyond those reported as sent a pager may have heard already. */
  overlap: number
}

export function patienceSeconds({ reactionSeconds, attempt }: HalvingState): number {
  return reactionSeconds * 2 ** attempt
}

/** How many of the latest candidates a beep may belong to. */
export function lookBack(state: HalvingState, { pageSeconds, overlap }: Pace): number {
  return Math.ceil(patienceSeconds(state) / pageSeconds) + overlap
}

/** The candidates that the next round sends. */
export function roundOf(state: HalvingState, total: number): { from: number; to: number } {
  const { stage, from, to } = state
  if (stage === 'sweep') return { from: state.cursor, to: total }
  return { from, to: stage === 'halve' ? Math.ceil((from + to) / 2) : to }
}

/** `reached` is the first candidate of the round that had not yet gone on the air. */
export function afterBeep(state: HalvingState, reached: number, pace: Pace): HalvingState {
  if (state.stage === 'sweep') return replay({ ...state, cursor: reached }, pace)
  if (state.stage !== 'confirm') return narrow({ ...state, to: reached })
  const beeps = state.beeps + 1
  return { ...state, beeps, stage: beeps < BEEPS_TO_CONFIRM ? 'confirm' : 'found' }
}

export function afterSilence(state: HalvingState, pace: Pace): HalvingState {
  switch (state.stage) {
    case 'sweep':
      if (state.pass >= state.passes) return { ...state, stage: 'exhausted', cursor: pace.count }
      return { ...state, pass: state.pass + 1, cursor: 0 }
    case 'halve':
      return narrow({ ...state, from: roundOf(state, pace.count).to })
    case 'confirm': {
      const silences = state.silences + 1
      return silences < SILENCES_TO_REJECT ? { ...state, silences } : reconsider(state, pace)
    }
    default:
      return reconsider(state, pace)
  }
}

function replay(state: HalvingState, pace: Pace): HalvingState {
  const from = Math.max(0, state.cursor - lookBack(state, pace))
  return { ...state, stage: 'replay', from, to: state.cursor }
}

function narrow(state: HalvingState): HalvingState {
  const stage = state.to - state.from > 1 ? 'halve' : 'confirm'
  return { ...state, stage, beeps: 0, silences: 0 }
}

/** A beep was false, missed or late. Start again from the first one, and in the end give it up. */
function reconsider(state: HalvingState, pace: Pace): HalvingState {
  const attempt = state.attempt + 1
  return attempt < ATTEMPTS
    ? replay({ ...state, attempt }, pace)
    : { ...state, stage: 'sweep', attempt: 0 }
}
