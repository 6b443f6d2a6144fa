import { validateNames } from '@shared/base/validate'
import { deviceSettingsSchema } from '@shared/api/devices'
import { radioSettingsSchema } from '@shared/api/radio'
import {
  DEVICE_OFF,
  DEVICE_SIMULATED,
  monitorSettingsSchema,
  stationAirSchema,
  type Settings,
} from '@shared/api/settings'
import { UsageError } from '@shared/base/errors'
import type { PagingSystem } from '@shared/paging/paging-system'
import { findChannel, findSystem } from '@shared/systems'
import type { Language } from '@shared/features/telephone/announcements'
import { STANDARD_INPUT } from '../../../hardware/devices/stream-drivers'
import { checkRadioAddress } from '../../../hardware/radio/open-radio'
import { completeSettings } from '../../../station/settings-rules'
import { parseAssignments } from '../../../platform/command-line/assignments'
import { transmitterSettingsOfFlags } from './system-flags'

export interface StationFlags {
  system?: string
  channel?: string[]
  transmit?: true
  receive?: true
  subscriber?: string[]
  degraded?: true
  scan?: string[]
  random?: true
  repeat?: number
  output?: string
  input?: string
  format?: string
  rate?: number
  frequency?: number
  radio?: string
  monitor?: string
  timeLimit?: number
  arm?: true
  sip?: string | true
  sipAllow?: string[]
  sipRegister?: string
  sipPasswordFile?: string
  language: Language
  set?: string[]
  logAllTexts?: true
  json?: true
  style?: 'multimon'
}

const GROUPS = ['transmitter', 'receiver', 'air', 'input', 'output', 'radio', 'monitor'] as const
type Group = (typeof GROUPS)[number]

/** The console's station starts from the defaults, whatever the window has remembered. */
export function settingsOfFlags(flags: StationFlags): Settings {
  const [channel, ...extraChannels] = (flags.channel ?? []).flatMap((list) => list.split(','))
  const system = systemOfFlags(flags.system, channel)
  const set = groupedAssignments(flags.set)
  const receives = flags.receive || flags.input !== undefined
  const transmits = flags.transmit || flags.output !== undefined || !receives
  if (flags.radio !== undefined) checkRadioAddress(flags.radio)
  const monitor = { address: flags.monitor, source: receives ? 'input' : 'output', ...set.monitor }
  const transmitter = { ...transmitterSettingsOfFlags(system, flags), ...set.transmitter }
  return completeSettings({
    system: system.name,
    channel,
    extraChannels,
    frequencyHz: flags.frequency,
    input: receives ? inputOfFlags(flags) : DEVICE_OFF,
    output: transmits ? (flags.output ?? DEVICE_SIMULATED) : DEVICE_OFF,
    inputSettings: validateNames(deviceSettingsSchema, { rateHz: flags.rate, ...set.input }),
    outputSettings: validateNames(deviceSettingsSchema, { rateHz: flags.rate, ...set.output }),
    logsAllTexts: flags.logAllTexts,
    radio: flags.radio,
    radioSettings: validateNames(radioSettingsSchema, {
      limitSeconds: flags.timeLimit,
      ...set.radio,
    }),
    monitor: validateNames(monitorSettingsSchema, monitor),
    air: validateNames(stationAirSchema, set.air),
    systems: {
      [system.name]: {
        transmitter: validateNames(system.transmitter.settingsSchema, transmitter),
        receiver: validateNames(system.receiver.settingsSchema, set.receiver),
      },
    },
  })
}

function inputOfFlags({ input = DEVICE_SIMULATED, format }: StationFlags): string {
  if (['-', 'file:-', STANDARD_INPUT].includes(input)) {
    return format === undefined ? STANDARD_INPUT : `${STANDARD_INPUT}:${format}`
  }
  if (format !== undefined) throw new UsageError('--format is for raw samples on --input -')
  return input
}

function systemOfFlags(system: string | undefined, channel: string | undefined): PagingSystem {
  if (system !== undefined) return findSystem(system)
  if (channel !== undefined) return findChannel(channel).system
  throw new UsageError('Name a system with --system, or a channel with -k; "-k list" shows them')
}

function groupedAssignments(words: string[] | undefined): Record<Group, object> {
  const groups = {
    transmitter: {},
    receiver: {},
    air: {},
    input: {},
    output: {},
    radio: {},
    monitor: {},
  }
  for (const [path, value] of Object.entries(parseAssignments(words))) {
    const [prefix, name] = path.split('.')
    const group = GROUPS.find((candidate) => candidate === prefix)
    if (!group || !name) {
      throw new UsageError(`"${path}" must start with one of ${GROUPS.join('., ')}.`)
    }
    groups[group] = { ...groups[group], [name]: value }
  }
  return groups
}
