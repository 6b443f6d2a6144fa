import type { Notice } from '@shared/api/station'
import { messageOf } from '@shared/base/errors'
import type { LogEntry } from '@shared/features/logbook/entry'
import { appendToLog, lineOf } from './log-file'

const RETRY_MS = 2000
export const MOST_WAITING = 50_000

const entries = (count: number) => `${count} ${count === 1 ? 'entry' : 'entries'}`

/** Stores each entry at once. While that fails, entries wait in memory. */
export class LogWriter {
  private readonly waiting: string[] = []
  private lostCount = 0
  private retry?: NodeJS.Timeout

  constructor(
    private readonly path: string,
    private readonly notify: (notice: Notice) => void,
  ) {}

  add(entry: LogEntry): void {
    if (this.waiting.length < MOST_WAITING) this.waiting.push(lineOf(entry))
    else this.lostCount++
    if (this.retry) return
    const cause = this.writeWaiting()
    if (cause === undefined) return
    const text = `The logbook cannot be written: ${cause}. Entries wait until it can.`
    this.notify({ severity: 'error', text })
    this.retry = setInterval(() => this.tryAgain(), RETRY_MS).unref()
  }

  close(): void {
    clearInterval(this.retry)
    const cause = this.writeWaiting()
    const count = this.waiting.length + this.lostCount
    if (count === 0) return
    const text = `${entries(count)} did not reach the logbook: ${cause ?? 'too many were waiting'}`
    this.notify({ severity: 'error', text })
  }

  private tryAgain(): void {
    if (this.writeWaiting() !== undefined) return
    clearInterval(this.retry)
    const outcome =
      this.lostCount > 0 ? `${entries(this.lostCount)} could not be kept` : 'nothing is lost'
    const severity = this.lostCount > 0 ? 'warning' : 'info'
    this.notify({ severity, text: `The logbook is written again, and ${outcome}.` })
    this.retry = undefined
    this.lostCount = 0
  }

  /** Returns why it failed, if it did. */
  private writeWaiting(): string | undefined {
    try {
      if (this.waiting.length > 0) appendToLog(this.path, this.waiting)
      return undefined
    } catch (error) {
      return messageOf(error)
    }
  }
}
