import { SAMPLES_PER_SYMBOL } from '../detectors/detector'
import { fillEvenly } from '../detectors/series'
import type { History } from '../history'
import type { Followed, Sync } from '../modem'
import { CoherentTracker } from './coherent-tracker'

/** A sync at an Eb/N0 of 4 dB has about 0.55. */
const LEAST_COHERENCE = { rough: 0.2, found: 0.3, due: 0.22, strong: 0.64 }
const REACH_SAMPLES = { rough: 3, fine: 1, due: 4 }
/** Lets filters, AGC and loop settle before the first symbol and run out after the last. */
const LEAD_SAMPLES = 4 * SAMPLES_PER_SYMBOL

/** Synchronisation by the carrier's phase. It reaches further into noise than any other. */
export class CoherentSynchroniser {
  private readonly tracker: CoherentTracker

  constructor(private readonly history: History) {
    this.tracker = new CoherentTracker(history)
  }

  /** What a search has found, refined, if its phase runs on as a sync's does. */
  accept(candidate: Sync): Sync | undefined {
    const rough = this.tracker.refine(candidate, REACH_SAMPLES.rough)
    if (rough.coherence < LEAST_COHERENCE.rough) return undefined
    const fine = this.tracker.refine(rough.sync, REACH_SAMPLES.fine)
    return fine.coherence >= LEAST_COHERENCE.found ? fine.sync : undefined
  }

  confirm(expected: Sync): Sync | undefined {
    const { sync, coherence } = this.tracker.refine(expected, REACH_SAMPLES.due)
    if (coherence < LEAST_COHERENCE.due) return undefined
    // A weak sync says less about timing and carrier than all the symbols before it did.
    const trust = Math.min(1, coherence ** 2)
    return {
      ...expected,
      start: expected.start + trust * (sync.start - expected.start),
      carrierHz: expected.carrierHz + trust * (sync.carrierHz - expected.carrierHz),
    }
  }

  follow(rough: Sync, symbolCount: number): Followed & { isStrong: boolean } {
    const { sync, leastCoherence } = this.tracker.follow(rough, symbolCount)
    const first = Math.floor(sync.start) - LEAD_SAMPLES
    const end = Math.ceil(sync.start + symbolCount * sync.samplesPerSymbol) + LEAD_SAMPLES
    const starts = fillEvenly(
      new Float64Array(symbolCount),
      sync.start - first,
      sync.samplesPerSymbol,
    )
    return {
      sync,
      iq: this.history.excerpt(first, end),
      track: { carrierHz: sync.carrierHz, deviation: sync.deviation, starts },
      isStrong: leastCoherence > LEAST_COHERENCE.strong,
    }
  }
}
