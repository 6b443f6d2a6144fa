// A Kalman filter with two constant states, the start t₀ and the period T of a clock whose symbol n
// begins at t₀ + n·T. A timing error detector's outputs are its measurements.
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
  correct(symbol: number, timingError: number, variance: number): void {
    const startCovariance = this.startVariance + symbol * this.covariance
    const rateCovariance = this.covariance + symbol * this.rateVariance
    const innovationVariance = startCovariance + symbol * rateCovariance + variance
    const samples = (timingError * this.nominalSamples) / innovationVariance
    const rate = (this.samplesPerSymbol - rateCovariance * samples) / this.nominalSamples
    if (!(Math.abs(rate - 1) < MOST_RATE_ERROR)) return
    this.start -= startCovariance * samples
    this.samplesPerSymbol -= rateCovariance * samples
    this.startVariance -= (startCovariance * startCovariance) / innovationVariance
    this.covariance -= (startCovariance * rateCovariance) / innovationVariance
    this.rateVariance -= (rateCovariance * rateCovariance) / innovationVariance
  }
}
