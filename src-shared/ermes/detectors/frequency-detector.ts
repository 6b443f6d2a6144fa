import { ReusedBuffer } from '../../dsp/reused-buffer'
import type { Demodulator } from './demodulators'
import {
  HERTZ_PER_AMPLITUDE,
  SAMPLES_PER_SYMBOL,
  type Detector,
  type SymbolTrack,
} from './detector'
import { valueAt } from './series'
import { nearestAmplitude, SoftSlicer } from './soft-slicer'

const GAIN_ROUNDS = 3
const LEAST_GAIN = 0.75
const MOST_GAIN = 1.05

/**
 * Reads a demodulator's output once a symbol. It has no frequency control: the carrier that it is
 * told only moves the thresholds.
 */
export class FrequencyDetector implements Detector {
  private readonly values = new ReusedBuffer()
  private readonly slicer = new SoftSlicer()

  constructor(private readonly demodulator: Demodulator) {}

  detect(iq: Float32Array, { starts, carrierHz, deviation }: SymbolTrack): Float32Array {
    const hertz = this.demodulator.demodulate(iq)
    const readAfter = SAMPLES_PER_SYMBOL / 2 + this.demodulator.delaySamples
    const values = this.values.take(starts.length)
    for (let n = 0; n < values.length; n++) {
      const offsetHz = valueAt(hertz, Math.min(starts[n] + readAfter, hertz.length - 2)) - carrierHz
      values[n] = offsetHz / (HERTZ_PER_AMPLITUDE * deviation)
    }
    const gain = fitGain(values)
    for (let n = 0; n < values.length; n++) values[n] /= gain
    return this.slicer.slice(values)
  }
}

/** Filters, boxcar and noise all draw the levels together. */
function fitGain(values: Float32Array): number {
  let gain = 1
  for (let round = 0; round < GAIN_ROUNDS; round++) {
    let product = 0
    let power = Number.MIN_VALUE
    for (let n = 0; n < values.length; n++) {
      const amplitude = nearestAmplitude(values[n] / gain)
      product += amplitude * values[n]
      power += amplitude * amplitude
    }
    gain = Math.max(LEAST_GAIN, Math.min(MOST_GAIN, product / power))
  }
  return gain
}
