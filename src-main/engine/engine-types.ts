import type { AirSettings } from '@shared/air/air-settings'
import type { SystemSettings } from '@shared/api/settings'
import type { InputLevel, OfSystem, QueuedPage } from '@shared/api/station'
import type { SignalFormat } from '@shared/dsp/signal'
import type { PagerState } from '@shared/paging/pager'
import type { Diagnosis, ReceiverEvent } from '@shared/paging/receiver'
import type { TransmitterEvent } from '@shared/paging/transmitter'

export type Direction = 'input' | 'output'

/** The engine keeps this much signal ready for the output device. */
export const OUTPUT_LEAD_SECONDS = 0.3

export interface TunedChannel {
  name: string
  /** Where it really is, which may differ from the system's plan. */
  frequencyHz: number
}

/** What can change while the samples keep flowing. */
export interface LiveSettings extends SystemSettings {
  air: AirSettings
}

interface StreamSetup {
  system: string
  format: SignalFormat
  /** The memory of a SampleRing. */
  ring: SharedArrayBuffer
  settings: LiveSettings
}

export interface PendingPage {
  ticket: number
  channel: string
  request: object
}

export interface TransmitSetup extends StreamSetup {
  channels: (TunedChannel & { memory: unknown })[]
  startUtcMs: number
  pages: PendingPage[]
}

export interface ReceiveSetup extends StreamSetup {
  /** Where the main channel is, and how far that is from its place in the system's plan. */
  frequencyHz: number
  shiftHz: number
  channelCount: number
  /** Whether the samples pass through the simulated air. */
  simulated: boolean
  /** Only a window has a drawn pager and plots. */
  window?: { pagerFrequencyHz: number }
}

export interface EngineReport {
  level?: InputLevel
  diagnoses: Diagnosis[]
  pager?: OfSystem<PagerState>
  queue: QueuedPage[]
}

export type EngineEvent =
  /** Comes ten times a second, and so also shows that the engine is alive. */
  | { type: 'report'; report: EngineReport }
  | { type: 'heard'; event: ReceiverEvent }
  | { type: 'transmitter'; channel: string; event: TransmitterEvent }
  | { type: 'refused'; ticket: number; reason: string }
