import * as z from 'zod'
import { airSettingsSchema } from '../air/air-settings'
import { faultsSchema } from '../features/tune/faults-schema'
import { deviceSettingsSchema } from './devices'
import { radioSettingsSchema } from './radio'

/** The address of no device at all. */
export const DEVICE_OFF = 'off'
export const DEVICE_SIMULATED = 'sim'
/** An input on which every system is paging. */
export const DEVICE_BUSY_BAND = 'band'

export const isSimulated = (address: string) =>
  address === DEVICE_SIMULATED || address === DEVICE_BUSY_BAND

export const FFT_SIZES = [512, 1024, 2048, 4096, 8192, 16_384] as const

export const channelNameSchema = z.string().max(24)
const address = z.string().trim().min(1).max(4096)
/** Checked against the schema of the paging system that it belongs to. */
export const systemFieldsSchema = z.record(z.string(), z.unknown())

const systemSettingsSchema = z.object({
  transmitter: systemFieldsSchema.default({}),
  receiver: systemFieldsSchema.default({}),
  pager: systemFieldsSchema.default({}),
})

/** A sound card on which to listen to what is received or sent. */
export const monitorSettingsSchema = z.object({
  address: address.default(DEVICE_OFF),
  source: z.enum(['input', 'output']).default('input'),
  gainDb: z.number().min(-60).max(20).default(-10),
})

export const stationAirSchema = airSettingsSchema.extend({
  /** What the simulated air carries: a radio signal, or the sound that modulates it. */
  signal: z.enum(['iq', 'audio']).default('iq'),
})

/** All that is remembered between runs. Being armed is deliberately no part of it. */
export const settingsSchema = z.object({
  /** What the station sends and inspects. Left out, it is the channel's, or else the first. */
  system: z.string().max(32).default(''),
  /** One of the system's presets. Left out, it is the one on `frequencyHz`, or else the first. */
  channel: channelNameSchema.default(''),
  /** Channels of the same system that are sent at the same time. */
  extraChannels: z.array(channelNameSchema).max(15).default([]),
  /** Replaces the main channel's frequency; extra channels move with it. */
  frequencyHz: z.number().min(10_000).max(10e9).nullable().default(null),
  /** The channel that the simulated pager is tuned to, if not the main one. */
  pagerChannel: channelNameSchema.nullable().default(null),
  input: address.default(DEVICE_SIMULATED),
  output: address.default(DEVICE_SIMULATED),
  inputSettings: deviceSettingsSchema.prefault({}),
  outputSettings: deviceSettingsSchema.prefault({}),
  radio: address.default(DEVICE_OFF),
  radioSettings: radioSettingsSchema.prefault({}),
  monitor: monitorSettingsSchema.prefault({}),
  /** Whether the logbook keeps the text of private pages to pagers that are not in the book. */
  logsAllTexts: z.boolean().default(false),
  /** Of the live spectrum, if not the usual one for the input. */
  fftSize: z.literal(FFT_SIZES).nullable().default(null),
  /** Of the simulated transmitter. */
  faults: faultsSchema.prefault({}),
  air: stationAirSchema.prefault({}),
  systems: z.record(z.string(), systemSettingsSchema).default({}),
  /** What the window remembers for itself: theme, view, and so on. */
  preferences: z.record(z.string().max(64), z.json()).default({}),
})

export type Settings = z.infer<typeof settingsSchema>
export type SystemSettings = z.infer<typeof systemSettingsSchema>

/** `air`, `preferences` and each part of a system are merged by field; the rest is replaced. */
export type SettingsPatch = {
  [Key in keyof Settings]?: Key extends 'systems'
    ? Record<string, Partial<SystemSettings>>
    : Key extends 'air'
      ? Partial<Settings[Key]>
      : Settings[Key]
}

/** Whether Tune's simulated transmitter is in the path. Audio does not pass through one. */
export function hasSimulatedRadio({ output, air }: Settings): boolean {
  return output === DEVICE_SIMULATED && air.signal === 'iq'
}
