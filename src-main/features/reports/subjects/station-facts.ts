import { DEVICE_OFF, DEVICE_SIMULATED, type Settings } from '@shared/api/settings'
import type { LinkState, StationStatus } from '@shared/api/station'
import { findChannel } from '@shared/systems'
import { factsPart, type Part } from '../report'
import { formatText, megahertz, settingsText } from '../wording'

export interface StationState {
  settings: Settings
  status: StationStatus
}

export function stationSubject({ settings, status }: StationState): string {
  const { label } = findChannel(settings.channel).system
  const simulated = settings.input === DEVICE_SIMULATED ? ', simulated air' : ''
  return `${label}, channel ${settings.channel}, ${megahertz(status.frequencyHz)}${simulated}`
}

export function stationFacts({ settings, status }: StationState): Part {
  const { transmitter, receiver } = settings.systems[findChannel(settings.channel).system.name]
  const { testSignal } = status
  return factsPart([
    ['Further channels', settings.extraChannels.join(', ')],
    ['Input', linkText(status.input, settings.inputSettings)],
    ['Output', linkText(status.output, settings.outputSettings)],
    ['Radio', settings.radio !== DEVICE_OFF && settings.radio],
    ['Transmitter', settingsText(transmitter)],
    ['Receiver', settingsText(receiver)],
    ['Test signal', testSignal !== null && settingsText(testSignal)],
    ['Simulated air', settings.input === DEVICE_SIMULATED && settingsText(settings.air)],
    ['Simulated faults', settings.output === DEVICE_SIMULATED && settingsText(settings.faults)],
  ])
}

function linkText({ address, phase, format, overruns, underruns }: LinkState, settings: object) {
  if (address === DEVICE_OFF) return address
  const state = format
    ? `${formatText(format)}; ${overruns} overruns, ${underruns} underruns`
    : phase
  return [`${address}: ${state}`, settingsText(settings)].filter(Boolean).join('; ')
}
