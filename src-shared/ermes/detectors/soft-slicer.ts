import { ReusedBuffer } from '../../dsp/reused-buffer'
import { amplitudeOf, LEVELS } from './detector'
import { movingMean } from './series'

const NOISE_REACH_SYMBOLS = 40
const SMALLEST_VARIANCE = 0.01
/** The distance to the nearest level hides every error beyond 1, so it understates strong noise. */
const HIDDEN_NOISE = 4
/**
 * Errors follow Student's distribution with this many degrees of freedom. Its long tails stand for
 * the clicks of FM, which move a symbol by one whole level and so look like a clean one.
 */
const DEGREES_OF_FREEDOM = 8

/** −3, −1, 1 or 3. */
export function nearestAmplitude(value: number): number {
  return Math.max(-3, Math.min(3, 2 * Math.floor(value / 2) + 1))
}

/** From values near −3, −1, 1 and 3 to the log-likelihood of each level. */
export class SoftSlicer {
  private readonly squaredErrors = new ReusedBuffer()
  private readonly variances = new ReusedBuffer()
  private readonly metrics = new ReusedBuffer()

  /** The result is valid until the next call. */
  slice(values: Float32Array): Float32Array {
    const count = values.length
    const squaredErrors = this.squaredErrors.take(count)
    for (let n = 0; n < count; n++) {
      const error = values[n] - nearestAmplitude(values[n])
      squaredErrors[n] = Math.min(4, error * error)
    }
    const variances = movingMean(squaredErrors, NOISE_REACH_SYMBOLS, this.variances.take(count))
    const metrics = this.metrics.take(LEVELS * count)
    for (let n = 0; n < count; n++) {
      const seen = Math.max(SMALLEST_VARIANCE, variances[n])
      const scale = 1 / (DEGREES_OF_FREEDOM * seen * (1 + HIDDEN_NOISE * seen * seen))
      for (let level = 0; level < LEVELS; level++) {
        const error = values[n] - amplitudeOf(level)
        metrics[LEVELS * n + level] =
          (-(DEGREES_OF_FREEDOM + 1) / 2) * Math.log(1 + scale * error * error)
      }
    }
    return metrics
  }
}
