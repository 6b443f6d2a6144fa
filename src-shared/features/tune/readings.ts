// What the meters show. The window imports this file, so it stays free of signal processing.
import type { HeardTone } from '../../paging/offers/tune'
import type { MeterFace } from '../../paging/offers/tune-meter'

/** Such as `carrier`, `deviation` or `level0`. A system may add its own. */
export type MeterId = string

export const levelMeterOf = (level: number): MeterId => `level${level}`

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

export interface MeterReading extends MeterFace {
  id: MeterId
  value?: number
  /** The value as shown, without its unit; a dash if there is none. */
  text: string
  /** The same thing seen another way, such as a tone's frequency beside its error. */
  detail?: string
  verdict: Verdict
  /** What to turn, or why there is no value. Empty if all is well. */
  advice: string
  falsifiesLevel?: boolean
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

export function hasValue(reading: MeterReading): reading is MeterReading & { value: number } {
  return reading.value !== undefined
}

/** Whether it is the meter by which the audio level is set. */
export function isLevel({ id }: MeterReading): boolean {
  return id === 'depth' || id === 'deviation'
}

/** Whether the audio level moves it. */
export function followsLevel(reading: MeterReading): boolean {
  return isLevel(reading) || /^(level\d|besselNull|bandwidth)$/.test(reading.id)
}

/** What `heard` says while too little has come in. */
export const MEASURING = 'Measuring…'
export const TOO_NOISY = 'The signal is too noisy for this. Bring the receiver closer.'
