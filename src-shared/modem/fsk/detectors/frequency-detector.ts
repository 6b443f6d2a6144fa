import { ReusedBuffer } from '../../../dsp/reused-buffer'
import type { Demodulator } from './demodulators'
import {
  BASEBAND_RATE_HZ,
  COHERENT_MODE,
  hertzPerAmplitude,
  SAMPLES_PER_SYMBOL,
  type Detector,
  type SymbolTrack,
} from './detector'
import { valueAt } from './series'
import { clickSpansLevel, nearestAmplitude, SoftSlicer } from './soft-slicer'

const GAIN_ROUNDS = 3
/** By the number of levels. Four that were drawn further together could pass for the inner two. */
const LEAST_GAIN = { 2: 0.05, 4: 0.75 }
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

  constructor(
    private readonly demodulator: Demodulator,
    readonly mode = COHERENT_MODE,
  ) {}

  detect(iq: Float32Array, track: SymbolTrack): Float32Array {
    const { starts, carrierHz, deviation } = track
    const { mode } = this
    const hertz = this.demodulator.demodulate(iq)
    const readAfter = BASEBAND_RATE_HZ / mode.symbolRateHz / 2 + this.demodulator.delaySamples
    const values = this.values.take(starts.length)
    for (let n = 0; n < values.length; n++) {
      const offsetHz = valueAt(hertz, Math.min(starts[n] + readAfter, hertz.length - 2)) - carrierHz
      values[n] = offsetHz / (hertzPerAmplitude(mode) * deviation)
    }
    const gain = fitGain(values, mode.levels)
    for (let n = 0; n < values.length; n++) values[n] /= gain
    const clicks = clickSpansLevel(mode) ? this.findClicks(hertz, track) : undefined
    return this.slicer.slice(values, mode, clicks)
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
function fitGain(values: Float32Array, levels: 2 | 4): number {
  let gain = 1
  for (let round = 0; round < GAIN_ROUNDS; round++) {
    let product = 0
    let power = Number.MIN_VALUE
    for (let n = 0; n < values.length; n++) {
      const amplitude = nearestAmplitude(values[n] / gain, levels)
      product += amplitude * values[n]
      power += amplitude * amplitude
    }
    gain = Math.max(LEAST_GAIN[levels], Math.min(MOST_GAIN, product / power))
  }
  return gain
}
