import { syncSearchKernel } from '../../../dsp/kernels/generated/sync-search'
import { ReusedBuffer } from '../../../dsp/reused-buffer'
import { SYMBOL_RATE_HZ } from '../../../systems/ermes/constants'
import { amplitudeOf } from '../detectors/detector'
import { History } from '../history'
import { HISTORY_SECONDS, HOPS_PER_SYMBOL, SYNC_LEVELS } from '../modem'

export const PATH_RATE_HZ = HOPS_PER_SYMBOL * SYMBOL_RATE_HZ
const BOXCAR_DELAY = (HOPS_PER_SYMBOL - 1) / 2
/** From a symbol's start to where the boxcar holds all of it. */
export const DECISION_DELAY = HOPS_PER_SYMBOL / 2 + BOXCAR_DELAY
const VECTOR_LANES = 4

const SYNC_AMPLITUDES = Array.from(SYNC_LEVELS, amplitudeOf)
const SYNC_MEAN = SYNC_AMPLITUDES.reduce((sum, value) => sum + value) / SYNC_AMPLITUDES.length
const SYNC_NORM = Math.hypot(...SYNC_AMPLITUDES.map((value) => value - SYNC_MEAN))
const PATTERN = Float32Array.from(SYNC_AMPLITUDES, (value) => (value - SYNC_MEAN) / SYNC_NORM)

/** Audio at four samples a symbol, behind a boxcar of one symbol. */
export class AudioPath {
  private readonly history = new History(1, Math.ceil(HISTORY_SECONDS * PATH_RATE_HZ))
  private readonly recent = new Float64Array(HOPS_PER_SYMBOL)
  private readonly filtered = new ReusedBuffer()
  private readonly scores = new ReusedBuffer()
  private readonly emphasis: number

  /** With a corner frequency, the path undoes a de-emphasis of 6 dB an octave from there on. */
  constructor(cornerHz = Infinity) {
    this.emphasis = Math.exp((-2 * Math.PI * cornerHz) / PATH_RATE_HZ)
  }

  get end(): number {
    return this.history.end
  }

  append(samples: Float32Array): void {
    const filtered = this.filtered.take(samples.length)
    const { recent, emphasis } = this
    let [first, second, third, fourth] = recent
    for (let n = 0; n < samples.length; n++) {
      const shared = first + second + third
      filtered[n] = (samples[n] + shared - emphasis * (shared + fourth)) / HOPS_PER_SYMBOL
      fourth = third
      third = second
      second = first
      first = samples[n]
    }
    recent.set([first, second, third, fourth])
    this.history.appendChecked(filtered)
  }

  view(first: number, end: number): Float32Array {
    return this.history.view(first, end)
  }

  /** How like a sync the audio is if its first decision falls on each of `count` samples. */
  correlate(first: number, count: number): Float32Array {
    const scores = this.scores.take(count)
    const length = count + PATTERN.length * HOPS_PER_SYMBOL + VECTOR_LANES
    const kernel = syncSearchKernel
    kernel.begin()
    const samplesAt = kernel.put(this.view(first, first + length))
    const patternAt = kernel.put(PATTERN)
    const scoresAt = kernel.reserve(scores.byteLength)
    kernel.run.correlateAudio(samplesAt, count, patternAt, PATTERN.length, scoresAt)
    kernel.take(scoresAt, scores)
    return scores
  }
}

/** The gain and offset that turn amplitudes into the values heard for the sync's symbols. */
export function fitSync(values: Float32Array): { gain: number; offset: number } {
  let product = 0
  let sum = 0
  for (let n = 0; n < PATTERN.length; n++) {
    product += values[n] * PATTERN[n]
    sum += values[n]
  }
  const gain = product / SYNC_NORM || Number.EPSILON
  return { gain, offset: sum / PATTERN.length - gain * SYNC_MEAN }
}

/** The value between samples, by a cubic through four of them. */
export function interpolate(values: Float32Array, position: number): number {
  const at = Math.floor(position)
  const t = position - at
  const outer = (values[at + 2] * (t + 1) - values[at - 1] * (t - 2)) * t * (t - 1)
  const inner = (values[at] * (t - 1) - values[at + 1] * t) * (t + 1) * (t - 2)
  return outer / 6 + inner / 2
}
