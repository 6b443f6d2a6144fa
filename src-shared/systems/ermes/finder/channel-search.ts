import type * as z from 'zod'
import { UsageError } from '../../../base/errors'
import { validate } from '../../../base/validate'
import {
  afterTrial,
  channelSearchSchema,
  trialOf,
  type ChannelSearchState,
} from './channel-search-state'
import {
  isOver,
  type GuidedSearch,
  type SearchAction,
  type SearchProgress,
} from '../../../paging/offers/finder/guided-search'

/** A page waits for the pager's batch, which comes every 12 s. */
const MEAN_BATCH_WAIT_SECONDS = 6

export type ChannelAndSubset = {
  channel: string
  fsn: number
}

type Step =
  | { name: 'idle' }
  | { name: 'locking'; untilSeconds: number }
  | { name: 'paging' }
  | { name: 'waiting'; untilSeconds: number }

/** Finds an ERMES pager's channel, and then its frequency subset number by halving. */
export class ChannelSearch implements GuidedSearch<ChannelAndSubset> {
  private state: ChannelSearchState
  private paused = false
  private step: Step = { name: 'idle' }

  constructor(setUp: z.input<typeof channelSearchSchema>) {
    this.state = validate(channelSearchSchema, setUp)
    if (this.state.cursor >= this.state.channels.length || trialOf(this.state).fsi < 0) {
      throw new UsageError('The saved search does not fit its channels')
    }
  }

  poll(nowSeconds: number): SearchAction[] {
    const { step, state } = this
    if (this.paused || isOver(this.state)) return []
    if (step.name === 'idle') {
      this.step = { name: 'locking', untilSeconds: nowSeconds + state.lockSeconds }
      const { channel, fsi } = trialOf(state)
      return [{ kind: 'tune', channel, settings: { fsi } }]
    }
    if (step.name === 'paging' || nowSeconds < step.untilSeconds) return []
    if (step.name === 'waiting') {
      this.conclude(false)
      return []
    }
    this.step = { name: 'paging' }
    return [{ kind: 'page', recipient: state.recipient }]
  }

  sent(recipient: string, nowSeconds: number): void {
    if (this.step.name !== 'paging' || recipient !== this.state.recipient) return
    const patienceSeconds = this.state.reactionSeconds * 2 ** this.state.attempt
    this.step = { name: 'waiting', untilSeconds: nowSeconds + patienceSeconds }
  }

  beep(): void {
    if (this.step.name === 'waiting') this.conclude(true)
  }

  pause(): void {
    this.paused = true
    this.step = { name: 'idle' }
  }

  resume(): void {
    this.paused = false
  }

  save(): ChannelSearchState {
    return this.state
  }

  progress(): SearchProgress<ChannelAndSubset> {
    const { stage, pass, cursor, channels, lockSeconds, reactionSeconds } = this.state
    const { channel, fsi } = trialOf(this.state)
    const trialSeconds = lockSeconds + MEAN_BATCH_WAIT_SECONDS + reactionSeconds
    return {
      stage,
      pass,
      count: channels.length,
      tried: stage === 'exhausted' ? channels.length : cursor,
      paused: this.paused,
      listening: this.step.name === 'waiting',
      description: this.describe(),
      remainingSeconds: isOver(this.state) ? 0 : (channels.length - cursor) * trialSeconds,
      result: stage === 'found' ? { channel, fsn: fsi } : undefined,
    }
  }

  private conclude(beeped: boolean): void {
    this.state = afterTrial(this.state, beeped)
    this.step = { name: 'idle' }
  }

  private describe(): string {
    const { channel, fsi } = trialOf(this.state)
    if (this.state.stage === 'found') return `The pager is on channel ${channel}, subset ${fsi}`
    if (this.state.stage === 'exhausted') {
      return "No channel made the pager beep. Check its address and the network's identity."
    }
    const isLocking = this.step.name === 'idle' || this.step.name === 'locking'
    return `Channel ${channel}, FSI ${fsi}: ${isLocking ? 'waiting for the pager to lock' : 'paging'}`
  }
}
