import * as z from 'zod'
import type { NameFinder } from './address-book'
import { logEntrySchema, type LogEntry } from './entry'

export const LONGEST_SEARCH = 200

/** What is left out lets everything through. */
export const logFilterSchema = z
  .object({
    /** Words that must all occur in the ID, the pager's name or the text, in any letter case. */
    search: z.string().max(LONGEST_SEARCH),
    direction: logEntrySchema.shape.direction,
    system: z.string().max(32),
    channel: z.string().max(24),
    simulated: z.boolean(),
    sinceUtcMs: z.number(),
    beforeUtcMs: z.number(),
  })
  .partial()

export type LogFilter = z.infer<typeof logFilterSchema>

const EXACT_FIELDS = ['direction', 'system', 'channel', 'simulated'] as const

export function entryMatcher(filter: LogFilter, nameOf: NameFinder): (entry: LogEntry) => boolean {
  const { search = '', sinceUtcMs = -Infinity, beforeUtcMs = Infinity } = filter
  const fields = EXACT_FIELDS.filter((field) => filter[field] !== undefined)
  const isFound = searchMatcher(search, nameOf)
  return (entry) => {
    if (entry.utcMs < sinceUtcMs || entry.utcMs >= beforeUtcMs) return false
    if (fields.some((field) => entry[field] !== filter[field])) return false
    return isFound(entry)
  }
}

type Searched = Pick<LogEntry, 'system' | 'recipient' | 'text' | 'network'>

/** The test for `LogFilter.search`, which other lists of pages use too. */
export function searchMatcher(search: string, nameOf: NameFinder): (page: Searched) => boolean {
  const words = search.normalize().toLowerCase().split(/\s+/).filter(Boolean)
  return (page) => {
    if (words.length === 0) return true
    const searched = `${page.recipient} ${nameOf(page) ?? ''} ${page.text ?? ''}`.toLowerCase()
    return words.every((word) => searched.includes(word))
  }
}
