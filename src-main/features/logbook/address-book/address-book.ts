import { UsageError } from '@shared/base/errors'
import {
  knownPagerSchema,
  MOST_PAGERS,
  nameKey,
  PagerDirectory,
  type ImportReport,
  type KnownPager,
} from '@shared/features/logbook/address-book'
import { isDeepStrictEqual } from 'node:util'
import * as z from 'zod'
import { StoredDocument } from '../../../files/store/document'
import { changeDetector } from '../file-watch'
import { checkPager } from './check-pager'
import type { PagerFile } from './pager-csv'

const MOST_LISTED = 20
const byName = new Intl.Collator('en', { numeric: true })

/** The stored pagers, as they are now, whichever process has changed them. */
export class AddressBook {
  private readonly document: StoredDocument<KnownPager[]>
  private readonly hasChanged: () => boolean
  private loaded = { pagers: [] as KnownPager[], directory: new PagerDirectory([]) }

  constructor(onProblem: (message: string) => void) {
    const schema = z.array(knownPagerSchema)
    this.document = new StoredDocument({
      name: 'pagers',
      version: 1,
      schema,
      fallback: [],
      onProblem,
    })
    this.hasChanged = changeDetector(this.document.path)
  }

  /** The same array for as long as nothing changes. */
  get pagers(): KnownPager[] {
    return this.current().pagers
  }

  get directory(): PagerDirectory {
    return this.current().directory
  }

  get path(): string {
    return this.document.path
  }

  save(typed: KnownPager, replaces?: string): void {
    const pager = checkPager(typed)
    this.change((pagers) => {
      if (replaces !== undefined) pagers.delete(nameKey(replaces))
      const namesake = pagers.get(nameKey(pager.name))
      if (namesake) throw new UsageError(`There is already a pager "${namesake.name}"`)
      pagers.set(nameKey(pager.name), pager)
    })
  }

  delete(name: string): void {
    this.change((pagers) => {
      if (!pagers.delete(nameKey(name))) throw new UsageError(`There is no pager "${name}"`)
    })
  }

  /** Adds a file's pagers. One of the same name is replaced, and the report says what it was. */
  merge({ pagers: imported, lacks = [], notes, skipped }: PagerFile): ImportReport {
    const report = { added: 0, updated: 0, unchanged: 0, notes: [...notes] }
    this.change((pagers) => {
      for (const read of imported) {
        const before = pagers.get(nameKey(read.name))
        const pager = { ...read }
        for (const field of lacks) if (before?.[field]) pager[field] = before[field]
        pagers.set(nameKey(pager.name), pager)
        if (!before) report.added++
        else if (isDeepStrictEqual(before, pager)) report.unchanged++
        else {
          report.updated++
          report.notes.push(`"${before.name}" was replaced. It was: ${describePager(before)}`)
        }
      }
    })
    const { directory } = this
    for (const pager of imported) {
      report.notes.push(...directory.sharedIdsOf(pager).map((text) => `"${pager.name}": ${text}`))
    }
    return {
      ...report,
      notes: firstOf(report.notes, 'remarks'),
      skipped: firstOf(skipped, 'rows that were left out'),
      skippedCount: skipped.length,
    }
  }

  private current() {
    if (this.hasChanged()) {
      const pagers = this.document.read()
      this.loaded = { pagers, directory: new PagerDirectory(pagers) }
    }
    return this.loaded
  }

  private change(edit: (pagersByKey: Map<string, KnownPager>) => void): void {
    this.document.update((stored) => {
      const pagers = new Map(stored.map((pager) => [nameKey(pager.name), pager]))
      edit(pagers)
      if (pagers.size > MOST_PAGERS) {
        throw new UsageError(`The address book holds at most ${MOST_PAGERS} pagers`)
      }
      return [...pagers.values()].sort((a, b) => byName.compare(a.name, b.name))
    })
  }
}

function firstOf(lines: string[], what: string): string[] {
  const more = lines.length - MOST_LISTED
  return more > 0 ? [...lines.slice(0, MOST_LISTED), `There are ${more} more ${what}`] : lines
}

/** All but its name. */
export function describePager({
  system,
  ids,
  channel,
  network,
  model,
  notes,
  alert,
}: KnownPager): string {
  const parts = [
    `${system} ${ids.join(' ')}`,
    channel && `channel ${channel}`,
    network && `network ${network}`,
    alert && 'alert',
    model,
    notes,
  ]
  return parts.filter(Boolean).join(', ')
}
