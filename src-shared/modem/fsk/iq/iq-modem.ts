import { LONG_BATCH_WORDS, WORD_SYMBOLS } from '../../../systems/ermes/constants'
import { BASEBAND_RATE_HZ, SAMPLES_PER_SYMBOL, type Detector } from '../detectors/detector'
import { createDetector } from '../detectors/detectors'
import { fillEvenly } from '../detectors/series'
import type { DetectorSettings } from '../detectors/settings'
import type { Scope } from '../../../systems/ermes/inspection'
import { removeDc } from './dc-remover'
import { History } from '../history'
import { IqMeter } from './iq-meter'
import { IqProbe } from './iq-probe'
import { IqSearch } from '../coherent/coherent-search'
import { IqTracker } from '../coherent/coherent-tracker'
import { HISTORY_SECONDS, STEP_SYMBOLS, type Demodulation, type Modem, type Sync } from '../modem'

/** A sync at an Eb/N0 of 4 dB has about 0.55. */
const LEAST_COHERENCE = { rough: 0.2, found: 0.3, due: 0.22, strong: 0.64 }
const REACH_SAMPLES = { rough: 3, fine: 1, due: 4 }
/** Lets filters, AGC and loop settle before the first symbol and run out after the last. */
const LEAD_SAMPLES = 4 * SAMPLES_PER_SYMBOL
const STEP_SAMPLES = STEP_SYMBOLS * SAMPLES_PER_SYMBOL

/** One channel's I/Q at 50 kS/s. All detectors share its synchronisation. */
export class IqModem implements Modem {
  readonly rateHz = BASEBAND_RATE_HZ
  private readonly history = new History(2, Math.ceil(HISTORY_SECONDS * BASEBAND_RATE_HZ))
  private readonly searcher = new IqSearch()
  private readonly tracker = new IqTracker(this.history)
  private readonly meter = new IqMeter()
  private readonly starts = new Float64Array(LONG_BATCH_WORDS * WORD_SYMBOLS)
  private withoutDc = 0
  private detector?: Detector
  private probe?: IqProbe

  constructor(private settings: DetectorSettings) {}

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
    this.detector = undefined
    this.probe = undefined
  }

  *search(from: number, to: number): Iterable<Sync> {
    for (const candidate of this.searcher.find(this.history, from, to)) {
      const rough = this.tracker.refine(candidate, REACH_SAMPLES.rough)
      if (rough.coherence < LEAST_COHERENCE.rough) continue
      const fine = this.tracker.refine(rough.sync, REACH_SAMPLES.fine)
      if (fine.coherence >= LEAST_COHERENCE.found) yield fine.sync
    }
  }

  confirm(expected: Sync): Sync | undefined {
    const { sync, coherence } = this.tracker.refine(expected, REACH_SAMPLES.due)
    if (coherence < LEAST_COHERENCE.due) return undefined
    // A weak sync says less about timing and carrier than the whole batch before it did.
    const trust = Math.min(1, coherence ** 2)
    return {
      ...expected,
      start: expected.start + trust * (sync.start - expected.start),
      carrierHz: expected.carrierHz + trust * (sync.carrierHz - expected.carrierHz),
    }
  }

  demodulate(rough: Sync, symbolCount: number): Demodulation[] {
    const { sync, leastCoherence } = this.tracker.follow(rough, symbolCount)
    const { iq, start } = this.excerpt(sync, symbolCount)
    const starts = fillEvenly(this.starts.subarray(0, symbolCount), start, sync.samplesPerSymbol)
    const track = { carrierHz: sync.carrierHz, deviation: sync.deviation, starts }
    const isStrong = leastCoherence > LEAST_COHERENCE.strong
    const detector = (this.detector ??= createDetector(this.settings))
    const demodulation: Demodulation = {
      sync,
      metrics: (isStrong && detector.glance?.(iq, track)) || detector.detect(iq, track),
      reconsider: (possibleLevels) => detector.reconsider(possibleLevels),
      measure: (levels) => this.meter.measure(iq, track, levels),
    }
    return [demodulation]
  }

  keepWaveform(sync: Sync, symbolCount: number): () => Float32Array {
    const { iq, start } = this.excerpt(sync, symbolCount)
    const kept = iq.slice()
    const probe = (this.probe ??= new IqProbe(this.settings))
    return () => probe.waveform(kept, { ...sync, start }, symbolCount)
  }

  scope(sync: Sync, symbolCount: number): Scope {
    const { iq, start } = this.excerpt(sync, symbolCount)
    this.probe ??= new IqProbe(this.settings)
    const startSeconds = (sync.start - start) / this.rateHz
    return { ...this.probe.scope(iq, { ...sync, start }, symbolCount), startSeconds }
  }

  private excerpt(sync: Sync, symbolCount: number): { iq: Float32Array; start: number } {
    const first = Math.floor(sync.start) - LEAD_SAMPLES
    const end = Math.ceil(sync.start + symbolCount * sync.samplesPerSymbol) + LEAD_SAMPLES
    return { iq: this.history.view(first, end), start: sync.start - first }
  }
}
