import type { RadioMode } from '@shared/api/radio'
import type { Settings } from '@shared/api/settings'
import type { Keying } from '@shared/paging/modulation'
import { findChannel, findSystem } from '@shared/systems'
import type { TunedChannel } from '../engine/engine-types'

/** Where the settings put the station on the dial. */
export interface FrequencyPlan {
  system: string
  /** The main channel comes first. */
  channels: TunedChannel[]
  /** How far a replaced frequency moves every channel, where they form a plan. */
  shiftHz: number
  /** The band that holds all the channels. */
  band: { frequencyHz: number; spanHz: number; channelCount: number }
}

export function frequencyPlanOf(settings: Settings): FrequencyPlan {
  const { system, channel: main } = findChannel(settings.channel, settings.system)
  const mainHz = settings.frequencyHz ?? main.frequencyHz
  const shiftHz = system.hasChannelPlan ? mainHz - main.frequencyHz : 0
  const isReplaced = mainHz !== main.frequencyHz + shiftHz
  const others = settings.extraChannels.map((name) => ({
    name,
    frequencyHz: findChannel(name, system.name).channel.frequencyHz + shiftHz,
  }))
  const channels = [{ name: main.name, frequencyHz: mainHz, isReplaced }, ...others]
  const frequencies = channels.map(({ frequencyHz }) => frequencyHz)
  const lowestHz = Math.min(...frequencies)
  const highestHz = Math.max(...frequencies)
  const band = {
    frequencyHz: (lowestHz + highestHz) / 2,
    spanHz: highestHz - lowestHz + system.modulation.bandwidthHz,
    channelCount: channels.length,
  }
  return { system: system.name, channels, shiftHz, band }
}

/** How a radio must be set for the main channel. */
export function dialOf(settings: Settings): { frequencyHz: number; mode: RadioMode } {
  const { system, channels } = frequencyPlanOf(settings)
  const carrier = findSystem(system).transmitter.carrier(settings.systems[system].transmitter)
  return {
    frequencyHz: channels[0].frequencyHz + carrier.offsetHz,
    mode: settings.radioSettings.mode ?? carrier.mode,
  }
}

export function keyingOf({ system, systems }: Settings): Keying {
  return findSystem(system).transmitter.keying(systems[system].transmitter)
}
