// Timing, carrier and deviation from the magnitudes of the matched filters alone. It asks nothing of
// the carrier's phase, so it serves any modulation index, a clock that is far off, and echoes.
import { ReusedBuffer } from '../../../dsp/reused-buffer'
import { amplitudeOf, BASEBAND_RATE_HZ } from '../detectors/detector'
import { fillEvenly } from '../detectors/series'
import { ToneBank } from '../detectors/tone-bank'
import { strongestLevel, toneEnergy } from '../detectors/tone-filters'
import type { History } from '../history'
import type { Followed, Match, Sync } from '../modem'
import { patternOf } from '../sync-word'
import { recoverTiming, timingGrid, withTiming } from '../timing-recovery'
import { ToneMeter } from '../detectors/tone-meter'

/** A sync word is located to an eighth of a symbol, and within half a symbol. */
const FINE_HOPS_PER_SYMBOL = 8
const REACH_HOPS = 4
/** Room for the clock to move, and for a detector's filters to settle. */
const LEAD_SYMBOLS = 8

export class ToneTracker {
  private readonly bank = new ToneBank()
  private readonly meter = new ToneMeter()
  private readonly series = new ReusedBuffer()

  constructor(private readonly history: History) {}

  /** Refines a sync whose tones are known to within half the symbol rate. */
  locate(rough: Sync): Match {
    const { word, samplesPerSymbol } = rough
    const { iq, start, first } = this.excerpt(rough, word.levels.length)
    const hopSamples = samplesPerSymbol / FINE_HOPS_PER_SYMBOL
    const hops = new Float64Array(word.levels.length * FINE_HOPS_PER_SYMBOL + 2 * REACH_HOPS)
    const contrasts = this.contrasts(
      iq,
      rough,
      fillEvenly(hops, start - REACH_HOPS * hopSamples, hopSamples),
    )
    const gains = Array.from(
      { length: 2 * REACH_HOPS + 1 },
      (_, hop) => patternOf(word).fit(contrasts, hop, FINE_HOPS_PER_SYMBOL).gain,
    )
    const bestStart = hops[Math.max(0, gains.indexOf(Math.max(...gains)))]
    const starts = fillEvenly(new Float64Array(word.levels.length), bestStart, samplesPerSymbol)
    const known = { iq, mode: word.mode, track: { ...rough, starts }, levels: word.levels }
    const sync = { ...rough, ...this.meter.retune(known, 'all'), start: first + bestStart }
    return { sync, correlation: patternOf(word).fit(this.contrasts(iq, sync, starts)).correlation }
  }

  /** Follows the symbols from a sync on. The result is valid until the history is used again. */
  follow(rough: Sync, symbolCount: number): Followed {
    const { mode } = rough.word
    const { hopCount, hopSamples } = timingGrid(rough, symbolCount, BASEBAND_RATE_HZ)
    const { iq, start, first } = this.excerpt(
      rough,
      (hopCount * hopSamples) / rough.samplesPerSymbol,
    )
    const hops = fillEvenly(new Float64Array(hopCount), start, hopSamples)
    const metric = this.strongestMagnitudes(
      this.bank.tune(mode, rough).correlate(iq, hops),
      hopCount,
    )
    const edges = recoverTiming(metric, hopSamples, { sync: { ...rough, start }, symbolCount })
    const starts = edges.subarray(0, symbolCount)
    const tones = this.bank.correlate(iq, starts)
    const levels = new Uint8Array(symbolCount).map((_, n) => strongestLevel(tones, n))
    const tuning = this.meter.retune({ iq, mode, track: { ...rough, starts }, levels }, 'steady')
    const sync = { ...withTiming(rough, edges), ...tuning, start: first + edges[0] }
    return { sync, iq, track: { ...tuning, starts } }
  }

  private excerpt({ start, samplesPerSymbol }: Sync, symbolCount: number) {
    const first = Math.floor(start - LEAD_SYMBOLS * samplesPerSymbol)
    const end = Math.ceil(start + (symbolCount + LEAD_SYMBOLS) * samplesPerSymbol)
    return { iq: this.history.excerpt(first, end), start: start - first, first }
  }

  /** For each start, the filters' magnitudes weighted by their levels' amplitudes. */
  private contrasts(iq: Float32Array, sync: Sync, starts: Float64Array): Float32Array {
    const { mode } = sync.word
    const tones = this.bank.tune(mode, sync).correlate(iq, starts)
    const contrasts = this.series.take(starts.length).fill(0)
    for (let n = 0; n < starts.length; n++) {
      for (let level = 0; level < mode.levels; level++) {
        contrasts[n] += amplitudeOf(level, mode.levels) * Math.sqrt(toneEnergy(tones, n, level))
      }
    }
    return contrasts
  }

  private strongestMagnitudes(tones: Float32Array, count: number): Float32Array {
    const metric = this.series.take(count)
    for (let n = 0; n < count; n++)
      metric[n] = Math.sqrt(toneEnergy(tones, n, strongestLevel(tones, n)))
    return metric
  }
}
