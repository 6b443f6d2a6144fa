// Turns a discriminator's audio back into I/Q, exp(j·2π∫f dt), for the matched filters. Below the FM
// threshold the audio is full of clicks, but each is one whole cycle, and so leaves the phase as it was.
import { quickCos, quickSin } from '../../../dsp/quick-phasor'
import { ReusedBuffer } from '../../../dsp/reused-buffer'
import { AudioIntegral, type AudioSource } from './audio-integral'
import { BASEBAND_RATE_HZ, HERTZ_PER_AMPLITUDE, SAMPLES_PER_SYMBOL } from '../detectors/detector'
import { MatchedDetector } from '../detectors/matched-detector'
import { fillEvenly } from '../detectors/series'
import { ToneMeter } from '../detectors/tone-meter'
import { nominalSync, type Demodulation, type Sync } from '../modem'
import type { LevelScale } from '../sync-word'
import { CoherentTracker } from '../coherent/coherent-tracker'

const LEAD_SAMPLES = 20 * SAMPLES_PER_SYMBOL
const TRAIL_SAMPLES = 40 * SAMPLES_PER_SYMBOL
const SYNC_REACH_SAMPLES = 3
const LEAST_COHERENCE = 0.25
/** The scale is taken anew until it is this good, since only then does a click vanish. */
const SCALE_TOLERANCE = 0.01
const MOST_ROUNDS = 3
/** `spill` makes up for what the filters take from a symbol between random neighbours. */
const COMB = { symbols: 400, leastGain: 0.85, mostGain: 2, step: 1.03, spill: 1.11 }

/**
 * Clicks pull every mean inward, but they move a symbol by one whole step between levels. So the
 * true scale is that of the comb which best fits the values, here given on a rough scale.
 */
export function scaleDespiteClicks(values: Float32Array, rough: LevelScale): LevelScale {
  const count = Math.min(values.length, COMB.symbols)
  let best = { gain: 1, real: -1, imaginary: 0 }
  for (let gain = COMB.leastGain; gain < COMB.mostGain; gain *= COMB.step) {
    let real = 0
    let imaginary = 0
    for (let n = 0; n < count; n++) {
      real -= quickCos((Math.PI * values[n]) / gain)
      imaginary -= quickSin((Math.PI * values[n]) / gain)
    }
    const isBetter = Math.hypot(real, imaginary) > Math.hypot(best.real, best.imaginary)
    if (isBetter) best = { gain, real, imaginary }
  }
  const offset = (best.gain * Math.atan2(best.imaginary, best.real)) / Math.PI
  return { gain: rough.gain * best.gain * COMB.spill, offset: rough.offset + rough.gain * offset }
}

export class Remodulator {
  private readonly integral: AudioIntegral
  private readonly buffer = new ReusedBuffer()
  private iq: Float32Array = new Float32Array(0)
  private readonly tracker = new CoherentTracker({
    view: (first, end) => this.iq.subarray(2 * Math.max(0, first), 2 * end),
  })
  private readonly meter = new ToneMeter()
  private readonly detector = new MatchedDetector()

  /** It takes the audio as it came, since any filter would smear the clicks. */
  constructor(private readonly source: AudioSource) {
    this.integral = new AudioIntegral(source)
  }

  /** Gives nothing if the phase turns out to be of no use. */
  demodulate(inAudio: Sync, symbolCount: number, rough: LevelScale): Demodulation | undefined {
    const step = this.source.rateHz / BASEBAND_RATE_HZ
    const first = inAudio.start - LEAD_SAMPLES * step
    const frames = LEAD_SAMPLES + symbolCount * SAMPLES_PER_SYMBOL + TRAIL_SAMPLES
    this.integral.load(first, first + frames * step)
    let sync = nominalSync(inAudio.word, LEAD_SAMPLES, BASEBAND_RATE_HZ)
    let scale = rough
    for (let round = 0; round < MOST_ROUNDS; round++) {
      this.modulate(first, frames, scale)
      const nominal = nominalSync(sync.word, sync.start, BASEBAND_RATE_HZ)
      const found = this.tracker.refine(nominal, SYNC_REACH_SAMPLES)
      if (found.coherence < LEAST_COHERENCE) return undefined
      sync = this.tracker.follow(found.sync, symbolCount).sync
      if (Math.abs(sync.deviation - 1) < SCALE_TOLERANCE) break
      const offset = scale.offset + (scale.gain * sync.carrierHz) / HERTZ_PER_AMPLITUDE
      scale = { gain: scale.gain * sync.deviation, offset }
    }

    const { iq, detector } = this
    const starts = fillEvenly(new Float64Array(symbolCount), sync.start, sync.samplesPerSymbol)
    const track = { ...sync, starts }
    return {
      sync: {
        ...inAudio,
        start: first + sync.start * step,
        samplesPerSymbol: sync.samplesPerSymbol * step,
      },
      metrics: detector.detect(iq, track),
      reconsider: (possibleLevels) => detector.reconsider(possibleLevels),
      measure: (levels) => this.meter.measure({ iq, mode: detector.mode, track, levels }),
    }
  }

  private modulate(first: number, frames: number, { gain, offset }: LevelScale): void {
    const hertzPerUnit = HERTZ_PER_AMPLITUDE / gain
    this.iq = this.buffer.take(2 * frames)
    remodulate(this.integral, this.iq, { first, rateHz: this.source.rateHz, offset, hertzPerUnit })
  }
}

/** Fills `iq` at 50 kS/s from the audio's position `first` on. `rateHz` is the audio's. */
export function remodulate(
  integral: AudioIntegral,
  iq: Float32Array,
  {
    first,
    rateHz,
    offset,
    hertzPerUnit,
  }: Record<'first' | 'rateHz' | 'offset' | 'hertzPerUnit', number>,
): void {
  const step = rateHz / BASEBAND_RATE_HZ
  const radiansPerUnit = (2 * Math.PI * hertzPerUnit) / rateHz
  for (let n = 0; 2 * n < iq.length; n++) {
    const phase = (integral.at(first + n * step) - offset * n * step) * radiansPerUnit
    iq[2 * n] = quickCos(phase)
    iq[2 * n + 1] = quickSin(phase)
  }
}
