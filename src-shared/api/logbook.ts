import * as z from 'zod'
import {
  knownPagerSchema,
  type ImportReport,
  type KnownPager,
} from '../features/logbook/address-book'
import { LOG_FORMATS, type NamedEntry } from '../features/logbook/entry'
import { logFilterSchema } from '../features/logbook/filter'
import type { FoldedRow } from '../features/logbook/repeats'
import { command } from './command'

const MOST_ROWS = 500

export interface LogExcerpt {
  /** Entries that can be searched, and older ones that only an export reaches. */
  total: number
  older: number
  matching: number
  /** Newest first, from the match numbered `start`. */
  start: number
  entries: NamedEntry[]
}

/** Like an excerpt, but of the table's lines, in which the repeats of a page are folded. */
export interface LogLines extends Omit<LogExcerpt, 'entries'> {
  lineCount: number
  lines: FoldedRow<NamedEntry>[]
}

export interface LogbookTopics {
  /** Counts up whenever a search may give something else. */
  logbookRevision: number
  /** By name. */
  pagers: KnownPager[]
  /** Counts up each time that a pager with an alert is heard. */
  pagerAlerts: number
}

const { name } = knownPagerSchema.shape

const searchSchema = z.object({
  filter: logFilterSchema,
  start: z.int().min(0),
  count: z.int().min(1).max(MOST_ROWS),
})

export const LOGBOOK_COMMANDS = {
  searchLogbook: command(searchSchema).returning<LogExcerpt>(),
  /** `unfolded` holds the `foldKey` of each page whose repeats are shown. */
  listLogbook: command(
    searchSchema.extend({ unfolded: z.array(z.string().max(128)).max(MOST_ROWS) }),
  ).returning<LogLines>(),
  /** Returns the text of the file. */
  exportLogbook: command(
    z.object({ filter: logFilterSchema, format: z.enum(LOG_FORMATS) }),
  ).returning<string>(),
  /** Begins an empty logbook, and keeps the old file. */
  archiveLogbook: command(z.undefined()),
  /** Takes a pager as people type it. `replaces` names the one that was edited. */
  savePager: command(z.object({ pager: knownPagerSchema, replaces: name.optional() })),
  deletePager: command(z.object({ name })),
  importPagers: command(z.object({ path: z.string().min(1).max(4096) })).returning<ImportReport>(),
  exportPagers: command(z.undefined()).returning<string>(),
}
