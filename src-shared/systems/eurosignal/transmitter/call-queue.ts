import { UsageError } from '../../../base/errors'
import { QUEUE_LIMIT } from '../../../paging/transmitter'

/** Under load a call gets one transmission less for this many that wait behind it. */
const WAITING_CALLS_PER_REPEAT = 4
const LEAST_REPEATS_UNDER_LOAD = 2

export interface Call {
  ticket: number
  id: string
  sent: number
  /** Fixed by the request, or else when the call first goes on the air. */
  repeats?: number
}

/** Calls go out in order, each with all its repeats in a row. */
export class CallQueue {
  private readonly calls = new Map<number, Call>()

  constructor(public usualRepeats: number) {}

  add(ticket: number, id: string, repeats?: number): void {
    if (this.calls.size >= QUEUE_LIMIT) {
      throw new UsageError(`The queue is full: it holds at most ${QUEUE_LIMIT} pages`)
    }
    this.calls.set(ticket, { ticket, id, sent: 0, repeats })
  }

  has(call: Call): boolean {
    return this.calls.get(call.ticket) === call
  }

  remove(ticket: number): boolean {
    return this.calls.delete(ticket)
  }

  /** The call for the next message, if any. */
  next(): Call | undefined {
    const [call] = this.calls.values()
    if (call) call.repeats ??= this.repeatsWith(this.calls.size - 1)
    return call
  }

  /** The first calls, with the repeats that they will get if no more arrive. */
  forecast(limit: number): Required<Call>[] {
    const calls: Required<Call>[] = []
    for (const call of this.calls.values()) {
      if (calls.length === limit) break
      const waitingBehind = this.calls.size - calls.length - 1
      calls.push({ ...call, repeats: call.repeats ?? this.repeatsWith(waitingBehind) })
    }
    return calls
  }

  private repeatsWith(waitingBehind: number): number {
    const reduced = this.usualRepeats - Math.floor(waitingBehind / WAITING_CALLS_PER_REPEAT)
    return Math.max(reduced, Math.min(this.usualRepeats, LEAST_REPEATS_UNDER_LOAD))
  }
}
