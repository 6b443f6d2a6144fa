// What the meters show. The window imports this file, so it stays free of signal processing.

export const LEVEL_METERS = ['level0', 'level1', 'level2', 'level3'] as const

export type MeterId =
  | 'carrier'
  | 'depth'
  | 'deviation'
  | 'besselNull'
  | 'pitch'
  | 'distortion'
  | 'balance'
  | (typeof LEVEL_METERS)[number]
  | 'spacing'
  | 'polarity'
  | 'symbolRate'
  | 'eye'
  | 'droop'
  | 'bandwidth'

/** `unjudged` has a value that may be the receiver's doing; `missing` has none. */
export type Verdict = 'good' | 'low' | 'high' | 'wrong' | 'unjudged' | 'missing'

export const VERDICT_LABELS: Record<Verdict, string> = {
  good: 'Good',
  low: 'Too low',
  high: 'Too high',
  wrong: 'Wrong',
  unjudged: 'Not judged',
  missing: 'No reading',
}

export interface MeterReading {
  id: MeterId
  label: string
  unit: string
  value?: number
  /** The value as shown, without its unit; a dash if there is none. */
  text: string
  /** The same thing seen another way, such as a tone's frequency beside its error. */
  detail?: string
  scale: [least: number, most: number]
  goodRange: [least: number, most: number]
  target: string
  verdict: Verdict
  /** What to turn, or why there is no value. Empty if all is well. */
  advice: string
}

/** One tone of the plan, as heard. */
export interface HeardTone {
  nominalHz: number
  frequencyHz: number
  /** In the unit of the waveform. */
  amplitude: number
}

/** `%` above an AM carrier, `Hz` from where the carrier belongs, or `FS`: uncalibrated audio. */
export type WaveformUnit = '%' | 'Hz' | 'FS'

export interface TuneTraces {
  /** I/Q from where the carrier belongs, or audio. */
  spectrum: { kind: 'iq' | 'audio'; firstHz: number; binHz: number; levelsDb: Float32Array }
  unit: WaveformUnit
  /** A few milliseconds of the demodulated signal. */
  waveform?: { stepMs: number; values: Float32Array }
  /** Traces of two symbols each, one after the other, with the eye in the middle. */
  eye?: { pointsPerTrace: number; values: Float32Array }
  tones: HeardTone[]
}

export interface TuneMeasurement {
  /** What the input holds, in a few words. */
  heard: string
  /** Of I/Q: the signal over the noise in 25 kHz. */
  snrDb?: number
  /** Of audio: the peak of what was measured, from which a calibration can be made. */
  audioPeak?: number
  /** Trouble with the input itself. */
  warnings: string[]
  readings: MeterReading[]
  traces?: TuneTraces
}

export function needsAttention({ verdict }: MeterReading): boolean {
  return verdict === 'low' || verdict === 'high' || verdict === 'wrong'
}
