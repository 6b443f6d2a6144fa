import { ReusedBuffer } from '../../../dsp/reused-buffer'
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
const SPIKE_SAMPLES = 3
/** Each hertz of a spike's height adds this to the log of the odds for a click, up to a limit. */
const CLICK_EVIDENCE = { perHz: 1e-3, most: 2.4 }

/**
 * Reads a demodulator's output once a symbol. It has no frequency control: the carrier that it is
 * told only moves the thresholds.
 */
export class FrequencyDetector implements Detector {
  private readonly values = new ReusedBuffer()
  private readonly clicks = new ReusedBuffer()
  private readonly slicer = new SoftSlicer()

  constructor(private readonly demodulator: Demodulator) {}

  detect(iq: Float32Array, track: SymbolTrack): Float32Array {
    const { starts, carrierHz, deviation } = track
    const hertz = this.demodulator.demodulate(iq)
    const readAfter = SAMPLES_PER_SYMBOL / 2 + this.demodulator.delaySamples
    const values = this.values.take(starts.length)
    for (let n = 0; n < values.length; n++) {
      const offsetHz = valueAt(hertz, Math.min(starts[n] + readAfter, hertz.length - 2)) - carrierHz
      values[n] = offsetHz / (HERTZ_PER_AMPLITUDE * deviation)
    }
    const gain = fitGain(values)
    for (let n = 0; n < values.length; n++) values[n] /= gain
    return this.slicer.slice(values, this.findClicks(hertz, track))
  }

  reconsider(possibleLevels: Uint8Array): Float32Array {
    return this.slicer.reconsider(possibleLevels)
  }

  /** For each symbol, the evidence of a click toward lower levels, and of one toward higher. */
  private findClicks(smoothedHz: Float32Array, { starts, deviation }: SymbolTrack): Float32Array {
    const { unsmoothedHz, clickHz, delaySamples } = this.demodulator
    const clicks = this.clicks.take(2 * starts.length).fill(0)
    const evidenceOf = (spikeHz: number) => {
      const evidence = (spikeHz - clickHz) * CLICK_EVIDENCE.perHz
      return Math.max(-CLICK_EVIDENCE.most, Math.min(CLICK_EVIDENCE.most, evidence))
    }
    const isMirrored = Number(deviation < 0)
    for (let n = 0; n < starts.length; n++) {
      const last = Math.round(starts[n] + SAMPLES_PER_SYMBOL / 2 + delaySamples)
      if (last < SAMPLES_PER_SYMBOL || last >= unsmoothedHz.length) continue
      let lowest = Infinity
      let highest = -Infinity
      for (let at = last - SAMPLES_PER_SYMBOL + SPIKE_SAMPLES; at <= last; at++) {
        const sum = unsmoothedHz[at] + unsmoothedHz[at - 1] + unsmoothedHz[at - 2]
        lowest = Math.min(lowest, sum)
        highest = Math.max(highest, sum)
      }
      clicks[2 * n + isMirrored] = evidenceOf(smoothedHz[last] - lowest / SPIKE_SAMPLES)
      clicks[2 * n + 1 - isMirrored] = evidenceOf(highest / SPIKE_SAMPLES - smoothedHz[last])
    }
    return clicks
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
