import type { LogExcerpt, LogLines } from '@shared/api/logbook'
import {
  PagerDirectory,
  type KnownPager,
  type NameFinder,
} from '@shared/features/logbook/address-book'
import {
  foldKey,
  type LogEntry,
  type LogFormat,
  type NamedEntry,
} from '@shared/features/logbook/entry'
import { entryMatcher, type LogFilter } from '@shared/features/logbook/filter'
import { foldedRows, foldRepeats } from '@shared/features/logbook/repeats'
import { exportFile } from './log-export'
import { archiveLog } from './log-file'
import { LogReader, type LogReaderOptions } from './log-reader'

/** The latest entries that are held in memory, and how many go at once when there are more. */
const MOST_SEARCHED = 250_000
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
  private latest?: { key: string; matches: LogEntry[]; groups?: LogEntry[][] }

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
    const { matches } = this.find(filter)
    const entries = matches.slice(start, start + count).map((entry) => this.named(entry))
    return { ...this.counts(matches), start, entries }
  }

  list(filter: LogFilter, unfolded: string[], start: number, count: number): LogLines {
    const found = this.find(filter)
    const { matches } = found
    found.groups ??= foldRepeats([...matches].reverse(), ({ utcMs }) => utcMs / 1000).reverse()
    const all = foldedRows(found.groups, (first) => unfolded.includes(foldKey(first)))
    const lines = all
      .slice(start, start + count)
      .map((line) => ({ ...line, entry: this.named(line.entry) }))
    return { ...this.counts(matches), start, lineCount: all.length, lines }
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

  private find(filter: LogFilter) {
    this.catchUp()
    const key = JSON.stringify(filter)
    if (this.latest?.key !== key) {
      const matches = this.entries.filter(entryMatcher(filter, this.directory.nameOf)).reverse()
      this.latest = { key, matches }
    }
    return this.latest
  }

  private counts(matches: LogEntry[]) {
    return { total: this.entries.length, older: this.olderCount, matching: matches.length }
  }

  private named(entry: LogEntry): NamedEntry {
    return { ...entry, name: this.directory.nameOf(entry) }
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
