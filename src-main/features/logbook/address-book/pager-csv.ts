import { UsageError } from '@shared/base/errors'
import { MOST_PAGERS, nameKey, type KnownPager } from '@shared/features/logbook/address-book'
import type { PagingSystem } from '@shared/paging/paging-system'
import { findChannel, findSystem, SYSTEMS } from '@shared/systems'
import { basename } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { isDeepStrictEqual } from 'node:util'
import { csvLine } from '../../../files/store/csv'
import { decodeText } from '../../../files/store/decode-text'
import { plainCause } from '../../../files/formats/file-errors'
import { readWhole } from '../../../files/formats/read/byte-source'
import { checkPager } from './check-pager'
import { splitIds } from './id-cells'
import { readPagerTable, type PagerRow } from './pager-table'

const LARGEST_FILE_BYTES = 8e6
const ROWS_AT_ONCE = 200
const YES = /^(yes|y|true|1|x|on|ja|j|wahr|oui|vrai)$/i
const NO = /^(no|n|false|0|-|off|nein|falsch|non|faux|)$/i
const DATE = /^\d{4}-\d\d-\d\d|^\d\d?[./]\d\d?[./]\d{2,4}$/
/** The first bytes of .xlsx and .ods, and of .xls. */
const WORKBOOK_STARTS = ['504b0304', 'd0cf11e0']
const DETAILS = ['model', 'notes'] as const

export interface PagerFile {
  pagers: KnownPager[]
  /** What the file has no column for stays as it is in the book. */
  lacks?: (typeof DETAILS)[number][]
  notes: string[]
  skipped: string[]
}

export function pagerCsvLines(pagers: readonly KnownPager[]): string[] {
  const hasDetails = pagers.some(({ model, notes }) => model || notes)
  const rows = pagers.map(({ name, system, ids, channel, network, alert, model, notes }) => [
    ...[name, system, ids.join(' | '), channel, network, alert ? 'yes' : 'no'],
    ...(hasDetails ? [model, notes] : []),
  ])
  const header = ['Name', 'System', 'IDs', 'Channel', 'Network', 'Alert']
  return [hasDetails ? [...header, 'Model', 'Notes'] : header, ...rows].map(csvLine)
}

export async function readPagerFile(path: string): Promise<PagerFile> {
  try {
    return await parsePagerCsv(await readWhole(path, LARGEST_FILE_BYTES))
  } catch (error) {
    throw new Error(`Cannot import ${basename(path)}: ${plainCause(error)}`, { cause: error })
  }
}

/** Throws if it is no table of pagers. A bad row is only left out. */
export async function parsePagerCsv(bytes: Buffer): Promise<PagerFile> {
  if (WORKBOOK_STARTS.includes(bytes.toString('hex', 0, 4))) {
    throw new UsageError('it is a workbook. Save it as CSV first')
  }
  const { text, isGuess } = decodeText(bytes)
  if (text.trim() === '') throw new UsageError('it is empty')
  const { rows, ignoredHeadings } = readPagerTable(text)
  const notes = ignoredHeadings.map((heading) => `The column "${heading}" was not used`)
  if (isGuess) notes.push('The file is not Unicode, so it was read as Windows-1252')

  const skipped: string[] = []
  const pagers = new Map<string, KnownPager>()
  for (const [index, row] of rows.entries()) {
    // Ctrl+C and the station's own work come through the event loop.
    if (index % ROWS_AT_ONCE === 0) await setImmediate()
    if (pagers.size > MOST_PAGERS) throw new UsageError(`it has more than ${MOST_PAGERS} pagers`)
    const place = `Row ${row.rowNumber}${row.name && ` (${row.name.slice(0, 40)})`}`
    try {
      const { pager, remarks } = readRow(row)
      const key = nameKey(pager.name)
      pagers.set(key, combine(pagers.get(key), pager))
      notes.push(...remarks.map((remark) => `${place}: ${remark}`))
    } catch (error) {
      if (!(error instanceof UsageError)) throw error
      skipped.push(`${place} was left out: ${error.message}`)
    }
  }
  const lacks = DETAILS.filter((field) => rows.every((row) => row[field] === undefined))
  return { pagers: [...pagers.values()], lacks, notes, skipped }
}

function readRow(row: PagerRow): { pager: KnownPager; remarks: string[] } {
  const { name, network, model, notes, problem } = row
  if (problem) throw new UsageError(problem)
  if (DATE.test(network)) {
    throw new UsageError(
      `A spreadsheet has made the date ${network} of a network. Format it as text`,
    )
  }
  const remarks: string[] = []
  const typedIds = row.ids.flatMap(splitIds)
  const channel = row.channel.replace(/^0*(\d+)([.,]0+)?$/, '$1')
  const system = namedSystem({ ...row, channel }) ?? guessSystem(typedIds, remarks)
  const ids = typedIds.map((typed) => {
    const id = system.addressing.restoreZeros?.(typed) ?? typed
    if (id !== typed) remarks.push(`${typed} had lost its leading zeros, and is restored to ${id}`)
    return id
  })
  const alert = readAlert(row.alert)
  return {
    pager: checkPager({ name, system: system.name, ids, channel, network, model, notes, alert }),
    remarks,
  }
}

function namedSystem({ system, channel, network }: PagerRow): PagingSystem | undefined {
  if (system) return findSystem(system)
  if (channel) return findChannel(channel).system
  return network ? SYSTEMS.find(({ addressing }) => addressing.network) : undefined
}

function guessSystem(ids: string[], remarks: string[]): PagingSystem {
  const system =
    SYSTEMS.find(({ addressing }) => ids.some((id) => addressing.isTypical?.(id))) ?? SYSTEMS[0]
  remarks.push(`it names no system, so ${system.label} was assumed. A column "System" sets it`)
  return system
}

function readAlert(cell: string): boolean {
  if (YES.test(cell) || NO.test(cell)) return YES.test(cell)
  throw new UsageError(`An alert is yes or no, not "${cell}"`)
}

/** Some tables give a pager one row for each ID. */
function combine(earlier: KnownPager | undefined, pager: KnownPager): KnownPager {
  if (!earlier) return pager
  if (!isDeepStrictEqual({ ...pager, name: earlier.name, ids: earlier.ids }, earlier)) {
    throw new UsageError('An earlier row gives this name to a different pager')
  }
  return checkPager({ ...earlier, ids: [...earlier.ids, ...pager.ids] })
}
