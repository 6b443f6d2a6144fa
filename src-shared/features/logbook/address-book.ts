// The window imports this file, so it stays free of signal processing.
import * as z from 'zod'
import { listInWords } from '../../base/words'

export const MOST_PAGERS = 10_000
export const MOST_IDS = 32
const NAMED_SHARERS = 3
export const LONGEST_NAME = 100
export const LONGEST_NOTES = 2000

export const knownPagerSchema = z.object({
  /** No two pagers have the same, in any letter case. */
  name: z.string().max(LONGEST_NAME),
  system: z.string().max(32),
  /** In their canonical spelling, without the network. */
  ids: z.array(z.string().max(64)).max(MOST_IDS),
  /** The one that it listens on. */
  channel: z.string().max(24).optional(),
  /** Its home, in a system that has networks. */
  network: z.string().max(32).optional(),
  model: z.string().max(LONGEST_NAME).optional(),
  notes: z.string().max(LONGEST_NOTES).optional(),
  /** Whether the user is told when it is heard. */
  alert: z.boolean(),
})

export type KnownPager = z.infer<typeof knownPagerSchema>

export interface ImportReport {
  added: number
  updated: number
  unchanged: number
  /** What was guessed, restored or replaced. */
  notes: string[]
  /** One line for each of the first rows that were left out. */
  skipped: string[]
  skippedCount: number
}

/** A page of any system, as far as it says whom it is for. */
interface Addressed {
  system: string
  recipient: string
  /** The sending network, with `?` for a part that was not heard. */
  network?: string
}

export type NameFinder = (page: Addressed) => string | undefined

export const nameKey = (name: string) => name.toLowerCase()

/** What to type into a composer to reach this ID. */
export function recipientFor({ network }: KnownPager, id: string): string {
  return network ? `${network}:${id}` : id
}

export function splitRecipient(recipient: string): { id: string; network?: string } {
  const colon = recipient.indexOf(':')
  if (colon < 0) return { id: recipient }
  return { id: recipient.slice(colon + 1), network: recipient.slice(0, colon) }
}

export function summariseImport({ added, updated, unchanged, skippedCount }: ImportReport): string {
  return `${added} added, ${updated} updated, ${unchanged} unchanged, ${skippedCount} left out`
}

/** Finds the pagers that a page is for. Several may share an ID. */
export class PagerDirectory {
  private readonly pagersById = new Map<string, KnownPager[]>()

  constructor(pagers: readonly KnownPager[]) {
    for (const pager of pagers) {
      for (const id of pager.ids) {
        const sharers = this.pagersById.get(id) ?? []
        sharers.push(pager)
        this.pagersById.set(id, sharers)
      }
    }
  }

  pagersOf(page: Addressed): KnownPager[] {
    const { id, network = page.network } = splitRecipient(page.recipient)
    return (this.pagersById.get(id) ?? []).filter(
      (pager) => pager.system === page.system && mayBeSame(pager.network, network),
    )
  }

  /** A sentence for each ID of this pager that others answer to as well. */
  sharedIdsOf(pager: KnownPager): string[] {
    return pager.ids.flatMap((id) => {
      const others = this.pagersOf({ ...pager, recipient: id })
        .filter(({ name }) => nameKey(name) !== nameKey(pager.name))
        .map(({ name }) => `"${name}"`)
      if (others.length === 0) return []
      const more = others.length - NAMED_SHARERS
      const names = more > 0 ? [...others.slice(0, NAMED_SHARERS), `${more} more`] : others
      return [`${id} also belongs to ${listInWords(names)}`]
    })
  }

  readonly nameOf: NameFinder = (page) => {
    const names = this.pagersOf(page).map(({ name }) => name)
    return names.length > 0 ? names.join(', ') : undefined
  }
}

function mayBeSame(known?: string, heard?: string): boolean {
  if (!known || !heard) return true
  const knownParts = known.split('-')
  return heard.split('-').every((part, index) => part === '?' || part === knownParts[index])
}
