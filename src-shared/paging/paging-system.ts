import type { ZodType } from 'zod'
import type { SignalFormat } from '../dsp/signal'
import type { Channel } from './channel'
import type { Pager, PagerOptions } from './pager'
import type { Receiver, ReceiverOptions } from './receiver'
import type { Carrier, PageSummary, Transmitter, TransmitterOptions } from './transmitter'

// Every settings schema is an object with a default for each field, so `{}` is valid.
// Every schema accepts its own output, so parsed values can be stored and parsed again.

export interface TransmitterFactory<Settings = object, Request = object> {
  settingsSchema: ZodType<Settings>
  /** Takes a page as people type it, and says what is wrong with a bad one. */
  requestSchema: ZodType<Request>
  summarise(request: Request): PageSummary
  /** The mean power of the part of the signal that an SNR refers to; full scale is 1. */
  signalPower(kind: SignalFormat['kind'], settings: Settings): number
  carrier(settings: Settings): Carrier
  /** Whether pagers expect the signal on a grid of UTC. */
  followsUtc: boolean
  create(options: TransmitterOptions<Settings>): Transmitter<Settings, Request>
}

export interface ReceiverFactory<Settings = object> {
  /** Has a field `detector` if there is more than one. */
  settingsSchema: ZodType<Settings>
  detectors: readonly string[]
  /** Large fields of an inspection that stay the same object for long, and so are sent apart. */
  lastingFields?: readonly string[]
  /** Whether a signal of this rate and centre could hold this system at all. */
  accepts(format: SignalFormat): boolean
  /** In wide I/Q the receiver hears every channel. */
  create(options: ReceiverOptions<Settings>): Receiver<Settings>
}

export interface PagerFactory<Settings = object> {
  settingsSchema: ZodType<Settings>
  create(options: PagerOptions<Settings>): Pager<Settings>
}

/** All that the station, the engine and the command line know of a paging system. */
export interface PagingSystem {
  name: string
  label: string
  channels: readonly Channel[]
  /** The scale of every SNR of this system: signal power over the noise in this bandwidth. */
  snr: { label: string; bandwidthHz: number }
  transmitter: TransmitterFactory
  receiver: ReceiverFactory
  pager: PagerFactory
}
