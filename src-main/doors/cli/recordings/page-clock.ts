/** Enough blocks to reach back past the start of any page. */
const KEPT_ARRIVALS = 4096

/** The time of day of a moment in the input: by the recording's start, or by when it arrived. */
export class PageClock {
  private readonly arrivals: { seconds: number; utcMs: number }[] = []

  constructor(private readonly startUtcMs?: number) {}

  /** A live input has come up to here. Stalls make its own count of time fall behind. */
  noteArrival(seconds: number): void {
    const { arrivals } = this
    if (arrivals.push({ seconds, utcMs: Date.now() }) > 2 * KEPT_ARRIVALS) {
      arrivals.splice(0, KEPT_ARRIVALS)
    }
  }

  utcMsAt(seconds: number): number | undefined {
    const { arrivals, startUtcMs } = this
    if (startUtcMs !== undefined) return Math.round(startUtcMs + 1000 * seconds)
    const before = arrivals.findLastIndex((arrival) => arrival.seconds <= seconds)
    const next = arrivals.at(before + 1) ?? arrivals.at(-1)
    return next && Math.round(next.utcMs - 1000 * (next.seconds - seconds))
  }
}
