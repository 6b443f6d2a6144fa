import { UsageError } from '@shared/base/errors'
import { validate } from '@shared/base/validate'
import {
  LONGEST_NAME,
  LONGEST_NOTES,
  MOST_IDS,
  splitRecipient,
  type KnownPager,
} from '@shared/features/logbook/address-book'
import type { PagingSystem } from '@shared/paging/paging-system'
import { findChannel, findSystem } from '@shared/systems'

/** Gives a pager as people type it its canonical spelling, or throws what is wrong with it. */
export function checkPager(typed: KnownPager): KnownPager {
  const name = oneLine('A name', typed.name)
  if (name === '') throw new UsageError('A pager needs a name')
  const model = oneLine('A model', typed.model ?? '')
  const notes = (typed.notes ?? '').replace(/\r\n?/g, '\n').trim()
  if (notes.length > LONGEST_NOTES)
    throw new UsageError(`Notes have at most ${LONGEST_NOTES} characters`)
  const system = findSystem(typed.system)
  const recipients = typed.ids.map((id) => readRecipient(system, id))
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
    ...(model && { model }),
    ...(notes && { notes }),
    alert: typed.alert,
  }
}

function oneLine(what: string, typed: string): string {
  const text = typed
    .normalize()
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
  if (text.length <= LONGEST_NAME) return text
  throw new UsageError(`${what} has at most ${LONGEST_NAME} characters`)
}

function readRecipient({ transmitter, addressing }: PagingSystem, typed: string) {
  const request = validate(transmitter.requestSchema, { recipient: typed })
  // A page's summary leaves out the network that its address may name.
  const whole = addressing.network && 'recipient' in request ? String(request.recipient) : ''
  return { id: transmitter.summarise(request).recipient, network: splitRecipient(whole).network }
}

function checkChannel(system: PagingSystem, typed: string): string {
  const found = findChannel(typed, system.name)
  if (found.system === system) return found.channel.name
  throw new UsageError(`Channel ${typed} belongs to ${found.system.label}, not to ${system.label}`)
}

function checkNetwork(system: PagingSystem, named: (string | undefined)[]): string | undefined {
  const typed = named.filter((network): network is string => Boolean(network))
  if (typed.length > 0 && !system.addressing.network) {
    throw new UsageError(`${system.label} has no networks, so "${typed[0]}" cannot be one`)
  }
  const [network, other] = new Set(typed.map((text) => system.addressing.network?.(text)))
  if (other) throw new UsageError(`A pager has one home network, not ${network} and ${other}`)
  return network
}
