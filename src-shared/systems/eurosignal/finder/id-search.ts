import type * as z from 'zod'
import { UsageError } from '../../../base/errors'
import { MESSAGE_SECONDS } from '../tone-plan'
import { validate } from '../../../base/validate'
import type { Candidates } from '../../../paging/offers/finder/candidates'
import {
  isOver,
  type GuidedSearch,
  type SearchAction,
  type SearchProgress,
} from '../../../paging/offers/finder/guided-search'
import { parseCandidates } from './id-candidates'
import {
  afterBeep,
  afterSilence,
  idSearchSchema,
  lookBack,
  patienceSeconds,
  roundOf,
  type IdSearchState,
} from './id-search-state'

/** Enough waiting pages that the transmitter never idles between two polls. */
const PAGES_AHEAD = 3

/** Finds the ID of a Eurosignal pager: sweeps, and at a beep replays and halves the last IDs. */
export class IdSearch implements GuidedSearch<{ id: string }> {
  private state: IdSearchState
  private readonly candidates: Candidates
  private paused = false
  /** Asked for and not yet sent, oldest first. */
  private waiting: string[] = []
  /** While a round runs: the first candidate not yet asked for. */
  private next?: number
  private lastEventSeconds?: number
  /** Only a search that has sent nothing yet may begin without a rest. */
  private needsRest = false

  constructor(setUp: z.input<typeof idSearchSchema>) {
    this.state = validate(idSearchSchema, setUp)
    this.candidates = parseCandidates(this.state.candidates)
    const { stage, from, to, cursor } = this.state
    const hasSuspects = stage === 'sweep' || stage === 'exhausted' || from < to
    if (!hasSuspects || Math.max(to, cursor) > this.candidates.count) {
      throw new UsageError(`The saved search does not fit its candidates ${this.state.candidates}`)
    }
  }

  poll(nowSeconds: number): SearchAction[] {
    if (this.paused || isOver(this.state)) return []
    this.lastEventSeconds ??= nowSeconds
    const quietSeconds = this.waiting.length > 0 ? -1 : nowSeconds - this.lastEventSeconds
    const round = roundOf(this.state, this.candidates.count)
    if (this.next === undefined) {
      if (this.needsRest && quietSeconds < this.state.restSeconds) return []
      this.next = round.from
      this.needsRest = true
    } else if (this.next === round.to && quietSeconds >= patienceSeconds(this.state)) {
      this.conclude(afterSilence(this.state, this.candidates.count), nowSeconds)
      return []
    }
    const actions: SearchAction[] = []
    while (this.next < round.to && this.waiting.length < PAGES_AHEAD) {
      const recipient = this.candidates.at(this.next++)
      this.waiting.push(recipient)
      actions.push({ kind: 'page', recipient })
    }
    return actions
  }

  sent(recipient: string, nowSeconds: number): void {
    if (!this.waiting.includes(recipient)) return
    this.waiting = this.waiting.filter((waiting) => waiting !== recipient)
    this.lastEventSeconds = nowSeconds
  }

  beep(nowSeconds: number): void {
    if (this.paused) return
    // A pager that still sounds only prolongs the rest.
    this.lastEventSeconds = nowSeconds
    if (this.next === undefined) return
    // A pager may sound before the last tone of its page has ended.
    const reached = Math.min(this.next, this.next - this.waiting.length + 1)
    this.conclude(afterBeep(this.state, reached), nowSeconds)
  }

  pause(): void {
    this.state = this.save()
    this.paused = true
    this.waiting = []
    this.next = undefined
    this.lastEventSeconds = undefined
  }

  resume(): void {
    this.paused = false
  }

  /** The sweep is put back by the IDs whose beep could still be reported. */
  save(): IdSearchState {
    const cursor = Math.max(this.state.cursor, this.tried - lookBack(this.state))
    return { ...this.state, cursor }
  }

  progress(): SearchProgress<{ id: string }> {
    const { stage, pass, from } = this.state
    const { count } = this.candidates
    const sweepSeconds = (count - this.tried) * MESSAGE_SECONDS + this.state.reactionSeconds
    return {
      stage,
      pass,
      count,
      tried: this.tried,
      paused: this.paused,
      listening: this.next !== undefined,
      description: this.describe(),
      remainingSeconds: isOver(this.state) ? 0 : sweepSeconds,
      result: stage === 'found' ? { id: this.candidates.at(from) } : undefined,
    }
  }

  private get tried(): number {
    const isSweeping = this.state.stage === 'sweep' && this.next !== undefined
    return isSweeping ? (this.next ?? 0) - this.waiting.length : this.state.cursor
  }

  private conclude(state: IdSearchState, nowSeconds: number): void {
    this.state = state
    this.next = undefined
    this.lastEventSeconds = nowSeconds
  }

  private describe(): string {
    const { candidates } = this
    const { from, to } = roundOf(this.state, candidates.count)
    const [first, last] = [candidates.at(from), candidates.at(to - 1)]
    const span = first === last ? first : `${first} to ${last}`
    switch (this.state.stage) {
      case 'sweep':
        return `Trying ${candidates.at(Math.min(this.tried, candidates.count - 1))}`
      case 'replay':
        return `Replaying ${span}`
      case 'halve':
        return `${this.state.to - this.state.from} IDs are left: trying ${span}`
      case 'confirm':
        return `Confirming ${first}`
      case 'found':
        return `The pager's ID is ${first}`
      case 'exhausted':
        return 'No ID made the pager beep. Check its channel, its battery and the signal.'
    }
  }
}
