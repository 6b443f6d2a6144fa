// Which channel a carrier stands for, and how far it is off.
import type { Channel } from '../channel'
import type { Heard } from '../receiver'
import type { WantedSystem } from './tuned-channel'

/** The crystal of a cheap SDR is off by up to 100 ppm. */
const MOST_CRYSTAL_PPM = 105
/** A carrier this close to a channel is on it, whatever else might be meant. */
const ON_CHANNEL_HZ = 5000

/** The system's channels where they are now. */
export function channelsOf({ system, shiftHz }: WantedSystem): Channel[] {
  return system.channels.map((channel) => ({
    ...channel,
    frequencyHz: channel.frequencyHz + shiftHz,
  }))
}

export function channelNear(
  channels: Channel[],
  frequencyHz: number,
  reachHz: number,
): Channel | undefined {
  const distanceHz = (channel: Channel) => Math.abs(channel.frequencyHz - frequencyHz)
  return channels
    .filter((channel) => distanceHz(channel) < reachHz)
    .sort((a, b) => distanceHz(a) - distanceHz(b))
    .at(0)
}

export type Place = Pick<Heard, 'channel' | 'frequencyHz' | 'carrierErrorHz' | 'carrierErrorPpm'>

interface Situation {
  wanted: WantedSystem
  centerHz: number
  /** No other carrier has had a paging signal. */
  isAlone: boolean
  /** Where the carrier may lie by design, from its channel. */
  asidesHz: readonly number[]
}

/** Takes the channel that the signal names, if it does. Audio has no offset. */
export function placeOf(heard: Pick<Heard, 'channel' | 'offsetHz'>, situation: Situation): Place {
  const carrierHz = situation.centerHz + (heard.offsetHz ?? 0)
  const best = situation.asidesHz
    .flatMap((asideHz) => {
      const meant = meantChannel(heard.channel, carrierHz - asideHz, situation)
      return meant ? [{ ...meant, errorHz: carrierHz - asideHz - meant.frequencyHz }] : []
    })
    .sort((a, b) => Math.abs(a.errorHz) - Math.abs(b.errorHz))
    .at(0)
  if (!best) return { frequencyHz: carrierHz }
  const { name, frequencyHz, errorHz } = best
  const error = {
    carrierErrorHz: Math.round(errorHz) + 0,
    carrierErrorPpm: Math.round((1e7 * errorHz) / frequencyHz) / 10 + 0,
  }
  return {
    ...(name !== undefined && { channel: name }),
    frequencyHz,
    ...(heard.offsetHz !== undefined && frequencyHz > 0 && error),
  }
}

/** By what the signal says; else a channel close by, the frequency tuned to, or the plan's nearest. */
function meantChannel(
  saidName: string | undefined,
  heardHz: number,
  { wanted, centerHz, isAlone }: Situation,
): { name?: string; frequencyHz: number } | undefined {
  const channels = channelsOf(wanted)
  const { hasChannelPlan, modulation } = wanted.system
  const crystalHz = Math.max(ON_CHANNEL_HZ, MOST_CRYSTAL_PPM * 1e-6 * centerHz)
  const said = channels.filter(({ name }) => name === saidName)
  const onChannel =
    channelNear(said, heardHz, crystalHz) ?? channelNear(channels, heardHz, ON_CHANNEL_HZ)
  if (onChannel) return onChannel

  const fromCentreHz = Math.abs(heardHz - centerHz)
  const tuned = channelNear(channels, centerHz, 1)
  const planned = hasChannelPlan
    ? channelNear(channels, heardHz, Math.min(crystalHz, modulation.bandwidthHz / 2))
    : undefined
  if (fromCentreHz < ON_CHANNEL_HZ / 2) return { frequencyHz: centerHz }
  if (isAlone && fromCentreHz < crystalHz) return tuned ?? planned ?? { frequencyHz: centerHz }
  return planned
}
