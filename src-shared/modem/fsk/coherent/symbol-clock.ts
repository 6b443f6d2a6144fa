import type { Sync } from '../modem'

const START_SPREAD_SYMBOLS = 0.05
const RATE_SPREAD = 150e-6
/** No measurement moves the clock further from its nominal rate than this. */
const MOST_RATE_ERROR = 2e-3

/** The straight line through the starts of a batch's symbols, by recursive least squares. */
export class SymbolClock {
  start: number
  samplesPerSymbol: number
  private startVariance = START_SPREAD_SYMBOLS ** 2
  private covariance = 0
  private rateVariance = RATE_SPREAD ** 2

  constructor(
    sync: Sync,
    private readonly nominalSamples: number,
  ) {
    this.start = sync.start
    this.samplesPerSymbol = sync.samplesPerSymbol
  }

  startOf(symbol: number): number {
    return this.start + symbol * this.samplesPerSymbol
  }

  /** Near this symbol the clock was found to be late by so many symbols, with this variance. */
  correct(symbol: number, lateness: number, variance: number): void {
    const withStart = this.startVariance + symbol * this.covariance
    const withRate = this.covariance + symbol * this.rateVariance
    const total = withStart + symbol * withRate + variance
    const samples = (lateness * this.nominalSamples) / total
    const rate = (this.samplesPerSymbol - withRate * samples) / this.nominalSamples
    if (!(Math.abs(rate - 1) < MOST_RATE_ERROR)) return
    this.start -= withStart * samples
    this.samplesPerSymbol -= withRate * samples
    this.startVariance -= (withStart * withStart) / total
    this.covariance -= (withStart * withRate) / total
    this.rateVariance -= (withRate * withRate) / total
  }
}
