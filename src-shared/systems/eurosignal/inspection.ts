// What the receiver and the pager show of themselves. The window imports this file.
import type { PagerState } from '../../paging/pager'
import type { HeardCall, HeardPage } from '../../paging/receiver'

interface EurosignalFields {
  system: 'eurosignal'
  id: string
  /** How far all tones lie above their nominal pitch. */
  pitchErrorPercent: number
  /** From 0 to 1. */
  confidence: number
  /** Known only from I/Q. */
  modulation?: 'am' | 'fm'
}

export type EurosignalPage = HeardPage & EurosignalFields
export type EurosignalCall = HeardCall & EurosignalFields & { transmissions: number }

/** One message of 820 ms. */
export interface InspectedFrame {
  /** Its start, in seconds of the input. */
  time: number
  duration: number
  /** `unread` is a message that was expected there, but could not be read with confidence. */
  kind: 'page' | 'idle' | 'unread'
  id?: string
  /** The six tones decided, each with its start. */
  tones: { symbol: string; time: number }[]
}

/** Of the selected or the strongest carrier. */
export interface EurosignalInspection {
  /** The middle of the stretch of signal that the last row measures. */
  time: number
  /** The matched filters' outputs in dBFS: one row for each step, in the order of TONES. */
  historyDb: Float32Array
  /** The middle of the stretch of signal that the first row measures. */
  startTime: number
  stepSeconds: number
  /** What one filter gives on noise alone, in dBFS. */
  noiseFloorDb: number
  pitchErrorPercent: number
  /** Whether it is following the frame. */
  locked: boolean
  frames: InspectedFrame[]
}

export interface EurosignalPagerState extends PagerState {
  /** One for each of its IDs. */
  lamps: boolean[]
  /** Whether it hears a Eurosignal transmitter. */
  inRange: boolean
}
