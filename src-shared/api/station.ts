import * as z from 'zod'
import type { SignalFormat } from '../dsp/signal'
import type { Spectrum } from '../dsp/spectrum-analyser'
import type { Keying } from '../paging/modulation'
import type { PagerState } from '../paging/pager'
import type { PagingSystem } from '../paging/paging-system'
import type { Diagnosis, ReceiverEvent } from '../paging/receiver'
import type { PageSummary, QueueEntry } from '../paging/transmitter'
import type { TestSignal } from '../features/tune/test-signal-schema'
import { command } from './command'
import type { DeviceListing } from './devices'
import type { RadioStatus } from './radio'
import {
  channelNameSchema,
  systemFieldsSchema,
  type Settings,
  type SettingsPatch,
} from './settings'

export interface SystemInfo extends Pick<
  PagingSystem,
  | 'name'
  | 'label'
  | 'channels'
  | 'hasChannelPlan'
  | 'snr'
  | 'modulation'
  | 'messageTypes'
  | 'hasPrivateTraffic'
> {
  addressing: Pick<PagingSystem['addressing'], 'noun' | 'example'> & { hasNetworks: boolean }
  detectors: readonly string[]
}

/** The state of the input or of the output device. */
export interface LinkState {
  address: string
  phase: 'closed' | 'opening' | 'running' | 'failed'
  /** Why it has failed. */
  problem?: string
  format?: SignalFormat
  overruns: number
  underruns: number
}

export interface SignalLevel {
  /** Relative to full scale, over the last few thousand samples. */
  rmsDb: number
  peakDb: number
}

export interface StationStatus {
  input: LinkState
  output: LinkState
  monitor: LinkState
  radio: RadioStatus
  /** Whether the output can reach a transmitter, so that it stays closed until armed. */
  needsArming: boolean
  /** It may transmit. */
  armed: boolean
  /** It does: a carrier is on the air, or with a simulated output would be. */
  keyed: boolean
  /** Of the chosen system, or of the test signal while there is one. */
  keying: Keying
  /** The main channel's frequency, or the one that replaces it. */
  frequencyHz: number
  /** Sent in place of pages. Stopping clears it. */
  testSignal: TestSignal | null
  level?: SignalLevel
  outputLevel?: SignalLevel
  /** How far the output is ahead of UTC, where it is held to it. */
  clockErrorSeconds?: number
  diagnoses: Diagnosis[]
}

/** While the output is closed, a page waits with no time or count. */
export type QueuedPage = PageSummary & Partial<QueueEntry> & { ticket: number; channel: string }

export interface QueueState {
  length: number
  /** The soonest of them. */
  entries: QueuedPage[]
}

export type HeardEntry = ReceiverEvent & {
  /** Counts up, to tell entries apart. */
  serial: number
  utcMs: number
}

export interface SentEntry extends PageSummary {
  system: string
  ticket: number
  /** None on a frequency that is no preset's. */
  channel?: string
  frequencyHz: number
  utcMs: number
  /** The start, in seconds from the start of the output. */
  time: number
  /** In seconds. */
  duration: number
  /** The output's address. */
  device: string
  /** Whether it went to the simulated air only. */
  simulated: boolean
}

export interface Notice {
  severity: 'info' | 'warning' | 'error'
  text: string
  /** What it is about, such as `input`. It is withdrawn when its cause has gone. */
  subject?: string
}

export interface SpectrumFrame extends Spectrum {
  /** Seconds from the start of the input. */
  time: number
  /** Of a live input, on the clock of `HeardEntry`. */
  utcMs?: number
  format: SignalFormat
}

/** Data in a paging system's own shape, which only that system's components read. */
export interface OfSystem<Data> {
  system: string
  data: Data
}

export interface StationTopics {
  systems: SystemInfo[]
  settings: Settings
  status: StationStatus
  queue: QueueState
  pager: OfSystem<PagerState> | null
  /** The latest pages and calls, oldest first. */
  heard: HeardEntry[]
  notices: (Notice & { serial: number })[]
  spectrum: SpectrumFrame | null
  /** Two parts of one whole: see `wholeInspection`. The second changes seldom. */
  inspection: OfSystem<object> | null
  lastingInspection: OfSystem<object> | null
}

export function wholeInspection(
  moving: OfSystem<object> | null | undefined,
  lasting: OfSystem<object> | null | undefined,
): OfSystem<object> | undefined {
  if (!moving || moving.system !== lasting?.system) return undefined
  return { system: moving.system, data: { ...lasting.data, ...moving.data } }
}

const nothing = z.undefined()

export const STATION_COMMANDS = {
  /** The merged settings are checked as a whole, and returned. */
  configure: command(
    z.custom<SettingsPatch>((patch) => systemFieldsSchema.safeParse(patch).success),
  ).returning<Settings>(),
  page: command(
    z.object({ channel: channelNameSchema.optional(), request: systemFieldsSchema }),
  ).returning<{ ticket: number }>(),
  cancelPage: command(z.object({ ticket: z.int() })),
  clearQueue: command(nothing),
  clearHeard: command(nothing),
  arm: command(nothing),
  /** Starts a stopped output, but only one that needs no arming. */
  resume: command(nothing),
  stop: command(nothing),
  /** Like `stop`, but what is on its way is played out, and a radio keeps its tail time. */
  disarm: command(nothing),
  /** Connects to the radio if need be, and sets it to the channel. It never keys. */
  tuneRadio: command(nothing),
  listSerialPorts: command(nothing).returning<{ path: string; label: string }[]>(),
  acknowledgePager: command(nothing),
  dismissNotice: command(z.object({ serial: z.int() })),
  listDevices: command(nothing).returning<{ devices: DeviceListing[]; problems: string[] }>(),
}

export const LICENCE_WARNING =
  'Transmit only under a licence or into a dummy load: paging frequencies serve others today.'
