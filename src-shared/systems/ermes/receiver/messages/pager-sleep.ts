import { batchTypeOf, initialAddressOf } from '../../address'
import { SUBSEQUENCE_SECONDS } from '../../constants'
import { FIRST_ADDRESS_WORD } from '../../protocol/batch-layout'
import { cyclesAsleep } from '../../protocol/battery-saving'
import { endSecondsOf, informationOf, isTrusted, secondsAt, type Batch } from '../batch'

/** Enough for the longest message to end after the call that began it. */
const REMEMBERED_CALLS = 8

export interface SleepRules {
  localAddress: number
  batterySaving: number
  isVisitor: boolean
}

/**
 * When a locked pager's receiver is on. It wakes for its own batch and reads addresses down to its
 * own. If that is there, it stays on until its messages have come, but for 12 s at most.
 */
export class PagerSleep {
  private callSeconds: number[] = []
  private openCalls = 0
  private awakeUntil = -Infinity
  private latest?: { start: number; end: number; readAt: number }
  private totalSeconds = 0
  private awakeSeconds = 0

  constructor(private readonly rules: SleepRules) {}

  get sleepShare(): number {
    if (!this.latest) return 0
    const total = this.totalSeconds + this.latest.end - this.latest.start
    return 1 - (this.awakeSeconds + this.awakeInLatest()) / total
  }

  /** Plays the latest batch back from the moment that it was read. */
  isAsleep(nowSeconds: number): boolean {
    if (!this.latest) return false
    const { start, end, readAt } = this.latest
    return Math.min(end, start + nowSeconds - readAt) >= this.awakeUntil
  }

  /** `cycle` is the network's minute, as far as it is known. */
  add(batch: Batch, cycle: number | undefined, nowSeconds: number): void {
    const isFirst = !this.latest
    if (this.latest) this.totalSeconds += this.latest.end - this.latest.start
    this.awakeSeconds += this.awakeInLatest()
    this.latest = { start: batch.startSeconds, end: endSecondsOf(batch), readAt: nowSeconds }
    if (batch.startSeconds >= this.awakeUntil - batch.wordSeconds) this.openCalls = 0
    if (isFirst) this.stayAwake(secondsAt(batch, FIRST_ADDRESS_WORD))
    if (this.isOwn(batch, cycle)) this.readAddresses(batch)
  }

  /** Whether the pager was looking for a message that began at this time. */
  wasCalled(seconds: number): boolean {
    return this.callSeconds.some((call) => seconds >= call && seconds < call + SUBSEQUENCE_SECONDS)
  }

  /** Each part of a long message may have had a call of its own. */
  noteMessage(endSeconds: number, partCount: number): void {
    this.openCalls -= partCount
    if (this.openCalls <= 0) this.awakeUntil = endSeconds
  }

  private isOwn(batch: Batch, cycle: number | undefined): boolean {
    const { localAddress, batterySaving } = this.rules
    const isOwnCycle = cycle === undefined || cyclesAsleep(localAddress, batterySaving, cycle) === 0
    return batch.type === batchTypeOf(localAddress) && isOwnCycle
  }

  private readAddresses(batch: Batch): void {
    if (this.rules.isVisitor && batch.si1?.externalTraffic === false) {
      return this.stayAwake(secondsAt(batch, FIRST_ADDRESS_WORD))
    }
    const own = initialAddressOf(this.rules.localAddress)
    const words = batch.words.slice(FIRST_ADDRESS_WORD, batch.firstMessageWord)
    const calls = words.filter((word) => word.role === 'address' && informationOf(word) === own)
    const last = words.findIndex(
      (word) => word.role === 'terminator' || (isTrusted(word) && informationOf(word) < own),
    )
    this.stayAwake(secondsAt(batch, FIRST_ADDRESS_WORD + last + 1))
    if (calls.length === 0) return
    this.openCalls += calls.length
    this.callSeconds = [...this.callSeconds, batch.startSeconds].slice(-REMEMBERED_CALLS)
    this.stayAwake(batch.startSeconds + SUBSEQUENCE_SECONDS)
  }

  private stayAwake(untilSeconds: number): void {
    this.awakeUntil = Math.max(this.awakeUntil, untilSeconds)
  }

  private awakeInLatest(): number {
    if (!this.latest) return 0
    return Math.max(0, Math.min(this.latest.end, this.awakeUntil) - this.latest.start)
  }
}
