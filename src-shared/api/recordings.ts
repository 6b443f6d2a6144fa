import * as z from 'zod'
import type { Span } from '../features/recordings/span'
import { probeTargetSchema } from '../features/recordings/tuning'
import type { Diagnosis, ReceiverEvent } from '../paging/receiver'
import {
  recordingOverridesSchema,
  type RecordingField,
  type RecordingInfo,
  type RecordingOverrides,
} from './recording-formats'
import { command } from './command'
import type { SpectrumFrame } from './station'

export type { Span }

export const LOOK_BACK_SECONDS = 30
export const LONGEST_LABEL = 80
export const LONGEST_COMMENT = 2000

/** A page or call of the open recording. Its `time` counts from the recording's start. */
export type RecordedPage = ReceiverEvent & { serial: number }

export interface RecordingState {
  /** Counts up with each file that is opened. */
  serial: number
  /** Counts up whenever the file is read in another way. */
  revision: number
  path: string
  name: string
  overrides: RecordingOverrides
  /** What decoding has found in place of a wrong guess. */
  revised?: RecordingOverrides
  /** Set once it is open. */
  info?: RecordingInfo & { frameCount: number }
  /** Why it is not, and what the user could tell to mend that. */
  problem?: string
  missing?: RecordingField[]
  /** The user's own annotations. */
  notes: Note[]
  diagnoses: Diagnosis[]
  /** From 0 to 1, while that work is under way. */
  decodedShare?: number
  savedShare?: number
  /** A remark on the latest decoding. */
  outcome?: string
}

export interface RecorderState {
  /** Where recordings go unless the user says otherwise. */
  defaultFolder: string
  running?: { path: string; seconds: number; isFinishing: boolean }
  /** The file that was written last. */
  latestPath?: string
}

export interface RecordingsTopics {
  recording: RecordingState | null
  /** In the order of their times. */
  recordingPages: RecordedPage[]
  recorder: RecorderState
}

const seconds = z.number().min(0)
const path = z.string().min(1).max(4096)
const name = z.string().max(32)
const nothing = z.undefined()
const isAscending = ([from, to]: [number, number]) => to > from

const spanSchema = z
  .tuple([seconds, seconds])
  .refine(isAscending, 'The selection must end after it starts')

const overviewRequestSchema = z.object({
  span: spanSchema,
  /** From the centre of I/Q. */
  bandHz: z.tuple([z.number(), z.number()]).refine(isAscending, 'The band is empty'),
})
export type OverviewRequest = z.infer<typeof overviewRequestSchema>

/** A spectrogram, column by column in time, each from its lowest frequency up. */
export interface Overview extends OverviewRequest {
  rowCount: number
  levelsDb: Int8Array
}

const viewRequestSchema = z.object({
  seconds,
  /** While playing: where the previous view was. */
  playedFrom: seconds.optional(),
  /** The spectrum is the mean from here on. */
  averagedFrom: seconds.optional(),
  tuning: probeTargetSchema,
})
export type ViewRequest = z.infer<typeof viewRequestSchema>

export const PLAYED_RATE_HZ = 24_000

/** What the plots show at one moment of a recording. */
export interface RecordingView {
  spectrum: SpectrumFrame
  /** The waterfall's rows, oldest first: all of them, or while playing only the new ones. */
  history: SpectrumFrame[]
  system: string
  inspection?: object
  /** At a standstill: the inspection a little later, when the receiver has made up its mind. */
  hindsight?: object
  /** While playing: the sound since `playedFrom`. */
  audio?: Float32Array
}

const decodeRequestSchema = z.object({
  /** Without it, the whole recording. */
  span: spanSchema.optional(),
  system: name.optional(),
  detector: name.optional(),
})
export type DecodeRequest = z.infer<typeof decodeRequestSchema>

const noteSchema = z.object({
  startFrame: z.int().min(0),
  frameCount: z.int().min(0).optional(),
  label: z.string().trim().min(1).max(LONGEST_LABEL),
  comment: z.string().max(LONGEST_COMMENT).optional(),
  lowerHz: z.number().optional(),
  upperHz: z.number().optional(),
})
export const notesSchema = z.array(noteSchema)
export type Note = z.infer<typeof noteSchema>

const takeSchema = z.object({
  direction: z.enum(['input', 'output']),
  ending: z.enum(['sigmf-meta', 'wav']),
  /** Empty for the default one. The file's name is always a new one. */
  folder: z.string().max(4096),
})
export type TakeRequest = z.infer<typeof takeSchema>

/** As much of a `HeardEntry` as says where its signal lies. */
const heardPlaceSchema = z.object({
  system: name,
  recipient: z.string().max(64),
  utcMs: z.number(),
  time: z.number(),
  duration: seconds,
  frequencyHz: z.number().optional(),
  offsetHz: z.number().optional(),
})
export type HeardPlace = z.infer<typeof heardPlaceSchema>

/** A temporary recording, and when the page starts in it. */
export interface Excerpt {
  path: string
  time: number
}

export const RECORDINGS_COMMANDS = {
  /** Whatever goes wrong is told in the topic `recording`. */
  openRecording: command(z.object({ path })),
  openDemo: command(z.object({ system: name })),
  rereadRecording: command(z.object({ overrides: recordingOverridesSchema })),
  closeRecording: command(nothing),
  /** Both give null if the recording was closed or read anew in the meantime. */
  surveyRecording: command(overviewRequestSchema).returning<Overview | null>(),
  viewRecording: command(viewRequestSchema).returning<RecordingView | null>(),
  /** Its pages replace those that were found in the span before. */
  decodeRecording: command(decodeRequestSchema),
  cancelDecoding: command(nothing),
  addNote: command(noteSchema),
  deleteNote: command(z.object({ index: z.int().min(0) })),
  /** A path without a folder lies in the default one. */
  saveSelection: command(z.object({ span: spanSchema, path, overwrite: z.boolean() })).returning<
    'saved' | 'exists' | 'cancelled'
  >(),
  cancelSaving: command(nothing),
  /** Returns the text of a CSV file. */
  exportRecordingPages: command(nothing).returning<string>(),
  startRecording: command(takeSchema),
  stopRecording: command(nothing),
  saveLastSeconds: command(takeSchema),
  /** Null if the page's signal has left the last seconds that are kept. */
  cutOutPage: command(heardPlaceSchema).returning<Excerpt | null>(),
}
