// What the ERMES search knows, and what it concludes from each trial.
import * as z from 'zod'
import { PACING } from '../../../paging/offers/finder/guided-search'

/**
 * The indicators form a binary tree (ETS 300 133-4): 30 covers all sixteen frequency subset
 * numbers, 28 and 29 eight each, and so on down to 0–15, which cover only themselves.
 */
const FSI_OF_ALL = 30
export const SUBSET_COUNT = 16
const lowerHalfOf = (fsi: number) => 2 * (fsi - SUBSET_COUNT)

const CHANNEL_COUNT = 16
const ATTEMPTS = 3
const BEEPS_TO_CONFIRM = 2
const SILENCES_TO_REJECT = 2

const count = z.int().min(0).default(0)

export const channelSearchSchema = z.object({
  kind: z.literal('channel').default('channel'),
  /** The pager's address, in its canonical spelling. */
  recipient: z.string().min(1).max(40),
  /** In the order in which they are tried. */
  channels: z
    .array(z.int().min(1).max(CHANNEL_COUNT))
    .min(1)
    .max(CHANNEL_COUNT)
    .default(Array.from({ length: CHANNEL_COUNT }, (_, index) => index + 1)),
  /** For the pager to lose one signal and lock to the next. */
  lockSeconds: z.number().min(0).max(600).default(30),
  ...PACING,
  stage: z.enum(['sweep', 'replay', 'halve', 'confirm', 'found', 'exhausted']).default('sweep'),
  pass: z.int().min(1).default(1),
  /** Index into `channels`. */
  cursor: count,
  /** The narrowest indicator believed to cover the pager. */
  covering: z.int().min(0).max(FSI_OF_ALL).default(FSI_OF_ALL),
  attempt: count,
  beeps: count,
  silences: count,
})

export type ChannelSearchState = z.output<typeof channelSearchSchema>

export function trialOf(state: ChannelSearchState): { channel: string; fsi: number } {
  const { stage, covering, channels, cursor } = state
  const fsi = stage === 'halve' ? lowerHalfOf(covering) : covering
  return { channel: String(channels[cursor]), fsi }
}

export function afterTrial(state: ChannelSearchState, beeped: boolean): ChannelSearchState {
  switch (state.stage) {
    case 'sweep':
      return beeped ? { ...state, stage: 'replay' } : nextChannel(state)
    case 'replay':
      return beeped ? narrow(state, FSI_OF_ALL) : reconsider(state)
    case 'halve':
      return narrow(state, lowerHalfOf(state.covering) + (beeped ? 0 : 1))
    default: {
      const beeps = state.beeps + (beeped ? 1 : 0)
      const silences = state.silences + (beeped ? 0 : 1)
      if (silences >= SILENCES_TO_REJECT) return reconsider(state)
      return { ...state, beeps, silences, stage: beeps < BEEPS_TO_CONFIRM ? 'confirm' : 'found' }
    }
  }
}

function narrow(state: ChannelSearchState, covering: number): ChannelSearchState {
  const stage = covering < SUBSET_COUNT ? 'confirm' : 'halve'
  return { ...state, stage, covering, beeps: 0, silences: 0 }
}

/** A beep was false or missed. Check the channel again, and in the end give it up. */
function reconsider(state: ChannelSearchState): ChannelSearchState {
  const again = { ...state, covering: FSI_OF_ALL, attempt: state.attempt + 1 }
  return again.attempt < ATTEMPTS ? { ...again, stage: 'replay' } : nextChannel(again)
}

function nextChannel(state: ChannelSearchState): ChannelSearchState {
  const sweeping: ChannelSearchState = { ...state, stage: 'sweep', attempt: 0 }
  if (state.cursor + 1 < state.channels.length) return { ...sweeping, cursor: state.cursor + 1 }
  if (state.pass < state.passes) return { ...sweeping, cursor: 0, pass: state.pass + 1 }
  return { ...state, stage: 'exhausted' }
}
