// Joint estimation of timing, carrier and deviation for the coherent case. Each segment of symbols gives
// three errors with their variances, and a Kalman filter for each weighs them: x += K·(z − x), with the
// Kalman gain K = P / (P + R).
import { SAMPLES_PER_SYMBOL, type ToneTuning } from '../detectors/detector'
import { fillEvenly } from '../detectors/series'
import { ToneFilters } from '../detectors/tone-filters'
import type { History } from '../history'
import type { Sync } from '../modem'
import type { SyncWord } from '../sync-word'
import { ErrorDetectors, HERTZ_PER_RADIAN, type SegmentErrors } from './error-detectors'
import { SymbolClock } from './symbol-clock'

/** A sync word has at least so many symbols. */
const SEGMENT_SYMBOLS = 30
/** What follows a sync word tends to change level often, and so says most of the timing. */
const HEAD_SYMBOLS = 4 * SEGMENT_SYMBOLS
/** Below this a segment is taken for noise, and moves nothing. */
const LEAST_COHERENCE = 0.2
/** One outer tone of a neighbouring signal, coming and going, also looks much like a sync. */
const LEAST_BALANCE = 0.2
/** Standard deviations: of the carrier as the sync gives it, and of its drift in a segment. */
const CARRIER_SPREAD_HZ = 150
const CARRIER_DRIFT_HZ = 4
const DEVIATION_SPREAD = 0.04
const MOST_DEVIATION_ERROR = 0.3
/** A deviation within this many standard errors of the nominal one is taken to be exact. */
const EXACT_WITHIN = 2.5
/** Above this, about 7 dB, one segment in several tells enough. */
const AMPLE_COHERENCE = 0.7
const AMPLE_STRIDE = 5
/** The filters are made anew when the estimates have moved so far. */
const RETUNE_HZ = 80
const RETUNE_DEVIATION = 0.01

/** A value and its variance, which each measurement narrows. */
class ScalarKalman {
  constructor(
    public value: number,
    public variance: number,
  ) {}

  add(measured: number, variance: number): void {
    const kalmanGain = this.variance / (this.variance + variance)
    this.value += kalmanGain * (measured - this.value)
    this.variance *= 1 - kalmanGain
  }
}

/** Finds timing, carrier and deviation from the continuity of the phase between symbols. */
export class CoherentTracker {
  private readonly filters = new ToneFilters()
  private readonly detectors = new ErrorDetectors()
  private readonly starts = new Float64Array(SEGMENT_SYMBOLS)
  private tuning: ToneTuning = { carrierHz: 0, deviation: 1 }

  constructor(private readonly history: Pick<History, 'view'>) {}

  /** Tries each sample within `reach` of a rough sync. */
  refine(rough: Sync, reach: number): { sync: Sync; coherence: number } {
    this.tune(rough)
    let { start } = rough
    let best = this.read(start, rough.word)
    for (let shift = -reach; shift <= reach; shift++) {
      const reading = shift === 0 ? best : this.read(rough.start + shift, rough.word)
      if (reading.fit <= best.fit) continue
      best = reading
      start = rough.start + shift
    }
    start -= Math.max(-1, Math.min(1, best.timingError.value * SAMPLES_PER_SYMBOL || 0))
    const sync = { ...rough, start, carrierHz: rough.carrierHz + best.carrierErrorHz }
    return { sync, coherence: best.balance < LEAST_BALANCE ? 0 : best.coherence }
  }

  /** Follows the symbols from a sync on, and returns what fits them best as a whole. */
  follow(sync: Sync, symbolCount: number): { sync: Sync; leastCoherence: number } {
    const clock = new SymbolClock(sync, SAMPLES_PER_SYMBOL)
    const carrier = new ScalarKalman(sync.carrierHz, CARRIER_SPREAD_HZ ** 2)
    const meanCarrier = new ScalarKalman(sync.carrierHz, CARRIER_SPREAD_HZ ** 2)
    const deviation = new ScalarKalman(sync.deviation, DEVIATION_SPREAD ** 2)
    this.tune(sync)
    let leastCoherence = 1
    for (let first = 0, stride = 1; first < symbolCount; first += stride * SEGMENT_SYMBOLS) {
      const { tuning } = this
      const reading = this.read(clock.startOf(first), first === 0 ? sync.word : undefined)
      carrier.variance += stride * CARRIER_DRIFT_HZ ** 2
      leastCoherence = Math.min(leastCoherence, reading.coherence)
      stride = first >= HEAD_SYMBOLS && reading.coherence > AMPLE_COHERENCE ? AMPLE_STRIDE : 1
      if (reading.coherence < LEAST_COHERENCE) continue

      const { variance, timingError, deviationError } = reading
      const carrierHz = tuning.carrierHz + reading.carrierErrorHz
      const carrierVariance = (variance * HERTZ_PER_RADIAN ** 2) / SEGMENT_SYMBOLS
      clock.correct(first + SEGMENT_SYMBOLS / 2, timingError.value, variance / timingError.weight)
      carrier.add(carrierHz, carrierVariance)
      meanCarrier.add(carrierHz, carrierVariance)
      deviation.add(tuning.deviation + deviationError.value, variance / deviationError.weight)
      const hasMoved =
        Math.abs(carrier.value - tuning.carrierHz) > RETUNE_HZ ||
        Math.abs(deviation.value - tuning.deviation) > RETUNE_DEVIATION
      if (hasMoved) this.tune({ carrierHz: carrier.value, deviation: deviation.value })
    }

    const nominal = Math.sign(sync.deviation)
    const error = Math.abs(deviation.value - nominal)
    const isOff = error > EXACT_WITHIN * Math.sqrt(deviation.variance)
    const fitted = {
      word: sync.word,
      start: clock.start,
      samplesPerSymbol: clock.samplesPerSymbol,
      carrierHz: meanCarrier.value,
      deviation: isOff && error < MOST_DEVIATION_ERROR ? deviation.value : nominal,
    }
    return { sync: fitted, leastCoherence }
  }

  private tune(tuning: ToneTuning): void {
    this.tuning = tuning
    this.filters.tune(tuning)
  }

  private read(start: number, known?: SyncWord): SegmentErrors {
    const first = Math.floor(start)
    const starts = fillEvenly(this.starts, start - first, SAMPLES_PER_SYMBOL)
    const iq = this.history.view(first, first + starts.length * SAMPLES_PER_SYMBOL + 1)
    return this.detectors.detect(this.filters.correlate(iq, starts), this.tuning, known?.levels)
  }
}
