import { createDemodulator } from './demodulators'
import {
  BASEBAND_RATE_HZ,
  COHERENT_MODE,
  isCoherentMode,
  likeliestLevel,
  type Detector,
} from './detector'
import { FrequencyDetector } from './frequency-detector'
import { MatchedDetector } from './matched-detector'
import { NoncoherentDetector } from './noncoherent-detector'
import type { DetectorSettings } from './settings'

export function createDetector(settings: DetectorSettings, mode = COHERENT_MODE): Detector {
  if (settings.detector !== 'matched') {
    return new FrequencyDetector(createDemodulator(settings, mode), mode)
  }
  return isCoherentMode(mode) ? new MatchedDetector() : new NoncoherentDetector(mode)
}

export interface KnownTiming {
  /** Where the first symbol begins in the I/Q, after any delay of the modulator. */
  firstSample: number
  symbolCount: number
  /** The nominal number unless a clock is off. */
  samplesPerSymbol?: number
  /** What the detector is told, which need not be true. 0 unless given. */
  carrierHz?: number
}

/** Hard decisions, as levels from 0 up, on symbols that need not form batches. */
export function detectLevels(
  detector: Detector,
  iq: Float32Array,
  timing: KnownTiming,
): Uint8Array {
  const { firstSample, symbolCount, carrierHz = 0 } = timing
  const samplesPerSymbol = timing.samplesPerSymbol ?? BASEBAND_RATE_HZ / detector.mode.symbolRateHz
  const starts = new Float64Array(symbolCount).map((_, n) => firstSample + n * samplesPerSymbol)
  const metrics = detector.detect(iq, { starts, carrierHz, deviation: 1 })
  return new Uint8Array(symbolCount).map((_, symbol) => likeliestLevel(metrics, symbol))
}
