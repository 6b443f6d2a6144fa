// The logbook's file: one JSON object a line, each with its format version, only ever appended to.
import { logEntrySchema, type LogEntry } from '@shared/features/logbook/entry'
import {
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { homeFolder } from '../../platform/paths'
import { withLock } from '../../files/store/file-lock'
import { fileStamp } from '../../files/store/stamped-name'
import { syncAndClose } from './sync-to-disk'

const FORMAT_VERSION = 1
const NEWLINE = 0x0a
const CHUNK_BYTES = 1 << 20

export const logbookPath = () => join(homeFolder(), 'logbook.jsonl')

export function lineOf(entry: LogEntry): string {
  return `${JSON.stringify({ formatVersion: FORMAT_VERSION, ...entry })}\n`
}

export function parseLine(line: string): LogEntry | 'empty' | 'newer' | 'damaged' {
  // Trimming also drops an editor's byte-order mark.
  const text = line.trim()
  if (text === '') return 'empty'
  try {
    const { formatVersion, ...fields } = JSON.parse(text) as { formatVersion: number }
    return formatVersion > FORMAT_VERSION ? 'newer' : logEntrySchema.parse(fields)
  } catch {
    return 'damaged'
  }
}

/**
 * Takes each line off `lines` once it is stored, so that after a failure none is written twice.
 * A write in append mode is never mixed with another process's, so this needs no lock.
 */
export function appendToLog(path: string, lines: string[]): void {
  mkdirSync(dirname(path), { recursive: true })
  const descriptor = openSync(path, 'a+')
  let storedCount = 0
  try {
    for (const line of lines) {
      // A line that a kill or a full disk has torn must not take the next one with it.
      writeFileSync(descriptor, endsInMidLine(descriptor) ? `\n${line}` : line)
      storedCount++
    }
  } finally {
    lines.splice(0, storedCount)
    syncAndClose(path, descriptor)
  }
}

function endsInMidLine(descriptor: number): boolean {
  const { size } = fstatSync(descriptor)
  const last = Buffer.of(NEWLINE)
  if (size > 0) readSync(descriptor, last, 0, 1, size - 1)
  return last[0] !== NEWLINE
}

export interface Line {
  text: string
  /** The byte after it. */
  end: number
  /** A last line without its newline may still be being written. */
  isWhole: boolean
}

export function* readLines(descriptor: number, start = 0): Generator<Line> {
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES)
  let pieces: Buffer[] = []
  let position = start
  for (let count; (count = readSync(descriptor, chunk, 0, CHUNK_BYTES, position)) > 0;) {
    const bytes = chunk.subarray(0, count)
    let from = 0
    for (let newline; (newline = bytes.indexOf(NEWLINE, from)) >= 0; from = newline + 1) {
      const text = Buffer.concat([...pieces, bytes.subarray(from, newline)]).toString()
      pieces = []
      yield { text, end: position + newline + 1, isWhole: true }
    }
    if (from < count) pieces.push(Buffer.from(bytes.subarray(from)))
    position += count
  }
  if (pieces.length > 0) {
    yield { text: Buffer.concat(pieces).toString(), end: position, isWhole: false }
  }
}

/** Moves the file away, so that the next entry begins a new one. Returns where it is now. */
export function archiveLog(path: string): string | undefined {
  return withLock(path, () => {
    if (!existsSync(path)) return undefined
    const archive = path.replace(/\.jsonl$/, `-${fileStamp()}.jsonl`)
    renameSync(path, archive)
    return archive
  })
}
