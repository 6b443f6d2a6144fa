import type { LogExcerpt } from '@shared/api/logbook'
import {
  PagerDirectory,
  type KnownPager,
  type NameFinder,
} from '@shared/features/logbook/address-book'
import type { LogEntry, LogFormat, NamedEntry } from '@shared/features/logbook/entry'
import { entryMatcher, type LogFilter } from '@shared/features/logbook/filter'
import { exportFile } from './log-export'
import { archiveLog } from './log-file'
import { LogReader, type LogReaderOptions } from './log-reader'

/** The latest entries that are held in memory, and how many go at once when there are more. */
export const MOST_SEARCHED = 250_000
const DROPPED_AT_ONCE = 10_000

/** Streams the whole file, however long it is. */
export function* matchingEntries(
  source: LogReaderOptions,
  filter: LogFilter,
  nameOf: NameFinder,
): Generator<NamedEntry> {
  const matches = entryMatcher(filter, nameOf)
  for (const entry of new LogReader(source).readNew()) {
    if (matches(entry)) yield { ...entry, name: nameOf(entry) }
  }
}

/** Answers a window's questions about the logbook. It runs on a thread of its own. */
export class LogSearch {
  private readonly reader: LogReader
  /** Oldest first. */
  private entries: LogEntry[] = []
  private olderCount = 0
  private directory = new PagerDirectory([])
  /** Scrolling asks for the same matches again and again. */
  private latest?: { key: string; matches: LogEntry[] }

  constructor(
    private readonly path: string,
    onProblem: (message: string) => void,
  ) {
    this.reader = new LogReader({ path, repairs: true, onProblem, onRestart: () => this.forget() })
  }

  setPagers(pagers: KnownPager[]): void {
    this.directory = new PagerDirectory(pagers)
    this.latest = undefined
  }

  search(filter: LogFilter, start: number, count: number): LogExcerpt {
    this.catchUp()
    const { nameOf } = this.directory
    const key = JSON.stringify(filter)
    if (this.latest?.key !== key) {
      this.latest = { key, matches: this.entries.filter(entryMatcher(filter, nameOf)).reverse() }
    }
    const { matches } = this.latest
    return {
      total: this.entries.length,
      older: this.olderCount,
      matching: matches.length,
      start,
      entries: matches.slice(start, start + count).map((each) => ({ ...each, name: nameOf(each) })),
    }
  }

  export(filter: LogFilter, format: LogFormat): string {
    // This reports the file's problems, so the second reading need not.
    this.catchUp()
    const source = { path: this.path, repairs: false, onProblem: () => {} }
    return [...exportFile(matchingEntries(source, filter, this.directory.nameOf), format)].join('')
  }

  archive(): string | undefined {
    return archiveLog(this.path)
  }

  private catchUp(): void {
    let hasGrown = false
    for (const entry of this.reader.readNew()) {
      hasGrown = true
      this.entries.push(entry)
      if (this.entries.length < MOST_SEARCHED + DROPPED_AT_ONCE) continue
      this.entries.splice(0, DROPPED_AT_ONCE)
      this.olderCount += DROPPED_AT_ONCE
    }
    if (!hasGrown) return
    // An entry is written when its page ends, and sorts by when that began.
    this.entries.sort((a, b) => a.utcMs - b.utcMs)
    this.latest = undefined
  }

  private forget(): void {
    this.entries = []
    this.olderCount = 0
    this.latest = undefined
  }
}
