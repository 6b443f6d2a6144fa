// What the settings ask of the output.
import { DEVICE_OFF, DEVICE_SIMULATED, type Settings } from '@shared/api/settings'
import { UsageError } from '@shared/base/errors'
import type { SignalFormat } from '@shared/dsp/signal'
import { findSystem } from '@shared/systems'
import { dialOf, frequencyPlanOf, keyingOf, type FrequencyPlan } from './frequency-plan'
import { radioKey } from './radio-control'
import { liveSettingsOf } from './station-parts'
import { memoryKey } from './transmitter-memory'

/** The settings that cannot change without opening the output anew, and so disarming. */
export function transmissionKey(settings: Settings): unknown {
  const { output, outputSettings } = settings
  const dial = settings.radio !== DEVICE_OFF && dialOf(settings)
  const plan = frequencyPlanOf(settings)
  const simulatedKind = output === DEVICE_SIMULATED && settings.air.signal
  return [output, outputSettings, simulatedKind, plan, keyingOf(settings), radioKey(settings), dial]
}

/** The part of a `TransmitSetup` that does not depend on the device or the queue. */
export function outputSetupOf(settings: Settings, memories: Record<string, unknown>) {
  const plan = frequencyPlanOf(settings)
  return {
    system: plan.system,
    frequencyHz: plan.channels[0].frequencyHz,
    channels: plan.channels.map((channel) => ({
      ...channel,
      memory: memories[memoryKey(plan, channel.name)],
    })),
    settings: liveSettingsOf(settings),
    simulated: settings.output === DEVICE_SIMULATED,
    keying: keyingOf(settings),
    waitsForRadio: settings.radio !== DEVICE_OFF && keyingOf(settings) === 'bursts',
  }
}

export function requireRoom(
  { kind, rateHz, centerHz }: SignalFormat,
  { system, channels }: FrequencyPlan,
): void {
  if (kind === 'audio') {
    if (channels.length === 1) return
    throw new UsageError('Audio carries one channel; several at once need an I/Q output')
  }
  for (const { name, frequencyHz } of channels) {
    const offsetHz = Math.abs(frequencyHz - (centerHz ?? frequencyHz))
    if (offsetHz > 0 && 2 * offsetHz + findSystem(system).modulation.bandwidthHz > rateHz) {
      throw new UsageError(`Channel ${name} does not fit into ${rateHz} samples a second`)
    }
  }
}
