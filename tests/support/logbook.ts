import { lineOf } from '@main/features/logbook/log-file'
import type { LogEntry } from '@shared/features/logbook/entry'

export const FIRST_UTC_MS = Date.UTC(2024, 4, 4, 12)

/** One a second. Every fifth is an ERMES text, and every other one was sent. */
export function numberedEntry(index: number, fields: Partial<LogEntry> = {}): LogEntry {
  return {
    utcMs: FIRST_UTC_MS + 1000 * index,
    direction: index % 2 ? 'heard' : 'sent',
    kind: 'page',
    system: 'eurosignal',
    channel: 'A',
    recipient: String(index).padStart(6, '0'),
    device: 'audio',
    simulated: false,
    ...(index % 2 === 1 && { snrDb: 12.34, levelDb: -20 }),
    ...(index % 5 === 0 && { system: 'ermes', channel: '9', text: `Grüße No. ${index}.` }),
    ...fields,
  }
}

export function logText(count: number): string {
  return Array.from({ length: count }, (_, index) => lineOf(numberedEntry(index))).join('')
}
