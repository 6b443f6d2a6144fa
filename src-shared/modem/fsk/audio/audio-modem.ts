import { Remodulator, scaleDespiteClicks } from './remodulator'
import { hertzPerAmplitude, isCoherentMode } from '../detectors/detector'
import { History } from '../history'
import {
  byStart,
  HOPS_PER_SYMBOL,
  WAVEFORM_PEAK,
  type Demodulation,
  type FskSignal,
  type Modem,
  type Sync,
} from '../modem'
import { thresholdsHz, type Scope } from '../scope'
import { WordCores } from '../word-cores'
import { PATH_MODELS } from './audio-equaliser'
import { AudioIntegral, type AudioSource } from './audio-integral'
import { AudioReader } from './audio-reader'
import { AudioSearch } from './audio-search'
import { ToneRemodulator } from './tone-remodulator'

const LEAST_DUE_CORRELATION = 0.65
const SCOPE_POINTS_PER_SYMBOL = 16

/** A discriminator's audio, of any level, offset and polarity. */
export class AudioModem implements Modem, AudioSource {
  private readonly history: History
  private readonly words: WordCores
  private readonly searcher: AudioSearch
  private readonly reader = new AudioReader(this)
  private readonly integral = new AudioIntegral(this)
  private remodulator?: Remodulator
  private toneRemodulator?: ToneRemodulator
  /** From the latest sync that was read. Before the first, full scale stands for the outer levels. */
  private scale: { hertzPerUnit: number; offset: number }

  constructor(
    readonly rateHz: number,
    signal: FskSignal,
  ) {
    this.words = new WordCores(signal.syncWords)
    this.searcher = new AudioSearch(this, this.words.cores)
    this.history = new History(1, Math.ceil(signal.historySeconds * rateHz))
    this.scale = { hertzPerUnit: signal.syncWords[0].mode.deviationHz, offset: 0 }
  }

  get end(): number {
    return this.history.end
  }

  append(samples: Float32Array): void {
    this.history.append(samples)
  }

  excerpt(first: number, end: number): Float32Array {
    return this.history.excerpt(first, end)
  }

  configure(): void {
    // The radio's own discriminator has done the detecting.
  }

  search(from: number, to: number): Sync[] {
    const { searcher, words } = this
    const found: Sync[] = []
    for (const core of searcher.find(from, to, (rough) => words.isInDecoy(rough))) {
      const sync = words.complete(core, (expected) => searcher.locate(expected))
      if (sync) found.push(sync)
    }
    return found.sort(byStart)
  }

  confirm(expected: Sync): Sync | undefined {
    const { sync, correlation } = this.searcher.locate(expected)
    return correlation >= LEAST_DUE_CORRELATION ? sync : undefined
  }

  *demodulate(rough: Sync, symbolCount: number): Iterable<Demodulation> {
    const { reader } = this
    const { mode } = rough.word
    let timed = rough
    for (const reading of reader.read(rough, symbolCount)) {
      timed = reading.sync
      const { gain, offset } = reader.scale
      this.scale = { hertzPerUnit: hertzPerAmplitude(mode) / Math.abs(gain), offset }
      yield reading
    }
    if (rough.deEmphasised) {
      // Flat audio can match a sync word better when emphasised, by chance.
      const flat = this.confirm({ ...rough, deEmphasised: false, audioPath: undefined })
      if (flat) yield* this.demodulate(flat, symbolCount)
      return
    }
    const reading = isCoherentMode(mode)
      ? this.remodulateCoherently(rough, symbolCount)
      : this.remodulate(timed)
    if (reading) {
      const levelDb = reader.levelDb(mode)
      yield {
        ...reading,
        sync: { ...reading.sync, audioPath: rough.audioPath ?? PATH_MODELS[0] },
        measure: (levels) => ({ ...reading.measure(levels), levelDb }),
      }
    }
    if (!isCoherentMode(mode)) yield* reader.readClipped(rough, symbolCount)
  }

  keepWaveform(sync: Sync, symbolCount: number): () => Float32Array {
    const hertzAt = this.trace(sync, symbolCount)
    const unitHz = (Math.sign(sync.deviation) * sync.word.mode.deviationHz) / WAVEFORM_PEAK
    const waveform = new Float32Array(symbolCount * HOPS_PER_SYMBOL).map(
      (_, hop) => hertzAt(hop / HOPS_PER_SYMBOL) / unitHz,
    )
    return () => waveform
  }

  scope(sync: Sync, symbolCount: number): Scope {
    const { mode } = sync.word
    const hertzAt = this.trace(sync, symbolCount)
    const points = SCOPE_POINTS_PER_SYMBOL
    return {
      mode,
      startSeconds: (sync.start - sync.samplesPerSymbol / 2) / this.rateHz,
      rateHz: (this.rateHz / sync.samplesPerSymbol) * points,
      outputHz: new Float32Array((symbolCount + 1) * points).map((_, n) =>
        hertzAt(n / points - 0.5),
      ),
      firstDecision: points,
      samplesPerSymbol: points,
      thresholdsHz: thresholdsHz(mode, { carrierHz: 0, deviation: 1 }),
      levelsHz: new Float32Array(symbolCount).map((_, n) => hertzAt(n + 0.5)),
    }
  }

  private remodulate(sync: Sync): Demodulation | undefined {
    const { heard, scale } = this.reader
    this.toneRemodulator ??= new ToneRemodulator(this)
    return this.toneRemodulator.demodulate({ sync, values: heard, scale })
  }

  private remodulateCoherently(rough: Sync, symbolCount: number): Demodulation | undefined {
    const { heard, scale } = this.reader
    this.remodulator ??= new Remodulator(this)
    return this.remodulator.demodulate(rough, symbolCount, scaleDespiteClicks(heard, scale))
  }

  /** The mean over one symbol's time, about a moment that is counted in symbols from the sync. */
  private trace(sync: Sync, symbolCount: number): (symbols: number) => number {
    const { integral, scale } = this
    const { start, samplesPerSymbol: width, deEmphasised } = sync
    integral.load(start - 2 * width, start + (symbolCount + 2) * width)
    return (symbols) => {
      const mean = integral.mean(start + symbols * width, width, deEmphasised)
      return (mean - scale.offset) * scale.hertzPerUnit
    }
  }
}
