import type { AirSettings } from '@shared/air/air-settings'
import type { SystemSettings } from '@shared/api/settings'
import type { SignalLevel, OfSystem, QueuedPage } from '@shared/api/station'
import type { SignalFormat } from '@shared/dsp/signal'
import type { Keying } from '@shared/paging/modulation'
import type { PagerState } from '@shared/paging/pager'
import type { Diagnosis, ReceiverEvent } from '@shared/paging/receiver'
import type { TransmitterEvent } from '@shared/paging/transmitter'
import type { Faults } from '@shared/features/tune/faults-schema'
import type { TestSignal } from '@shared/features/tune/test-signal-schema'
import type { Direction } from '../hardware/devices/device'
import type { PendingPage } from './pending-page'

export interface TunedChannel {
  name: string
  /** Where it really is, which may differ from the system's plan. */
  frequencyHz: number
  /** A mere preset that another frequency has replaced, so that its name says nothing. */
  isReplaced?: boolean
}

/** What can change while the samples keep flowing. */
export interface LiveSettings extends Omit<SystemSettings, 'receiver'> {
  /** Of every system, by its name, since all are heard. */
  receivers: Record<string, object>
  air: AirSettings
  faults: Faults
}

interface StreamSetup {
  system: string
  format: SignalFormat
  /** Where the main channel is. */
  frequencyHz: number
  /** The memory of a SampleRing. */
  ring: SharedArrayBuffer
  settings: LiveSettings
  /** Whether the samples pass through the simulated transmitter and air. */
  simulated: boolean
}

export interface TransmitSetup extends StreamSetup {
  channels: (TunedChannel & { memory: unknown })[]
  startUtcMs: number
  /** Whether the device has a crystal, as opposed to following the system's clock. */
  hasOwnClock: boolean
  keying: Keying
  /** Whether each burst is announced, and then waits for `clearBurst`. */
  waitsForRadio: boolean
  pages: PendingPage[]
  testSignal: TestSignal | null
}

export interface ReceiveSetup extends StreamSetup {
  /** How far the main channel is from its place in the system's plan. */
  shiftHz: number
  channelCount: number
  /** Whether even systems whose channels lie in another band are looked for. */
  hasEverySystem?: boolean
  /** Only a window has a drawn pager and plots. */
  window?: { pagerFrequencyHz: number }
}

/** What can change without opening the input anew. */
export type TunedReception = Omit<ReceiveSetup, 'format' | 'ring' | 'simulated'>

export interface LoudspeakerSetup {
  source: Direction
  rateHz: number
  ring: SharedArrayBuffer
}

export interface EngineReport {
  level?: SignalLevel
  outputLevel?: SignalLevel
  clockErrorSeconds?: number
  diagnoses: Diagnosis[]
  pager?: OfSystem<PagerState>
  queue: QueuedPage[]
}

/** Something that has happened once the output device has played up to a certain sample. */
export type Departure =
  | (Extract<TransmitterEvent, { kind: 'sent' }> & { channel: string; utcMs: number })
  | Extract<TransmitterEvent, { kind: 'finished' }>
  | { kind: 'burst-start' }
  | { kind: 'burst-end' }

export type OutputEvent =
  /** `position` counts the values written to the ring. */
  | { type: 'departure'; departure: Departure; position: number }
  | { type: 'burst-due' }
  | { type: 'remember'; channel: string; memory: unknown }

export type EngineEvent =
  | OutputEvent
  /** Comes ten times a second, and so also shows that the engine is alive. */
  | { type: 'report'; report: EngineReport }
  /** `utcMs` is when its start reached the ring. */
  | { type: 'heard'; event: ReceiverEvent; utcMs: number }
  | { type: 'refused'; ticket: number; reason: string }
