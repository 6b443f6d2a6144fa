import { printable } from '@shared/base/cell-text'
import { UsageError } from '@shared/base/errors'
import { LOG_FORMATS, type LogFormat, type NamedEntry } from '@shared/features/logbook/entry'
import type { LogFilter } from '@shared/features/logbook/filter'
import { localDateTime, readLocalTime } from '@shared/features/logbook/local-dates'
import { findChannel, findSystem } from '@shared/systems'
import { existsSync } from 'node:fs'
import { extname } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { AddressBook } from '../../../features/logbook/address-book/address-book'
import { exportFile, exportLines } from '../../../features/logbook/log-export'
import { logbookPath } from '../../../features/logbook/log-file'
import { matchingEntries } from '../../../features/logbook/log-search'
import { printNote } from '../../../platform/command-line/terminal'
import { writeExport } from './write-export'

export interface LogbookFlags {
  sent?: boolean
  heard?: boolean
  system?: string
  channel?: string
  real?: boolean
  since?: string
  until?: string
  last?: number
  file?: string
  csv?: boolean
  json?: boolean
  output?: string
}

export async function printLogbook(words: string[], flags: LogbookFlags): Promise<void> {
  const { file, output, last } = flags
  const filter = filterOf(words, flags)
  const format = formatOf(flags)
  if (file !== undefined && !existsSync(file)) throw new Error(`There is no file ${file}`)
  const source = { path: file ?? logbookPath(), repairs: file === undefined, onProblem: printNote }
  const all = matchingEntries(source, filter, new AddressBook(printNote).directory.nameOf)
  const entries = last === undefined ? all : lastOf(all, last)

  if (output !== undefined && format) {
    return writeExport(output, exportFile(entries, format), source.path)
  }
  await printLines(format ? exportLines(entries, format) : describeEntries(entries))
}

function filterOf(words: string[], flags: LogbookFlags): LogFilter {
  const { sent, heard, system, channel, real, since, until } = flags
  return {
    search: words.join(' '),
    ...(sent && { direction: 'sent' }),
    ...(heard && { direction: 'heard' }),
    ...(system && { system: findSystem(system).name }),
    ...(channel && { channel: findChannel(channel).channel.name }),
    ...(real && { simulated: false }),
    ...(since && { sinceUtcMs: readLocalTime(since, 'start') }),
    ...(until && { beforeUtcMs: readLocalTime(until, 'end') }),
  }
}

function formatOf({ csv, json, output }: LogbookFlags): LogFormat | undefined {
  if (csv || json) return csv ? 'csv' : 'jsonl'
  if (output === undefined) return undefined
  const format = LOG_FORMATS.find((ending) => extname(output).toLowerCase() === `.${ending}`)
  if (format) return format
  throw new UsageError(`End the name ${output} with .csv or .jsonl, or add --csv or --json`)
}

function lastOf(entries: Iterable<NamedEntry>, count: number): NamedEntry[] {
  const latest: NamedEntry[] = []
  for (const entry of entries) {
    if (latest.push(entry) === 2 * count) latest.splice(0, count)
  }
  return latest.slice(-count)
}

function* describeEntries(entries: Iterable<NamedEntry>): Generator<string> {
  for (const entry of entries) {
    const { utcMs, direction, kind, system, channel, recipient, name, snrDb } = entry
    const fields = [
      localDateTime(utcMs),
      direction.padEnd('heard'.length),
      [system, channel].filter(Boolean).join(' '),
      kind === 'call' ? `call to ${recipient}` : recipient,
      name && `(${name})`,
      typeof snrDb === 'number' && `SNR ${snrDb.toFixed(1)} dB`,
      entry.simulated && 'simulated',
      entry.damaged && 'damaged',
      entry.textWithheld && 'text not kept',
      entry.text,
    ]
    yield fields.filter(Boolean).join('  ')
  }
}

/** Keeps pace with the reader, who may also leave early, as `head` does. */
async function printLines(lines: Iterable<string>): Promise<void> {
  function* terminated() {
    for (const line of lines) yield `${printable(line)}\n`
  }
  try {
    await pipeline(terminated, process.stdout, { end: false })
  } catch (error) {
    // A failure of standard output has been dealt with.
    if ((error as NodeJS.ErrnoException).syscall !== 'write') throw error
  }
}
