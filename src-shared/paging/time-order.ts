import type { ReceiverEvent } from './receiver'

/** Longer than any receiver takes to report a whole page, fragments and all. */
const HOLD_SECONDS = 60

/** Receivers report at their own pace. This holds their events back until none can come earlier. */
export class TimeOrder {
  private readonly held: ReceiverEvent[] = []

  constructor(private readonly emit: (event: ReceiverEvent) => void) {}

  add(event: ReceiverEvent): void {
    const before = this.held.findLastIndex((other) => placeOf(other) <= placeOf(event))
    this.held.splice(before + 1, 0, event)
  }

  /** The receivers have had the input up to here; Infinity at its end. */
  advance(seconds: number): void {
    const waiting = this.held.findIndex((event) => placeOf(event) > seconds - HOLD_SECONDS)
    for (const event of this.held.splice(0, waiting < 0 ? Infinity : waiting)) this.emit(event)
  }
}

/** A call sums up its pages, and so follows them. */
function placeOf({ kind, time, duration }: ReceiverEvent): number {
  return kind === 'call' ? time + duration : time
}
