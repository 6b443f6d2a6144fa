/** No driver is given more than this ahead of the air, whatever it would take. */
const MOST_LEAD_SECONDS = 0.4
/** By then the driver's buffers have filled, and its clock has not yet drifted. */
const WINDOW_SECONDS = { from: 0.5, to: 1.5 }
/** How much faster than the computer's clock a device that sets the pace may run. */
const CRYSTAL_TOLERANCE = 300e-6

/**
 * How much signal lies in a driver's buffers, which SoapySDR does not tell: it is what the driver
 * has taken beyond real time. Most drivers block when they are full, and so set the pace by their
 * own crystal; then the lead that was measured at the start holds. Any other is fed by the
 * computer's clock. Times are in seconds of that clock.
 */
export class LeadMeter {
  /** When all that was written will have been played, if both clocks agree. */
  private emptyAt: number
  private readonly window = { sum: 0, count: 0, peak: 0, wasHeldBack: false }
  private leadSeconds = 0

  constructor(private readonly startedAt: number) {
    this.emptyAt = startedAt
  }

  /** On average. */
  get meanSeconds(): number {
    const { sum, count } = this.window
    return count > 0 ? sum / count : this.leadSeconds
  }

  mayWrite(now: number): boolean {
    if (this.emptyAt - now < MOST_LEAD_SECONDS) return true
    if (this.isInWindow(now)) this.window.wasHeldBack = true
    return false
  }

  /** Takes note of a write. Returns when its last sample will have been played, at the latest. */
  add(seconds: number, now: number): number {
    const { window } = this
    const isPacedByDevice = this.isAfterWindow(now) && window.count > 0 && !window.wasHeldBack
    const shortestSeconds = isPacedByDevice ? seconds * (1 - CRYSTAL_TOLERANCE) : seconds
    this.emptyAt = Math.max(this.emptyAt, now - seconds) + shortestSeconds
    this.leadSeconds = this.emptyAt - now
    if (this.isInWindow(now)) {
      window.sum += this.leadSeconds
      window.count++
      window.peak = Math.max(window.peak, this.leadSeconds)
    }
    return isPacedByDevice ? Math.max(this.emptyAt, now + window.peak) : this.emptyAt
  }

  private isInWindow(now: number): boolean {
    return now - this.startedAt >= WINDOW_SECONDS.from && !this.isAfterWindow(now)
  }

  private isAfterWindow(now: number): boolean {
    return now - this.startedAt > WINDOW_SECONDS.to
  }
}
