import * as z from 'zod'
import type { SignalFormat } from '../dsp/signal'
import type { Annotation } from '../features/recordings/span'

export type { Annotation }

export const LEAST_RATE_HZ = 1000
export const MOST_RATE_HZ = 64_000_000
export const MOST_AUDIO_RATE_HZ = 4_000_000
export const MOST_CENTER_HZ = 1e12
export const MOST_CHANNELS = 16

/** What a user may say about a recording. Each field replaces what the file says or suggests. */
export const recordingOverridesSchema = z.object({
  /** `cu8`, `cs16`, `cf32`, `s16`, `f32` and the like; a leading `c` means I/Q. */
  encoding: z.string().max(16).optional(),
  rateHz: z.number().min(LEAST_RATE_HZ).max(MOST_RATE_HZ).optional(),
  /** 0 means that it is not known. */
  centerHz: z.number().min(0).max(MOST_CENTER_HZ).optional(),
  kind: z.enum(['audio', 'iq']).optional(),
  /** A number counts from 1. `both` is the mean of all channels. */
  audioChannel: z
    .union([z.enum(['left', 'right', 'both']), z.int().min(1).max(MOST_CHANNELS)])
    .optional(),
  swapIq: z.boolean().optional(),
})

export type RecordingOverrides = z.infer<typeof recordingOverridesSchema>
export type RecordingField = keyof RecordingOverrides
export type AudioChannel = NonNullable<RecordingOverrides['audioChannel']>

export const FIELD_LABELS: Record<RecordingField, string> = {
  encoding: 'Sample format',
  rateHz: 'Sample rate',
  centerHz: 'Centre',
  kind: 'Signal',
  audioChannel: 'Channel',
  swapIq: 'Order',
}

/** One thing that reading rests on, and where it comes from. */
export interface Guess {
  field: RecordingField
  /** For people: `48000 Hz`, `I/Q`. */
  value: string
  /** Follows the value after a comma: `from the file name`. */
  reason: string
  source: 'user' | 'header' | 'name' | 'signal' | 'default'
}

export interface RecordingInfo {
  name: string
  /** `WAV`, `SigMF`, `raw`, `MP3`… */
  container: string
  format: SignalFormat
  /** As stored: I and Q count as two. */
  channelCount: number
  /** Unknown for a pipe. */
  frameCount?: number
  startUtcMs?: number
  guesses: Guess[]
  warnings: string[]
  annotations: Annotation[]
}
