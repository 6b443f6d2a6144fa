import { createDemodulator } from './demodulators'
import { likeliestLevel, SAMPLES_PER_SYMBOL, type Detector } from './detector'
import { FrequencyDetector } from './frequency-detector'
import { MatchedDetector } from './matched-detector'
import type { DetectorSettings } from './settings'

export function createDetector(settings: DetectorSettings): Detector {
  if (settings.detector === 'matched') return new MatchedDetector()
  return new FrequencyDetector(createDemodulator(settings))
}

export interface KnownTiming {
  /** Where the first symbol begins in the I/Q, after any delay of the modulator. */
  firstSample: number
  symbolCount: number
  /** 16 unless a clock is off. */
  samplesPerSymbol?: number
  /** What the detector is told, which need not be true. 0 unless given. */
  carrierHz?: number
}

/** Hard decisions, as levels from 0 to 3, on symbols that need not form batches. */
export function detectLevels(
  detector: Detector,
  iq: Float32Array,
  timing: KnownTiming,
): Uint8Array {
  const { firstSample, symbolCount, samplesPerSymbol = SAMPLES_PER_SYMBOL, carrierHz = 0 } = timing
  const starts = new Float64Array(symbolCount).map((_, n) => firstSample + n * samplesPerSymbol)
  const metrics = detector.detect(iq, { starts, carrierHz, deviation: 1 })
  return new Uint8Array(symbolCount).map((_, symbol) => likeliestLevel(metrics, symbol))
}
