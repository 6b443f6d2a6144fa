import { ReusedBuffer } from '../../../dsp/reused-buffer'
import { SYMBOL_RATE_HZ } from '../../../systems/ermes/constants'
import { BASEBAND_RATE_HZ, HERTZ_PER_AMPLITUDE, SAMPLES_PER_SYMBOL } from '../detectors/detector'
import { MatchedDetector } from '../detectors/matched-detector'
import { History } from '../history'
import { IqMeter } from '../iq/iq-meter'
import { IqTracker } from './coherent-tracker'
import { HISTORY_SECONDS, type Demodulation, type Sync } from '../modem'

/** The input runs ahead of the modem's own samples by at most this. */
const AHEAD_SECONDS = 0.2
const LEAD_SAMPLES = 20 * SAMPLES_PER_SYMBOL
const TRAIL_SAMPLES = 40 * SAMPLES_PER_SYMBOL
const SYNC_REACH_SAMPLES = 3
const LEAST_COHERENCE = 0.25
/** The scale is taken anew until it is this good, since only then does a click vanish. */
const SCALE_TOLERANCE = 0.01
const MOST_ROUNDS = 3
/** `spill` makes up for what the filters take from a symbol between random neighbours. */
const COMB = { symbols: 400, leastGain: 0.85, mostGain: 2, step: 1.03, spill: 1.11 }

/** A level's audio is `offset + gain * amplitude`. */
export interface AudioScale {
  gain: number
  offset: number
}

/**
 * Clicks pull every mean inward, but they move a symbol by one whole step between levels. So the
 * true scale is that of the comb which best fits the values, here given on a rough scale.
 */
export function scaleDespiteClicks(values: Float32Array, rough: AudioScale): AudioScale {
  const count = Math.min(values.length, COMB.symbols)
  let best = { gain: 1, real: -1, imaginary: 0 }
  for (let gain = COMB.leastGain; gain < COMB.mostGain; gain *= COMB.step) {
    let real = 0
    let imaginary = 0
    for (let n = 0; n < count; n++) {
      real -= Math.cos((Math.PI * values[n]) / gain)
      imaginary -= Math.sin((Math.PI * values[n]) / gain)
    }
    const isBetter = Math.hypot(real, imaginary) > Math.hypot(best.real, best.imaginary)
    if (isBetter) best = { gain, real, imaginary }
  }
  const offset = (best.gain * Math.atan2(best.imaginary, best.real)) / Math.PI
  return { gain: rough.gain * best.gain * COMB.spill, offset: rough.offset + rough.gain * offset }
}

/**
 * Turns a discriminator's audio back into I/Q, for the matched filters. Below the FM threshold the
 * audio is full of clicks, but each is one whole cycle, and so leaves the phase as it was.
 */
export class Remodulator {
  private readonly audio: History
  private readonly buffer = new ReusedBuffer()
  private iq: Float32Array = new Float32Array(0)
  private readonly tracker = new IqTracker({
    view: (first, end) => this.iq.subarray(2 * Math.max(0, first), 2 * end),
  })
  private readonly meter = new IqMeter()
  private readonly detector = new MatchedDetector()

  constructor(private readonly inputRateHz: number) {
    this.audio = new History(1, Math.ceil((HISTORY_SECONDS + AHEAD_SECONDS) * inputRateHz))
  }

  /** The audio as it came, since any filter would smear the clicks. */
  append(samples: Float32Array): void {
    this.audio.appendChecked(samples)
  }

  /** Gives nothing if the phase turns out to be of no use. Times are in seconds. */
  demodulate(batch: { startSeconds: number; symbolCount: number }, rough: AudioScale) {
    const { symbolCount } = batch
    const firstSeconds = batch.startSeconds - LEAD_SAMPLES / BASEBAND_RATE_HZ
    const frames = LEAD_SAMPLES + symbolCount * SAMPLES_PER_SYMBOL + TRAIL_SAMPLES
    const nominal = { samplesPerSymbol: SAMPLES_PER_SYMBOL, carrierHz: 0, deviation: 1 }
    let sync: Sync = { ...nominal, start: LEAD_SAMPLES }
    let scale = rough
    for (let round = 0; round < MOST_ROUNDS; round++) {
      this.modulate(firstSeconds, frames, scale)
      const found = this.tracker.refine({ ...sync, ...nominal }, SYNC_REACH_SAMPLES)
      if (found.coherence < LEAST_COHERENCE) return undefined
      sync = this.tracker.follow(found.sync, symbolCount).sync
      if (Math.abs(sync.deviation - 1) < SCALE_TOLERANCE) break
      const offset = scale.offset + (scale.gain * sync.carrierHz) / HERTZ_PER_AMPLITUDE
      scale = { gain: scale.gain * sync.deviation, offset }
    }

    const starts = new Float64Array(symbolCount).map(
      (_, n) => sync.start + n * sync.samplesPerSymbol,
    )
    const track = { ...sync, starts }
    const reading: Omit<Demodulation, 'sync'> = {
      measure: (levels) => this.meter.measure(this.iq, track, levels),
      metrics: this.detector.detect(this.iq, track),
      reconsider: (possibleLevels) => this.detector.reconsider(possibleLevels),
    }
    const symbolSeconds = sync.samplesPerSymbol / SAMPLES_PER_SYMBOL / SYMBOL_RATE_HZ
    return { ...reading, startSeconds: firstSeconds + sync.start / BASEBAND_RATE_HZ, symbolSeconds }
  }

  private modulate(firstSeconds: number, frames: number, { gain, offset }: AudioScale): void {
    const step = this.inputRateHz / BASEBAND_RATE_HZ
    // A sample stands for the time from half a sample before it to half a sample after.
    const position = firstSeconds * this.inputRateHz + 0.5
    const first = Math.floor(position)
    const end = Math.min(this.audio.end, Math.ceil(position + frames * step) + 1)
    const audio = this.audio.view(Math.min(first, end), end)
    const radiansPerUnit = (2 * Math.PI * HERTZ_PER_AMPLITUDE) / (gain * this.inputRateHz)
    const iq = (this.iq = this.buffer.take(2 * frames).fill(0))
    let sum = 0
    let summed = 0
    for (let n = 0; n < frames; n++) {
      const at = position - first + n * step
      if (at >= audio.length) break
      for (; summed + 1 <= at; summed++) sum += audio[summed] - offset
      const phase = (sum + (at - summed) * (audio[summed] - offset)) * radiansPerUnit
      iq[2 * n] = Math.cos(phase)
      iq[2 * n + 1] = Math.sin(phase)
    }
  }
}
