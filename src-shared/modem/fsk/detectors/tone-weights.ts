import { toneWeightsKernel as kernel } from '../../../dsp/kernels/generated/tone-weights'
import { TONE_VALUES } from './tone-filters'

const SCRATCH_SERIES = 4
const VECTOR_LANES = 4

/**
 * Scales filter outputs in place by the signal and the noise as they are at the time, and fills
 * `metrics` with each level's log-likelihood if nothing is known of the carrier's phase.
 */
export function weighTones(tones: Float32Array, metrics: Float32Array, levels: number): void {
  const count = tones.length / TONE_VALUES
  kernel.begin()
  const tonesAt = kernel.put(tones)
  const seriesBytes = (count + VECTOR_LANES) * Float32Array.BYTES_PER_ELEMENT
  const scratchAt = kernel.reserve(SCRATCH_SERIES * seriesBytes)
  const metricsAt = kernel.reserve(metrics.byteLength)
  kernel.run.weigh(tonesAt, count, levels, scratchAt, metricsAt)
  kernel.take(tonesAt, tones)
  kernel.take(metricsAt, metrics)
}
