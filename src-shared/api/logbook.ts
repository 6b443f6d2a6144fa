import * as z from 'zod'
import {
  knownPagerSchema,
  type ImportReport,
  type KnownPager,
} from '../features/logbook/address-book'
import { LOG_FORMATS, type NamedEntry } from '../features/logbook/entry'
import { logFilterSchema } from '../features/logbook/filter'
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

export interface LogbookTopics {
  /** Counts up whenever a search may give something else. */
  logbookRevision: number
  /** By name. */
  pagers: KnownPager[]
  /** Counts up each time that a pager with an alert is heard. */
  pagerAlerts: number
}

const { name } = knownPagerSchema.shape

export const LOGBOOK_COMMANDS = {
  searchLogbook: command(
    z.object({
      filter: logFilterSchema,
      start: z.int().min(0),
      count: z.int().min(1).max(MOST_ROWS),
    }),
  ).returning<LogExcerpt>(),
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
