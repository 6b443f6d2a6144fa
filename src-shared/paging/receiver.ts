import type { SignalFormat } from '../dsp/signal'

/** What pages and calls of every system have. Each system adds fields of its own. */
export interface Heard {
  system: string
  /** The start, in seconds from the start of the input. */
  time: number
  /** In seconds. */
  duration: number
  /** The ID or address in its one canonical spelling. */
  recipient: string
  text?: string
  damaged?: boolean
  /** The channel's name and frequency, where they are known. */
  channel?: string
  frequencyHz?: number
  /** Where the carrier was found, from the centre of an I/Q input. */
  offsetHz?: number
  /** How far that is from the frequency that was meant: an error of either side's crystal. */
  carrierErrorHz?: number
  carrierErrorPpm?: number
  /** Relative to full scale. */
  levelDb: number
  /** On the system's own scale: see `PagingSystem.snr`. */
  snrDb: number
}

/** One transmission. */
export interface HeardPage extends Heard {
  kind: 'page'
}

/** Several transmissions of the same page, decoded together. */
export interface HeardCall extends Heard {
  kind: 'call'
}

/** Plain JSON: `funkruf decode --json` prints these as they are. */
export type ReceiverEvent = HeardPage | HeardCall

/** Why a signal does not decode, or decodes badly. */
export interface Diagnosis {
  /** Stable, for programs: `clipping`, `mistuned`. */
  code: string
  problem: string
  advice: string
  /** The advice for a program to follow: add so many ppm to the input device's crystal error. */
  remedy?: { kind: 'correct-crystal'; ppm: number }
}

/** From the start of the input. */
export interface Stretch {
  fromSeconds: number
  untilSeconds: number
}

export interface ReceiverOptions<Settings> {
  format: SignalFormat
  settings: Settings
  emit(event: ReceiverEvent): void
  /** Whether to keep what `inspect` needs. Off unless a window is watching. */
  inspecting?: boolean
  /** The carrier is within 3 kHz of the centre of I/Q, or else another receiver will hear it. */
  isTuned?: boolean
}

/** Any cutting of the input into blocks gives the same events. */
export interface Receiver<Settings = object, Inspection = object> {
  /** `samples` is only read, and only during the call. */
  process(samples: Float32Array): void
  /** The input has ended: reports what is still pending. */
  finish(): void
  /** Takes effect while running. */
  configure(settings: Settings): void
  /**
   * What the decoder has lately computed, as plain data and typed arrays that never change again.
   * Each one stands alone, so any may be dropped. A moment of the input is in a field named
   * `time`, `startTime` or `startSeconds`, so that it can be moved to a recording's own clock.
   * Its own `time` says how far it shows the input, which a receiver may hold back for a while.
   */
  inspect(): Inspection
  /** The little that a list of all busy channels shows of this one. */
  status?(): object
  /** What is wrong with the recent input, if it looks like this system's signal at all. */
  diagnose(): Diagnosis[]
  /** The last moment at which it was in step with its signal, however poor; 0 if never. */
  heldUntilSeconds?(): number
  /** Whether it is in a frame that follows on from one that it has read. */
  isReading?(): boolean
  /** The latest stretch that was surely its own signal alone. Others may skip it. */
  explained?(): Stretch | undefined
}
