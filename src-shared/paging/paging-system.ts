import type { ZodType } from 'zod'
import type { SnrReference } from '../air/simulated-air'
import { UsageError } from '../base/errors'
import { listInWords } from '../base/words'
import type { SignalFormat } from '../dsp/signal'
import type { Addressing, MessageType } from './addressing'
import type { Channel } from './channel'
import type { Keying, Modulation } from './modulation'
import type { DemoOffer } from './offers/demo'
import type { EncodeOffer } from './offers/encode'
import type { StationOffer } from './offers/station'
import type { ReportOffer } from './offers/report'
import type { TelephoneOffer } from './offers/telephone'
import type { TuneOffer } from './offers/tune'
import type { LabOffer } from './offers/lab/offer'
import type { FinderOffer } from './offers/finder/offer'
import type { Pager, PagerOptions } from './pager'
import type { HeardPage, Receiver, ReceiverEvent, ReceiverOptions } from './receiver'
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
  /** In place of `snr.bandwidthHz`, where the settings choose the bit rate. */
  snrBandwidthHz?(settings: Settings): number
  carrier(settings: Settings): Carrier
  keying(settings: Settings): Keying
  /** Whether pagers expect the signal on a grid of UTC. */
  followsUtc: boolean
  create(options: TransmitterOptions<Settings>): Transmitter<Settings, Request>
}

export interface InspectedChannel {
  /** The channel's name or, where that is unknown, its distance from the centre: `+25 kHz`. */
  label: string
  offsetHz: number
  /** What its receiver's `status` gave. */
  status?: object
  /** It costs too much to be asked of every channel. */
  inspect(): object | undefined
}

export interface ReceiverFactory<Settings = object> {
  /** Has a field `detector` if there is more than one. */
  settingsSchema: ZodType<Settings>
  detectors: readonly string[]
  /** Large fields of an inspection that stay the same object for long, and so are sent apart. */
  lastingFields?: readonly string[]
  /** Whether a signal of this rate and centre could hold this system at all. */
  accepts(format: SignalFormat): boolean
  /** It hears one channel, at the centre of I/Q. The decoder finds the others. */
  create(options: ReceiverOptions<Settings>): Receiver<Settings>
  /** One inspection from those of all busy channels, the best first. Else the best alone is shown. */
  joinInspections?(channels: InspectedChannel[], settings: Settings): object
  /** Where such a transmission's carrier may lie by design, from its channel. Else it is on it. */
  carrierOffsetsHz?(event: ReceiverEvent): readonly number[]
}

export interface PagerFactory<Settings = object> {
  settingsSchema: ZodType<Settings>
  create(options: PagerOptions<Settings>): Pager<Settings>
}

/** All that the rest of Funkruf knows of a paging system. A feature skips one that offers it nothing. */
export interface PagingSystem {
  name: string
  label: string
  modulation: Modulation
  addressing: Addressing
  /** A request is `{ recipient, type, text }`, and whatever else its system takes. */
  messageTypes: readonly MessageType[]
  /** Whether networks still carry people's messages, so that their text is kept only on request. */
  hasPrivateTraffic: boolean
  /** Presets, the usual one first. The station can be set to any other frequency. */
  channels: readonly Channel[]
  /** Whether the channels are a plan, which moves as a whole, names and all, to another frequency. */
  hasChannelPlan?: boolean
  /** The scale of every SNR of this system: signal power over the noise in this bandwidth. */
  snr: { label: string; bandwidthHz: number }
  transmitter: TransmitterFactory
  receiver: ReceiverFactory
  pager: PagerFactory
  encode: EncodeOffer
  demo: DemoOffer
  lab?: LabOffer
  finder?: FinderOffer
  tune?: TuneOffer
  report?: ReportOffer
  station?: StationOffer
  telephone?: TelephoneOffer
  /** The line that multimon-ng prints for this page, if it knows the system. */
  multimonLine?(page: HeardPage, nowUtcMs: number): string
}

export function systemNamed(systems: readonly PagingSystem[], name: string): PagingSystem {
  const system = systems.find((candidate) => candidate.name === name.toLowerCase())
  if (system) return system
  const known = listInWords(systems.map((candidate) => candidate.name))
  throw new UsageError(`There is no paging system "${name}"; there are ${known}`)
}

/** What an SNR refers to when the system sends with these transmitter settings. */
export function snrReferenceOf(
  { transmitter, snr }: PagingSystem,
  kind: SignalFormat['kind'],
  settings: object,
): SnrReference {
  return {
    signalPower: transmitter.signalPower(kind, settings),
    bandwidthHz: transmitter.snrBandwidthHz?.(settings) ?? snr.bandwidthHz,
  }
}
