import { validateNames } from '@shared/base/validate'
import { airSettingsSchema } from '@shared/air/air-settings'
import { deviceSettingsSchema } from '@shared/api/devices'
import { radioSettingsSchema } from '@shared/api/radio'
import {
  DEVICE_OFF,
  DEVICE_SIMULATED,
  monitorSettingsSchema,
  type Settings,
} from '@shared/api/settings'
import { UsageError } from '@shared/base/errors'
import { findChannel } from '@shared/systems'
import type { Language } from '@shared/features/telephone/announcements'
import { checkRadioAddress } from '../../../hardware/radio/open-radio'
import { completeSettings } from '../../../station/settings-rules'
import { parseAssignments } from '../../../platform/command-line/assignments'

export interface StationFlags {
  channel: string[]
  transmit?: true
  receive?: true
  fm?: true
  fmAbove?: true
  subscriber?: string[]
  degraded?: true
  scan?: string[]
  random?: true
  repeat?: number
  output?: string
  input?: string
  rate?: number
  frequency?: number
  radio?: string
  monitor?: string
  timeLimit?: number
  arm?: true
  sip?: string | true
  sipAllow?: string[]
  language: Language
  set?: string[]
  json?: true
}

const GROUPS = ['transmitter', 'receiver', 'air', 'input', 'output', 'radio', 'monitor'] as const
type Group = (typeof GROUPS)[number]

/** The console's station starts from the defaults, whatever the window has remembered. */
export function settingsOfFlags(flags: StationFlags): Settings {
  const [channel, ...extraChannels] = flags.channel.flatMap((list) => list.split(','))
  const { system } = findChannel(channel)
  const set = groupedAssignments(flags.set)
  const receives = flags.receive || flags.input !== undefined
  const transmits = flags.transmit || flags.output !== undefined || !receives
  const modulation = flags.fmAbove ? 'fm-above' : flags.fm && 'fm-below'
  if (modulation && system.name !== 'eurosignal') {
    throw new UsageError(`-F is for Eurosignal; ${system.label} is always FM`)
  }
  if (flags.radio !== undefined) checkRadioAddress(flags.radio)
  const monitor = { address: flags.monitor, source: receives ? 'input' : 'output', ...set.monitor }
  const transmitter = { modulation, ...set.transmitter }
  return completeSettings({
    channel,
    extraChannels,
    frequencyHz: flags.frequency,
    input: receives ? (flags.input ?? DEVICE_SIMULATED) : DEVICE_OFF,
    output: transmits ? (flags.output ?? DEVICE_SIMULATED) : DEVICE_OFF,
    inputSettings: validateNames(deviceSettingsSchema, { rateHz: flags.rate, ...set.input }),
    outputSettings: validateNames(deviceSettingsSchema, { rateHz: flags.rate, ...set.output }),
    radio: flags.radio,
    radioSettings: validateNames(radioSettingsSchema, {
      limitSeconds: flags.timeLimit,
      ...set.radio,
    }),
    monitor: validateNames(monitorSettingsSchema, monitor),
    air: validateNames(airSettingsSchema, set.air),
    systems: {
      [system.name]: {
        transmitter: validateNames(system.transmitter.settingsSchema, transmitter),
        receiver: validateNames(system.receiver.settingsSchema, set.receiver),
      },
    },
  })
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
