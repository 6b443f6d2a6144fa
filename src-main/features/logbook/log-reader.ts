import { messageOf } from '@shared/base/errors'
import type { LogEntry } from '@shared/features/logbook/entry'
import { closeSync, existsSync, fstatSync, openSync } from 'node:fs'
import { parseLine, readLines } from './log-file'
import { repairLog } from './log-repair'

/** After this long, nobody is still writing an unfinished last line. */
const SETTLED_MS = 2000

export interface LogReaderOptions {
  path: string
  /** Whether a damaged file is set aside, and replaced by its sound lines. */
  repairs: boolean
  onProblem(message: string): void
  /** The file is another one now: what was read before no longer counts. */
  onRestart?(): void
}

/** Follows the logbook while this and other processes add to it. */
export class LogReader {
  private position = 0
  private fileId?: number

  constructor(private readonly options: LogReaderOptions) {}

  /** The entries that have been added since the last call, in the order of the file. */
  *readNew(): Generator<LogEntry> {
    const { path } = this.options
    if (!existsSync(path)) return this.restart(undefined)
    const descriptor = openSync(path, 'r')
    const unread = { damaged: 0, newer: 0, empty: 0 }
    try {
      const { ino, size, mtimeMs } = fstatSync(descriptor)
      if (ino !== this.fileId || size < this.position) this.restart(ino)
      const isSettled = Math.abs(Date.now() - mtimeMs) > SETTLED_MS
      for (const { text, end, isWhole } of readLines(descriptor, this.position)) {
        const parsed = parseLine(text)
        if (parsed === 'damaged' && !isWhole && !isSettled) break
        this.position = end
        if (typeof parsed === 'string') unread[parsed]++
        else yield parsed
      }
    } finally {
      closeSync(descriptor)
    }
    if (unread.damaged > 0) this.handleDamage(unread.damaged)
    if (unread.newer > 0) {
      this.options.onProblem(`A newer Funkruf wrote ${lines(unread.newer)} of ${path}: not shown`)
    }
  }

  private restart(fileId: number | undefined): void {
    if (this.position > 0) this.options.onRestart?.()
    this.position = 0
    this.fileId = fileId
  }

  private handleDamage(count: number): void {
    const { path, repairs, onProblem } = this.options
    const damage = `${path} is damaged: ${lines(count)} cannot be read`
    if (!repairs) return onProblem(damage)
    try {
      const aside = repairLog(path)
      onProblem(aside ? `${damage}. The others stay; the whole file is kept as ${aside}` : damage)
    } catch (error) {
      onProblem(`${damage}, and it cannot be set aside: ${messageOf(error)}`)
    }
  }
}

const lines = (count: number) => `${count} ${count === 1 ? 'line' : 'lines'}`
