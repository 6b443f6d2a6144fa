import type { Direction } from '../device'
import type { DeviceEvent } from '../threaded-device'
import type { MediaDevice } from '../../../platform/web-audio'

export interface CardChoice {
  direction: Direction
  rateHz: number
  /** Undefined is the system's default. */
  device?: MediaDevice
  /** The output that is played to, or that paces a capture. */
  sinkId: string | { type: 'none' }
}

export type HostRequest =
  { type: 'enumerate' } | ({ type: 'open' } & CardChoice) | { type: 'start' }

export type ToHost = HostRequest | { type: 'play'; channels: Float32Array[] }

export interface HostAnswer {
  type: 'done'
  devices?: MediaDevice[]
  /** What the card has taken. */
  rateHz?: number
}

export type FromHost =
  | DeviceEvent
  | HostAnswer
  | { type: 'failed'; why: string }
  | { type: 'captured'; left: Float32Array; right: Float32Array }
  /** `playedFrames` counts from the first frame that was wanted. */
  | { type: 'wanted'; frames: number; playedFrames: number }
  | { type: 'late' }
