import * as z from 'zod'
import { ANNOUNCEMENTS, LANGUAGES, type Language } from '../features/telephone/announcements'
import type { CallState } from '../features/telephone/call-state'
import type { TelephoneOffer } from '../paging/offers/telephone'
import { command } from './command'

const MOST_SUBSCRIBERS = 10_000
const typed = z.string().max(80)
const nothing = z.undefined()

const sipSettingsSchema = z.object({
  enabled: z.boolean().default(false),
  address: typed.default('127.0.0.1:5060'),
  /** IP addresses or networks. Required beyond loopback. */
  allowedCallers: z.array(typed).max(100).default([]),
  /** `USER@HOST[:PORT]` to register as. The password is kept apart. */
  account: z.string().max(200).optional(),
})

export const exchangeSettingsSchema = z.object({
  language: z.enum(LANGUAGES).default('en'),
  /** By paging system. Without any, callers reach every pager. */
  subscribers: z.record(typed, z.array(typed).max(MOST_SUBSCRIBERS)).default({}),
  degraded: z.boolean().default(false),
  sip: sipSettingsSchema.prefault({}),
})

export type SipSettings = z.infer<typeof sipSettingsSchema>
export type ExchangeSettings = z.infer<typeof exchangeSettingsSchema>

export interface CallRecord {
  serial: number
  utcMs: number
  /** Missing for the dial pad. */
  callerAddress?: string
  state: CallState
}

export interface RegistrationStatus {
  phase: 'registering' | 'registered' | 'failed'
  text: string
}

export interface SipStatus {
  registration?: RegistrationStatus
  listeningOn?: string
  problem?: string
}

interface ScanState {
  channel: string
  count: number
  done: number
  /** At the pace so far. */
  secondsLeft?: number
}

export interface TrafficState {
  filler: boolean
  /** The latest, also when it is done. */
  scan?: ScanState
}

export interface TelephoneTopics {
  exchange: ExchangeSettings
  sip: SipStatus
  /** By paging system, for those that have one. */
  numberingPlans: Partial<Record<string, TelephoneOffer>>
  /** The latest, newest first. */
  calls: CallRecord[]
  /** The dial pad's latest call, also when it has ended. */
  padCall: { language: Language; state: CallState } | null
  traffic: TrafficState
}

export const TELEPHONE_COMMANDS = {
  /** Ends the dial pad's earlier call. */
  dial: command(z.object({ number: typed })),
  pressKey: command(z.object({ key: z.string().length(1) })),
  hangUp: command(nothing),
  /** At `TELEPHONE_RATE_HZ`. */
  announcementSamples: command(
    z.object({ language: z.enum(LANGUAGES), name: z.enum(ANNOUNCEMENTS) }),
  ).returning<Int16Array>(),
  setLanguage: command(z.object({ language: z.enum(LANGUAGES) })),
  setDegraded: command(z.object({ degraded: z.boolean() })),
  /** The whole list of the main channel's system, in any spelling. */
  setSubscribers: command(z.object({ recipients: z.array(typed).max(MOST_SUBSCRIBERS) })),
  /** Without a password, the stored one stays. */
  setSip: command(sipSettingsSchema.extend({ password: z.string().max(200).optional() })),
  setFiller: command(z.object({ filler: z.boolean() })),
  /** On the main channel. It replaces a scan that runs. */
  startScan: command(z.object({ from: typed, to: typed })),
  stopScan: command(nothing),
}
