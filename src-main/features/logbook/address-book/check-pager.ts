import {
  formatAddress,
  formatNetwork,
  parseAddress,
  parseNetwork,
} from '@shared/systems/ermes/address'
import { ermes } from '@shared/systems/ermes/system'
import { UsageError } from '@shared/base/errors'
import {
  LONGEST_NAME,
  MOST_IDS,
  splitRecipient,
  type KnownPager,
} from '@shared/features/logbook/address-book'
import type { PagingSystem } from '@shared/paging/paging-system'
import { findChannel, findSystem, recipientOf } from '@shared/systems'

/** Gives a pager as people type it its canonical spelling, or throws what is wrong with it. */
export function checkPager(typed: KnownPager): KnownPager {
  const name = typed.name
    .normalize()
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
  if (name === '') throw new UsageError('A pager needs a name')
  if (name.length > LONGEST_NAME) {
    throw new UsageError(`A name has at most ${LONGEST_NAME} characters`)
  }
  const system = findSystem(typed.system)
  const recipients = typed.ids.map((id) => splitRecipient(canonicalId(system, id)))
  const ids = [...new Set(recipients.map(({ id }) => id))]
  if (ids.length === 0) throw new UsageError('A pager needs an ID')
  if (ids.length > MOST_IDS) throw new UsageError(`A pager has at most ${MOST_IDS} IDs`)
  const channel = typed.channel && checkChannel(system, typed.channel)
  const network = checkNetwork(system, [typed.network, ...recipients.map((each) => each.network)])
  return {
    name,
    system: system.name,
    ids,
    ...(channel && { channel }),
    ...(network && { network }),
    alert: typed.alert,
  }
}

function canonicalId(system: PagingSystem, typed: string): string {
  // A page's summary leaves out the network that an address may name.
  if (system === ermes) return formatAddress(parseAddress(typed))
  return recipientOf(system.channels[0].name, typed)
}

function checkChannel(system: PagingSystem, typed: string): string {
  const found = findChannel(typed)
  if (found.system === system) return found.channel.name
  throw new UsageError(`Channel ${typed} belongs to ${found.system.label}, not to ${system.label}`)
}

function checkNetwork(system: PagingSystem, named: (string | undefined)[]): string | undefined {
  const typed = named.filter((network): network is string => Boolean(network))
  if (typed.length > 0 && system !== ermes) {
    throw new UsageError(`${system.label} has no networks, so "${typed[0]}" cannot be one`)
  }
  const [network, other] = new Set(typed.map((text) => formatNetwork(parseNetwork(text))))
  if (other) throw new UsageError(`A pager has one home network, not ${network} and ${other}`)
  return network
}
