import { ermes } from './ermes/system'
import { UsageError } from '../base/errors'
import { eurosignal } from './eurosignal/system'
import type { Channel } from '../paging/channel'
import { systemNamed, type PagingSystem } from '../paging/paging-system'
import { validate } from '../base/validate'

export const SYSTEMS: readonly PagingSystem[] = [
  // Windows and help texts list them in this order.
  eurosignal,
  ermes,
]

export function findSystem(name: string): PagingSystem {
  return systemNamed(SYSTEMS, name)
}

/** A channel's name also says which system is meant. */
export function findChannel(name: string): { system: PagingSystem; channel: Channel } {
  for (const system of SYSTEMS) {
    const channel = system.channels.find((candidate) => candidate.name === name.toUpperCase())
    if (channel) return { system, channel }
  }
  const ranges = SYSTEMS.map(
    ({ label, channels }) => `${channels[0].name}–${channels.at(-1)?.name} for ${label}`,
  )
  throw new UsageError(`There is no channel "${name}"; use ${ranges.join(' or ')}`)
}

/** A recipient in its canonical spelling on a channel. Throws what is wrong with it. */
export function recipientOf(channel: string, typed: string): string {
  const { transmitter } = findChannel(channel).system
  return transmitter.summarise(validate(transmitter.requestSchema, { recipient: typed })).recipient
}
