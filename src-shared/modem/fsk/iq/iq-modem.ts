import { CoherentSearch } from '../coherent/coherent-search'
import { CoherentSynchroniser } from '../coherent/coherent-synchroniser'
import { BASEBAND_RATE_HZ, isCoherentMode, type Detector } from '../detectors/detector'
import { createDetector } from '../detectors/detectors'
import { NoncoherentDetector } from '../detectors/noncoherent-detector'
import { fillEvenly } from '../detectors/series'
import type { DetectorSettings } from '../detectors/settings'
import { History } from '../history'
import type { FskMode } from '../mode'
import {
  STEP_SECONDS,
  type Demodulation,
  type FskSignal,
  type Modem,
  type SignalQuality,
  type Followed,
  type Sync,
} from '../modem'
import type { Scope } from '../scope'
import { WordCores } from '../word-cores'
import { removeDc } from './dc-remover'
import { DiscriminatorPath } from './discriminator-path'
import { IqProbe } from './iq-probe'
import { ToneMeter } from '../detectors/tone-meter'
import { ToneSearch } from './tone-search'
import { ToneTracker } from './tone-tracker'

/**
 * Of the tones' magnitudes with a sync word. At an Es/N0 of 7 dB it is about 0.87. A signal whose
 * phase should be of use, but is not, is worth reading only if it is `clear`.
 */
const LEAST_CORRELATION = { found: 0.77, due: 0.6, clear: 0.9 }
/** With a symbol for the boxcar, this lets filters, AGC and loop settle and run out. */
const SETTLING_SAMPLES = 48
const STEP_SAMPLES = Math.round(STEP_SECONDS * BASEBAND_RATE_HZ)

/**
 * One channel's I/Q at 50 kS/s. The matched detector reads it in up to three ways: coherently where
 * the mode allows that, non-coherently, and through a discriminator. Any other reads it once.
 */
export class IqModem implements Modem {
  readonly rateHz = BASEBAND_RATE_HZ
  private readonly history: History
  private readonly words: WordCores
  private readonly searcher: CoherentSearch | ToneSearch
  private readonly coherent?: CoherentSynchroniser
  private readonly tracker: ToneTracker
  private readonly discriminator: DiscriminatorPath
  private readonly meter = new ToneMeter()
  private readonly detectors = new Map<FskMode, Detector>()
  private noncoherent?: Detector
  private withoutDc = 0
  private probe?: IqProbe

  constructor(
    signal: FskSignal,
    private settings: DetectorSettings,
  ) {
    const history = (this.history = new History(2, Math.ceil(signal.historySeconds * this.rateHz)))
    this.words = new WordCores(signal.syncWords)
    const [word] = signal.syncWords
    if (isCoherentMode(word.mode)) this.coherent = new CoherentSynchroniser(history)
    this.searcher = this.coherent
      ? new CoherentSearch(history, word)
      : new ToneSearch(history, { ...signal, syncWords: this.words.cores })
    this.tracker = new ToneTracker(history)
    this.discriminator = new DiscriminatorPath(history)
  }

  get end(): number {
    return this.history.end
  }

  append(samples: Float32Array): void {
    const { history } = this
    history.append(samples)
    for (; this.withoutDc + STEP_SAMPLES <= history.end; this.withoutDc += STEP_SAMPLES) {
      removeDc(history.view(this.withoutDc, this.withoutDc + STEP_SAMPLES))
    }
  }

  configure(settings: DetectorSettings): void {
    this.settings = settings
    this.detectors.clear()
    this.probe = undefined
  }

  *search(from: number, to: number): Iterable<Sync> {
    for (const candidate of this.searcher.find(from, to)) {
      if (this.words.isInDecoy(candidate)) continue
      const core = this.coherent?.accept(candidate) ?? this.locate(candidate, 'found')
      const sync = core && this.words.complete(core, (expected) => this.tracker.locate(expected))
      if (sync) yield sync
    }
  }

  confirm(expected: Sync): Sync | undefined {
    return this.coherent?.confirm(expected) ?? this.locate(expected, 'due')
  }

  *demodulate(rough: Sync, symbolCount: number): Iterable<Demodulation> {
    const { mode } = rough.word
    const chosen = this.detectors.get(mode) ?? createDetector(this.settings, mode)
    const isMatched = this.settings.detector === 'matched'
    this.detectors.set(mode, chosen)
    if (this.coherent) {
      const followed = this.coherent.follow(rough, symbolCount)
      yield this.detect(chosen, followed, followed.isStrong)
      const clear = this.locate(rough, 'clear')
      const second = isMatched ? (this.noncoherent ??= new NoncoherentDetector(mode)) : chosen
      if (clear) yield this.detect(second, this.tracker.follow(clear, symbolCount))
    } else {
      yield this.detect(chosen, this.tracker.follow(rough, symbolCount))
    }
    if (!isMatched) return
    for (const reading of this.discriminator.read(rough, symbolCount)) {
      yield { ...reading, measure: (levels) => this.measure(reading.sync, levels) }
    }
  }

  keepWaveform(sync: Sync, symbolCount: number): () => Float32Array {
    const { iq, start } = this.excerpt(sync, symbolCount)
    const kept = iq.slice()
    const probe = this.probeFor(sync.word.mode)
    return () => probe.waveform(kept, { ...sync, start }, symbolCount)
  }

  scope(sync: Sync, symbolCount: number): Scope {
    const { iq, start } = this.excerpt(sync, symbolCount)
    const scope = this.probeFor(sync.word.mode).scope(iq, { ...sync, start }, symbolCount)
    return { ...scope, startSeconds: (sync.start - start) / this.rateHz }
  }

  private locate(rough: Sync, need: keyof typeof LEAST_CORRELATION): Sync | undefined {
    const { sync, correlation } = this.tracker.locate(rough)
    return correlation >= LEAST_CORRELATION[this.coherent ? 'clear' : need] ? sync : undefined
  }

  private detect(
    detector: Detector,
    { sync, iq, track }: Followed,
    isStrong = false,
  ): Demodulation {
    return {
      sync,
      metrics: (isStrong && detector.detectQuickly?.(iq, track)) || detector.detect(iq, track),
      reconsider: (possibleLevels) => detector.reconsider(possibleLevels),
      measure: (levels) => this.meter.measure({ iq, mode: detector.mode, track, levels }),
    }
  }

  private measure(sync: Sync, levels: Uint8Array): SignalQuality {
    const { iq, start } = this.excerpt(sync, levels.length)
    const starts = fillEvenly(new Float64Array(levels.length), start, sync.samplesPerSymbol)
    return this.meter.measure({ iq, mode: sync.word.mode, track: { ...sync, starts }, levels })
  }

  private probeFor(mode: FskMode): IqProbe {
    if (this.probe?.mode !== mode) this.probe = new IqProbe(this.settings, mode)
    return this.probe
  }

  private excerpt(sync: Sync, symbolCount: number): { iq: Float32Array; start: number } {
    const first = Math.floor(sync.start - sync.samplesPerSymbol - SETTLING_SAMPLES)
    const end = Math.ceil(sync.start + (symbolCount + 1) * sync.samplesPerSymbol + SETTLING_SAMPLES)
    return { iq: this.history.excerpt(first, end), start: sync.start - first }
  }
}
