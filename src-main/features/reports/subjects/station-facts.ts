import {
  DEVICE_OFF,
  DEVICE_SIMULATED,
  hasSimulatedRadio,
  stationAirSchema,
  type Settings,
} from '@shared/api/settings'
import type { LinkState, StationStatus } from '@shared/api/station'
import { NO_FAULTS } from '@shared/features/tune/faults-schema'
import { describeTestSignal } from '@shared/features/tune/test-signal-schema'
import { tunedSystem } from '@shared/features/tune/tuned-system'
import { findSystem } from '@shared/systems'
import { factsPart, type Part } from '../report'
import { settingsText, systemSettingsText } from '../settings-text'
import { formatText, megahertz } from '../wording'

const FAULT_LABELS = {
  modulationPercent: 'Audio level',
  distortionPercent: 'Overdrive',
  highPassHz: 'Low cut',
  lowPassHz: 'High cut',
  inverted: 'The radio inverts',
}
const DEVICE_LABELS = { rateHz: 'Sample rate', ppm: 'Crystal error (ppm)' }

export interface StationState {
  settings: Settings
  status: StationStatus
}

export function stationSubject({ settings, status }: StationState): string {
  const { label, hasChannelPlan } = findSystem(settings.system)
  const isOnChannel = hasChannelPlan === true || settings.frequencyHz === null
  return [
    label,
    isOnChannel && `channel ${settings.channel}`,
    megahertz(status.frequencyHz),
    settings.input === DEVICE_SIMULATED && 'simulated air',
  ]
    .filter(Boolean)
    .join(', ')
}

export function stationFacts({ settings, status }: StationState): Part {
  const system = findSystem(settings.system)
  const { transmitter, receiver } = settings.systems[system.name]
  const { testSignal } = status
  const isSending = settings.output !== DEVICE_OFF
  const air = settingsText(settings.air, {
    usual: stationAirSchema.parse({}),
    always: ['snrDb'],
    labels: { snrDb: system.snr.label },
  })
  const faults = settingsText(settings.faults, { usual: NO_FAULTS, labels: FAULT_LABELS })
  return factsPart([
    ['Further channels', isSending && settings.extraChannels.join(', ')],
    ['Input', linkText(status.input, settings.inputSettings)],
    ['Output', linkText(status.output, settings.outputSettings)],
    ['Radio', settings.radio !== DEVICE_OFF && settings.radio],
    ['Transmitter', isSending && systemSettingsText(system, 'transmitter', transmitter)],
    ['Receiver', systemSettingsText(system, 'receiver', receiver)],
    [
      'Test signal',
      testSignal !== null && describeTestSignal(testSignal, tunedSystem(system.name, transmitter)),
    ],
    ['Simulated air', settings.input === DEVICE_SIMULATED && air],
    ['Simulated faults', hasSimulatedRadio(settings) && faults],
  ])
}

function linkText({ address, phase, format, overruns, underruns }: LinkState, settings: object) {
  if (address === DEVICE_OFF) return undefined
  return [
    `${address}: ${format ? formatText(format) : phase}`,
    address !== DEVICE_SIMULATED && settingsText(settings, { labels: DEVICE_LABELS }),
    overruns > 0 && `Overruns: ${overruns}`,
    underruns > 0 && `Underruns: ${underruns}`,
  ]
    .filter(Boolean)
    .join('; ')
}
