import { ermes } from './ermes/system'
import { UsageError } from '../base/errors'
import { eurosignal } from './eurosignal/system'
import { flex } from './flex/system'
import { pocsag } from './pocsag/system'
import type { Channel } from '../paging/channel'
import { systemNamed, type PagingSystem } from '../paging/paging-system'
import { validate } from '../base/validate'

export const SYSTEMS: readonly PagingSystem[] = [
  // Windows and help texts list them in this order.
  eurosignal,
  ermes,
  pocsag,
  flex,
]

export function findSystem(name: string): PagingSystem {
  return systemNamed(SYSTEMS, name)
}

/** Looks in the system `first`, if one is named, and then in all. */
export function findChannel(
  name: string,
  first?: string,
): { system: PagingSystem; channel: Channel } {
  for (const system of first === undefined ? SYSTEMS : [findSystem(first), ...SYSTEMS]) {
    const channel = system.channels.find((one) => one.name.toUpperCase() === name.toUpperCase())
    if (channel) return { system, channel }
  }
  const known = SYSTEMS.map((system) => `${channelNamesOf(system)} for ${system.label}`)
  throw new UsageError(`There is no channel "${name}"; use ${known.join(' or ')}`)
}

/** `A–D` of a plan, and all the names of mere presets. */
export function channelNamesOf({ channels, hasChannelPlan }: PagingSystem): string {
  const names = channels.map(({ name }) => name)
  return hasChannelPlan ? `${names[0]}–${names.at(-1)}` : names.join(', ')
}

/** A recipient in its canonical spelling on a channel. Throws what is wrong with it. */
export function recipientOf(channel: string, typed: string, system?: string): string {
  const { transmitter } = findChannel(channel, system).system
  return transmitter.summarise(validate(transmitter.requestSchema, { recipient: typed })).recipient
}
