// A soft-decision slicer. A level's log-likelihood is −(value − amplitude)² / 2σ², σ² being the local
// variance, but no lower than a click of FM or some other outlier would explain.
import { ReusedBuffer } from '../../../dsp/reused-buffer'
import type { FskMode } from '../mode'
import { amplitudeOf, hertzPerAmplitude, LEVELS } from './detector'
import { movingMean } from './series'

const NOISE_REACH_SYMBOLS = 48
const SMALLEST_VARIANCE = 0.01
/** The distance to the nearest level hides every error beyond 1, so it understates strong noise. */
const HIDDEN_NOISE = 12
const LARGEST_SQUARED_ERROR = 1

// A click of FM loses one cycle, which moves a symbol inward by a little more than one level. It
// then looks like a clean symbol. These figures are from histograms of the three demodulators.
const CLICK_AMPLITUDE = 2.2
const CLICK_VARIANCE_FACTOR = 1.4
/** The chance of a click on an outer level is about this times the variance cubed. */
const CLICK_CHANCE_FACTOR = 150
const CLICK_CHANCES = { least: 1e-4, most: 0.2 }
/** The log of how much rarer a click is on each level, outward, and any other large error. */
const LOG_INWARD = [1, 1 / 3, 1 / 3, 1].map(Math.log)
const LOG_OUTWARD = Math.log(1 / 20)
const LOG_OUTLIER = Math.log(1 / 100)
/** An outer symbol that falls this far inward counts as a click. */
const CLICK_ERROR = 1.6
const TIE_BREAK = 1e-3

/** Without clicks of one size: the log of the odds for an error that is not Gaussian, and its decay. */
const HEAVY_TAIL = { logOdds: -6, perAmplitude: 2.5 }
const LOG_IMPOSSIBLE = -1000

export function nearestAmplitude(value: number, levels: number): number {
  return Math.max(1 - levels, Math.min(levels - 1, 2 * Math.floor(value / 2) + 1))
}

/** Whether four levels lie about a symbol rate apart. Between wider ones, clicks are like any noise. */
export function clickSpansLevel(mode: FskMode): boolean {
  return mode.levels === 4 && Math.abs((2 * hertzPerAmplitude(mode)) / mode.symbolRateHz - 1) < 0.1
}

/**
 * From values near the levels' amplitudes to the log-likelihood of each level. The nearest level always
 * comes out likeliest, so hard decisions are those of plain thresholds.
 */
export class SoftSlicer {
  private readonly squaredErrors = new ReusedBuffer()
  private readonly varianceBuffer = new ReusedBuffer()
  private readonly metrics = new ReusedBuffer()
  private values: Float32Array = new Float32Array(0)
  private clicks?: Float32Array
  private hasClickModel = false
  private variances: Float32Array = new Float32Array(0)

  /**
   * `clicks` has for each symbol the log of what speaks for a click downward, and for one upward.
   * Both arrays are kept for `reconsider`. The result is valid until the next call.
   */
  slice(values: Float32Array, mode: FskMode, clicks?: Float32Array): Float32Array {
    const count = values.length
    const squaredErrors = this.squaredErrors.take(count)
    for (let n = 0; n < count; n++) {
      const size = Math.abs(values[n])
      const error = (mode.levels === 2 ? size : Math.abs(size - 2)) - 1
      squaredErrors[n] = Math.min(LARGEST_SQUARED_ERROR, error * error)
    }
    const variances = movingMean(
      squaredErrors,
      NOISE_REACH_SYMBOLS,
      this.varianceBuffer.take(count),
    )
    for (let n = 0; n < count; n++) {
      const seen = Math.max(SMALLEST_VARIANCE, variances[n])
      variances[n] = seen * (1 + HIDDEN_NOISE * seen * seen)
    }
    this.values = values
    this.clicks = clicks
    this.variances = variances
    this.hasClickModel = clickSpansLevel(mode)
    return this.hasClickModel ? this.weigh(1) : this.weighPlainly(mode.levels)
  }

  /** Symbols that are known show how common clicks really are: noise added to audio has none. */
  reconsider(possibleLevels: Uint8Array): Float32Array {
    const { values, variances } = this
    if (!this.hasClickModel) return this.metrics.take(LEVELS * values.length)
    let seen = 1
    let expected = 1
    for (let n = 0; n < values.length; n++) {
      const sign = Number(possibleLevels[n] === 0b1000) - Number(possibleLevels[n] === 0b0001)
      if (sign === 0) continue
      seen += Number(3 - sign * values[n] > CLICK_ERROR)
      expected += clickChance(variances[n], 1)
    }
    return this.weigh(seen / expected)
  }

  private weighPlainly(levels: number): Float32Array {
    const { values, variances } = this
    const metrics = this.metrics.take(LEVELS * values.length).fill(LOG_IMPOSSIBLE)
    for (let n = 0; n < values.length; n++) {
      const value = values[n]
      const scale = -0.5 / variances[n]
      for (let level = 0; level < levels; level++) {
        const error = Math.abs(value - amplitudeOf(level, levels))
        const outlier = HEAVY_TAIL.logOdds - HEAVY_TAIL.perAmplitude * error
        metrics[LEVELS * n + level] = larger(scale * error * error, outlier)
      }
    }
    return metrics
  }

  private weigh(clickFactor: number): Float32Array {
    const { values, variances, clicks } = this
    const metrics = this.metrics.take(LEVELS * values.length)
    for (let n = 0, at = 0; n < values.length; n++, at += LEVELS) {
      const logClick = Math.log(clickChance(variances[n], clickFactor))
      const scale = -0.5 / variances[n]
      const nearest = (nearestAmplitude(values[n], LEVELS) + 3) / 2
      for (let level = 0; level < LEVELS; level++) {
        const amplitude = amplitudeOf(level)
        const error = values[n] - amplitude
        const clickError = Math.abs(error) - CLICK_AMPLITUDE
        const isInward = error * amplitude < 0
        const rarity = isInward ? LOG_INWARD[level] : LOG_OUTWARD
        const evidence = clicks ? clicks[2 * n + Number(error > 0)] : 0
        const click = evidence + rarity + (scale / CLICK_VARIANCE_FACTOR) * clickError * clickError
        const outlier = LOG_OUTLIER + Math.max(0, evidence) - Math.abs(error) / 2
        metrics[at + level] = Math.max(scale * error * error, logClick + Math.max(click, outlier))
      }
      const best = Math.max(metrics[at], metrics[at + 1], metrics[at + 2], metrics[at + 3])
      metrics[at + nearest] = best + TIE_BREAK
    }
    return metrics
  }
}

/** Without a comparison, which random symbols would mispredict. */
const larger = (a: number, b: number) => (a + b + Math.abs(a - b)) / 2

function clickChance(variance: number, factor: number): number {
  const usual = Math.min(CLICK_CHANCES.most, CLICK_CHANCE_FACTOR * variance * variance * variance)
  return Math.max(CLICK_CHANCES.least, Math.min(CLICK_CHANCES.most, factor * usual))
}
