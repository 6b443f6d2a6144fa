// Finds the table in a CSV file: its delimiter, its header and what each column holds.
import { unguardFormulas } from '@shared/base/cell-text'
import { UsageError } from '@shared/base/errors'
import Papa from 'papaparse'

/** Headings in lower case, without spaces and punctuation. */
const HEADINGS = {
  name: /^(pager)?name$|^(pager|label|owner|bezeichnung)$/,
  system: /^(paging)?system$|^protocol$/,
  ids: /^(pager)?(ids?|address(es)?|adressen?|rics?|capcodes?|numbers?|(ruf)?nummern?|recipients?)\d*$/,
  channel: /^(channel|ch|kanal)$/,
  network: /^(home)?network$|^netz$/,
  model: /^(pager)?(modell?|type?)$|^ger(ä|ae)t$/,
  notes: /^(notes?|comments?|remarks?|notiz(en)?|bemerkung(en)?|kommentar)$/,
  alert: /^(alerts?|alarm)$/,
}
const DELIMITERS = [',', ';', '\t', '|']
const MOST_TITLE_ROWS = 50

type Field = keyof typeof HEADINGS
const FIELDS = Object.keys(HEADINGS) as Field[]

export interface PagerRow extends Record<Exclude<Field, 'ids' | 'model' | 'notes'>, string> {
  /** Undefined if the table has no such column. */
  model?: string
  notes?: string
  /** As a spreadsheet numbers it. */
  rowNumber: number
  /** One cell for each column of IDs. */
  ids: string[]
  /** Why its cells cannot be trusted. */
  problem?: string
}

export function readPagerTable(text: string): { rows: PagerRow[]; ignoredHeadings: string[] } {
  const lines = text.replace(/\r\n?/g, '\n')
  const { delimiter, headerIndex } = findHeader(lines)
  const { data, errors } = Papa.parse<string[]>(lines, { delimiter })
  const brokenRows = new Set(errors.map(({ row }) => row))
  const header = data[headerIndex].map(tidy)
  const fields = fieldsOf(header)

  const rows: PagerRow[] = []
  for (const [index, rawCells] of data.entries()) {
    const cells = rawCells.map(tidy)
    const isHeader = cells.every((cell, column) => cell === header[column])
    if (index < headerIndex || isHeader || cells.every((cell) => cell === '')) continue
    const all = (field: Field) => cells.filter((_, column) => fields[column] === field)
    const first = (field: Field) => all(field)[0] ?? ''
    const hasSurplus = cells.slice(header.length).some(Boolean)
    rows.push({
      rowNumber: index + 1,
      name: first('name'),
      system: first('system'),
      ids: all('ids'),
      channel: first('channel'),
      network: first('network'),
      model: all('model').at(0),
      notes: all('notes').at(0),
      alert: first('alert'),
      ...(hasSurplus && { problem: 'It has more cells than the header has' }),
      ...(brokenRows.has(index) && {
        problem: 'A quotation mark is not closed, which may have swallowed the rows below',
      }),
    })
  }
  return { rows, ignoredHeadings: header.filter((heading, column) => heading && !fields[column]) }
}

function findHeader(lines: string): { delimiter: string; headerIndex: number } {
  for (const delimiter of DELIMITERS) {
    const { data } = Papa.parse<string[]>(lines, { delimiter, preview: MOST_TITLE_ROWS })
    const headerIndex = data.findIndex((cells) => {
      const fields = fieldsOf(cells)
      return fields.includes('name') && fields.includes('ids')
    })
    if (headerIndex >= 0) return { delimiter, headerIndex }
  }
  throw new UsageError('no row has the headings "Name" and "ID"')
}

/** Of several columns that could be the same field, the one with the plainest heading counts. */
function fieldsOf(headings: string[]): (Field | undefined)[] {
  const words = headings.map((heading) => heading.toLowerCase().replace(/[^\p{L}\d]/gu, ''))
  const isPlain = (word: string, field: Field) =>
    field === 'ids' ? /^(pager)?ids?\d*$/.test(word) : word === field
  return words.map((word) => {
    const field = FIELDS.find((candidate) => HEADINGS[candidate].test(word))
    if (!field || isPlain(word, field)) return field
    return words.some((other) => isPlain(other, field)) ? undefined : field
  })
}

function tidy(cell: string): string {
  // After a delimiter and a space, the parser leaves the quotation marks on.
  return unguardFormulas(cell.replace(/^\s+"(.*)"\s*$/, '$1').trim())
}
