import { powerToDb } from '../../../dsp/decibels'
import { ReusedBuffer } from '../../../dsp/reused-buffer'
import { amplitudeOf, HERTZ_PER_AMPLITUDE } from '../detectors/detector'
import { SoftSlicer } from '../detectors/soft-slicer'
import type { Scope } from '../../../systems/ermes/inspection'
import { AudioEqualiser, PATH_MODELS } from './audio-equaliser'
import { AudioPath, DECISION_DELAY, fitSync, interpolate, PATH_RATE_HZ } from './audio-path'
import {
  findPeaks,
  HOPS_PER_SYMBOL,
  PEAK_REACH_HOPS,
  SYNC_LEVELS,
  type Demodulation,
  type Modem,
  type SignalQuality,
  type Sync,
} from '../modem'
import { scaleDespiteClicks, type AudioScale, type Remodulator } from '../coherent/remodulator'
import { SymbolClock } from '../coherent/symbol-clock'

const DE_EMPHASIS_HZ = 300
const LEAST_SCORE = { found: 0.75, due: 0.65 }
const STRETCH_SYMBOLS = SYNC_LEVELS.length
/** Room for the clock to move while it is followed. */
const LEAD_SAMPLES = 12 * HOPS_PER_SYMBOL
/** Of the value midway between two symbols, in amplitudes squared. */
const LEAST_EDGE_VARIANCE = 0.1
/** Random symbols behind the shaping filter, in amplitudes squared. */
const MEAN_POWER = 4.4
/** The boxcar passes the noise of half the symbol rate, a quarter of the bit rate. */
const BIT_RATE_OVER_NOISE_BANDWIDTH = 4
const SCOPE_OVERSAMPLING = 4

/** A discriminator's audio at 12.5 kS/s, of any level, offset and polarity. */
export class AudioModem implements Modem {
  readonly rateHz = PATH_RATE_HZ
  private readonly flat = new AudioPath()
  private readonly emphasised = new AudioPath(DE_EMPHASIS_HZ)
  private readonly equaliser = new AudioEqualiser()
  private readonly slicer = new SoftSlicer()
  private readonly heard = new ReusedBuffer()
  private readonly equalised = new ReusedBuffer()
  /** From the latest sync. Before the first, full scale stands for the outer levels. */
  private scale: AudioScale = { gain: 1 / 3, offset: 0 }

  /** The remodulator is fed the same audio at its own rate. */
  constructor(private readonly remodulator: Remodulator) {}

  get end(): number {
    return this.flat.end
  }

  append(samples: Float32Array): void {
    this.flat.append(samples)
    this.emphasised.append(samples)
  }

  configure(): void {
    // The radio's own discriminator has done the detecting.
  }

  search(from: number, to: number): Sync[] {
    const find = (deEmphasised: boolean) =>
      this.findSyncs({ from, to, deEmphasised, least: LEAST_SCORE.found })
    // Audio that is flat also matches when emphasised, and is better read as it is.
    const byTime = (a: Sync, b: Sync) => Math.trunc((a.start - b.start) / PEAK_REACH_HOPS)
    return [...find(false), ...find(true)].sort(byTime)
  }

  confirm(expected: Sync): Sync | undefined {
    const from = Math.round(expected.start) - HOPS_PER_SYMBOL
    const to = from + 2 * HOPS_PER_SYMBOL
    const { deEmphasised = false, deviation } = expected
    const [sync] = this.findSyncs({ from, to, deEmphasised, least: LEAST_SCORE.due })
    const isThere = sync && sync.start < to && sync.deviation === deviation
    return isThere ? { ...expected, start: sync.start } : undefined
  }

  *demodulate(rough: Sync, symbolCount: number): Iterable<Demodulation> {
    const heard = this.heard.take(symbolCount)
    const equalised = this.equalised.take(symbolCount)
    const sync = this.readSymbols(rough, heard)
    const measure = (levels: Uint8Array) => this.measure(equalised, levels)
    for (const model of rough.audioPath ? [rough.audioPath, ...PATH_MODELS] : PATH_MODELS) {
      this.equaliser.equalise(heard, equalised, model)
      yield {
        sync: { ...sync, audioPath: this.equaliser.learned() },
        metrics: this.slicer.slice(equalised),
        reconsider: (possibleLevels) => this.slicer.reconsider(possibleLevels),
        measure,
      }
    }

    if (rough.deEmphasised) return
    const startSeconds = rough.start / this.rateHz
    const reading = this.remodulator.demodulate(
      { startSeconds, symbolCount },
      scaleDespiteClicks(heard, this.scale),
    )
    if (!reading) return
    const { metrics, reconsider } = reading
    const start = reading.startSeconds * this.rateHz
    const samplesPerSymbol = reading.symbolSeconds * this.rateHz
    yield {
      sync: { audioPath: PATH_MODELS[0], ...rough, start, samplesPerSymbol },
      metrics,
      reconsider,
      measure: (levels) => ({ ...reading.measure(levels), levelDb: this.levelDb }),
    }
  }

  keepWaveform(sync: Sync, symbolCount: number): () => Float32Array {
    const { samples, firstDecision } = this.excerpt(sync, symbolCount)
    const { gain, offset } = this.scale
    const first = firstDecision - HOPS_PER_SYMBOL / 2
    const hopSamples = sync.samplesPerSymbol / HOPS_PER_SYMBOL
    const waveform = new Float32Array(symbolCount * HOPS_PER_SYMBOL).map(
      (_, hop) => (interpolate(samples, first + hop * hopSamples) - offset) / gain,
    )
    return () => waveform
  }

