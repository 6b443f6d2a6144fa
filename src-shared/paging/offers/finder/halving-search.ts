import { UsageError } from '../../../base/errors'
import { isOver, type GuidedSearch, type SearchAction, type SearchProgress } from './guided-search'
import {
  afterBeep,
  afterSilence,
  lookBack,
  patienceSeconds,
  roundOf,
  type HalvingState,
  type Pace,
} from './halving-state'

/** A system's candidates, in the order in which they are tried. */
export interface HalvingPlan<Result> extends Pace {
  /** What one is called: `ID`. */
  noun: string
  /** Once fewer than `refillBelow` pages wait, they are made up to `most`. */
  pagesAhead: { refillBelow: number; most: number }
  pageAt(index: number): { recipient: string; request?: Record<string, unknown> }
  nameAt(index: number): string
  resultAt(index: number): Result
  /** The air time of the candidates from this one to the last. */
  secondsFrom(index: number): number
}

/** Finds what a pager answers to: sweeps, and at a beep replays and halves the last candidates. */
export class HalvingSearch<State extends HalvingState, Result> implements GuidedSearch<Result> {
  private paused = false
  /** Asked for and not yet sent, oldest first. */
  private waiting: string[] = []
  /** While a round runs: the first candidate not yet asked for. */
  private next?: number
  private lastEventSeconds?: number
  /** Only a search that has sent nothing yet may begin without a rest. */
  private needsRest = false

  constructor(
    private state: State,
    private readonly plan: HalvingPlan<Result>,
  ) {
    const { stage, from, to, cursor } = state
    const hasSuspects = stage === 'sweep' || stage === 'exhausted' || from < to
    if (!hasSuspects || Math.max(to, cursor) > plan.count) {
      throw new UsageError('The saved search does not fit its candidates')
    }
  }

  poll(nowSeconds: number): SearchAction[] {
    if (this.paused || isOver(this.state)) return []
    this.lastEventSeconds ??= nowSeconds
    const quietSeconds = this.waiting.length > 0 ? -1 : nowSeconds - this.lastEventSeconds
    const round = roundOf(this.state, this.plan.count)
    if (this.next === undefined) {
      if (this.needsRest && quietSeconds < this.state.restSeconds) return []
      this.next = round.from
      this.needsRest = true
    } else if (this.next === round.to && quietSeconds >= patienceSeconds(this.state)) {
      this.conclude(afterSilence(this.state, this.plan), nowSeconds)
      return []
    }
    const actions: SearchAction[] = []
    const { refillBelow, most } = this.plan.pagesAhead
    if (this.waiting.length >= refillBelow) return actions
    while (this.next < round.to && this.waiting.length < most) {
      const page = this.plan.pageAt(this.next++)
      this.waiting.push(page.recipient)
      actions.push({ kind: 'page', ...page })
    }
    return actions
  }

  sent(recipient: string, nowSeconds: number): void {
    if (!this.waiting.includes(recipient)) return
    this.waiting.splice(this.waiting.indexOf(recipient), 1)
    this.lastEventSeconds = nowSeconds
  }

  beep(nowSeconds: number): void {
    if (this.paused) return
    // A pager that still sounds only prolongs the rest.
    this.lastEventSeconds = nowSeconds
    if (this.next === undefined) return
    const reached = Math.min(this.next, this.next - this.waiting.length + this.plan.overlap)
    this.conclude(afterBeep(this.state, reached, this.plan), nowSeconds)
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

  /** The sweep is put back by the candidates whose beep could still be reported. */
  save(): State {
    const cursor = Math.max(this.state.cursor, this.tried - lookBack(this.state, this.plan))
    return { ...this.state, cursor }
  }

  progress(): SearchProgress<Result> {
    const { stage, pass, from } = this.state
    const { count } = this.plan
    const sweepSeconds = this.plan.secondsFrom(this.tried) + this.state.reactionSeconds
    return {
      stage,
      pass,
      count,
      tried: this.tried,
      paused: this.paused,
      listening: this.next !== undefined,
      description: this.describe(),
      remainingSeconds: isOver(this.state) ? 0 : sweepSeconds,
      result: stage === 'found' ? this.plan.resultAt(from) : undefined,
    }
  }

  private get tried(): number {
    const isSweeping = this.state.stage === 'sweep' && this.next !== undefined
    return isSweeping ? (this.next ?? 0) - this.waiting.length : this.state.cursor
  }

  private conclude(state: HalvingState, nowSeconds: number): void {
    this.state = { ...this.state, ...state }
    this.next = undefined
    this.lastEventSeconds = nowSeconds
  }

  private describe(): string {
    const { count, noun, nameAt } = this.plan
    const { from, to } = roundOf(this.state, count)
    const [first, last] = [nameAt(from), nameAt(to - 1)]
    const span = first === last ? first : `${first} to ${last}`
    switch (this.state.stage) {
      case 'sweep':
        return `Trying ${nameAt(Math.min(this.tried, count - 1))}`
      case 'replay':
        return `Replaying ${span}`
      case 'halve':
        return `${this.state.to - this.state.from} ${noun}s are left: trying ${span}`
      case 'confirm':
        return `Confirming ${first}`
      case 'found':
        return `The pager's ${noun} is ${first}`
      case 'exhausted':
        return `No ${noun} made the pager beep. Check its channel, its battery and the signal.`
    }
  }
}
