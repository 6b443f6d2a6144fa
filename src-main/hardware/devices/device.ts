import type { DeviceListing, DeviceSettings } from '@shared/api/devices'
import type { SignalFormat } from '@shared/dsp/signal'
import type { SampleRing } from './sample-ring'

export type Direction = 'input' | 'output'

export interface DeviceRequest {
  /** As the user gave it, scheme included: `audio:USB Codec`, `rtltcp://127.0.0.1:1234`. */
  address: string
  /** The middle and the width of the band that is wanted. A device picks its own centre. */
  frequencyHz: number
  spanHz: number
  /** How many channels that band holds; one unless given. */
  channelCount?: number
  settings: DeviceSettings
  /** What the simulated air is to carry; I/Q unless given. Other devices have their own kind. */
  simulatedKind?: SignalFormat['kind']
  /** The address of a transmitter's output. Opening fails if both lead to one sound card. */
  apartFrom?: string
  /** Called at most once, and never after `close`, when the device has stopped working. */
  onLost(cause: Error): void
}

/**
 * One direction of one device. An input writes to its ring. An output reads from it, and marks
 * there what it has played.
 */
export interface Device {
  /** What the hardware really took. */
  readonly format: SignalFormat
  /** Between the ring and the antenna or socket. */
  readonly latencySeconds: number
  /** Samples move in real time from here on, and not before. */
  start(ring: SampleRing): Promise<void>
  /** Safe at any time and more than once. An output drops what it has not played, and is silent. */
  close(): Promise<void>
}

export interface DeviceDriver {
  /** What its addresses start with, before the colon. */
  scheme: string
  /** Whether its output can reach a transmitter, and so is opened only when armed. */
  radiates: boolean
  /** Throws, saying what to install, if the driver cannot work here. */
  list(): Promise<DeviceListing[]>
  openInput?(request: DeviceRequest): Promise<Device>
  openOutput?(request: DeviceRequest): Promise<Device>
}