  scope(sync: Sync, symbolCount: number): Scope {
    const { samples, firstDecision } = this.excerpt(sync, symbolCount)
    const { gain, offset } = this.scale
    const hertzAt = (position: number) =>
      ((interpolate(samples, position) - offset) / Math.abs(gain)) * HERTZ_PER_AMPLITUDE
    const first = firstDecision - HOPS_PER_SYMBOL
    const length = (symbolCount + 1) * HOPS_PER_SYMBOL * SCOPE_OVERSAMPLING
    return {
      startSeconds: (sync.start + DECISION_DELAY - HOPS_PER_SYMBOL) / this.rateHz,
      rateHz: this.rateHz * SCOPE_OVERSAMPLING,
      outputHz: new Float32Array(length).map((_, n) => hertzAt(first + n / SCOPE_OVERSAMPLING)),
      firstDecision: HOPS_PER_SYMBOL * SCOPE_OVERSAMPLING,
      samplesPerSymbol: sync.samplesPerSymbol * SCOPE_OVERSAMPLING,
      thresholdsHz: [-2 * HERTZ_PER_AMPLITUDE, 0, 2 * HERTZ_PER_AMPLITUDE],
      levelsHz: new Float32Array(symbolCount).map((_, n) =>
        hertzAt(firstDecision + n * sync.samplesPerSymbol),
      ),
    }
  }

  private get levelDb(): number {
    return powerToDb(MEAN_POWER * this.scale.gain ** 2)
  }

  private findSyncs(range: { from: number; to: number; deEmphasised: boolean; least: number }) {
    const { from, to, deEmphasised, least } = range
    const first = from + Math.floor(DECISION_DELAY) - 1
    const path = deEmphasised ? this.emphasised : this.flat
    const scores = path.correlate(first, to - from + PEAK_REACH_HOPS + 2)
    return findPeaks(scores.subarray(1, -1), to - from, least).map((hop): Sync => {
      const [before, peak, after] = scores.subarray(hop, hop + 3)
      const vertex = (before - after) / (2 * (before - 2 * peak + after)) || 0
      return {
        start: first + 1 + hop + Math.max(-1, Math.min(1, vertex)) - DECISION_DELAY,
        samplesPerSymbol: HOPS_PER_SYMBOL,
        carrierHz: 0,
        deviation: Math.sign(peak),
        deEmphasised,
      }
    })
  }

  private excerpt(sync: Sync, symbolCount: number) {
    const first = Math.floor(sync.start) - LEAD_SAMPLES
    const end = Math.ceil(sync.start + symbolCount * sync.samplesPerSymbol) + LEAD_SAMPLES
    const path = sync.deEmphasised ? this.emphasised : this.flat
    return { samples: path.view(first, end), firstDecision: sync.start - first + DECISION_DELAY }
  }

  /** Follows the clock by the values midway between symbols, which neither offset nor droop moves. */
  private readSymbols(sync: Sync, heard: Float32Array): Sync {
    const { samples, firstDecision } = this.excerpt(sync, heard.length)
    const clock = new SymbolClock({ ...sync, start: firstDecision }, HOPS_PER_SYMBOL)
    const valueAt = (symbol: number) => interpolate(samples, clock.startOf(symbol)) || 0
    for (let n = 0; n < SYNC_LEVELS.length; n++) heard[n] = valueAt(n)
    const { gain, offset } = (this.scale = fitSync(heard))

    for (let first = 0; first < heard.length; first += STRETCH_SYMBOLS) {
      const end = Math.min(heard.length, first + STRETCH_SYMBOLS)
      let product = 0
      let steps = 1e-9
      let squares = 0
      for (let n = first; n < end; n++) {
        heard[n] = (valueAt(n) - offset) / gain
        if (n === 0) continue
        const edge = (valueAt(n - 0.5) - offset) / gain - (heard[n] + heard[n - 1]) / 2
        const step = heard[n] - heard[n - 1]
        product += edge * step
        steps += step * step
        squares += edge * edge
      }
      const variance = (LEAST_EDGE_VARIANCE + squares / STRETCH_SYMBOLS) / steps
      clock.correct((first + end) / 2, product / steps, variance)
    }
    const start = sync.start + clock.start - firstDecision
    return { ...sync, start, samplesPerSymbol: clock.samplesPerSymbol }
  }

  private measure(values: Float32Array, levels: Uint8Array): SignalQuality {
    const inner = { sum: 1, count: 1 }
    const outer = { sum: 3, count: 1 }
    let noise = 1e-4
    for (let n = SYNC_LEVELS.length; n < levels.length; n++) {
      const amplitude = amplitudeOf(levels[n])
      const group = Math.abs(amplitude) === 1 ? inner : outer
      group.sum += values[n] * Math.sign(amplitude)
      group.count++
      noise += (values[n] - amplitude) ** 2 / levels.length
    }
    const { spill, highPassHz } = this.equaliser
    return {
      levelDb: this.levelDb,
      snrDb: powerToDb(MEAN_POWER / (BIT_RATE_OVER_NOISE_BANDWIDTH * noise)),
      audio: { spill, highPassHz, levelRatio: outer.sum / outer.count / (inner.sum / inner.count) },
    }
  }
}
