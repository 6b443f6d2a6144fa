import { guardFormulas, printable } from './cell-text'

export interface Table {
  header: string[]
  rows: (string | number | null)[][]
}

/** CSV as a spreadsheet opens it: with a byte-order mark, and no text that it would run. */
export function tableCsv({ header, rows }: Table): string {
  const lines = [header, ...rows].map((cells) => cells.map(csvCell).join(','))
  return `\ufeff${lines.join('\r\n')}\r\n`
}

function csvCell(cell: string | number | null): string {
  if (cell === null) return ''
  if (typeof cell === 'number') {
    return String(Number.isInteger(cell) ? cell : Number(cell.toPrecision(9)))
  }
  return `"${guardFormulas(printable(cell)).replaceAll('"', '""')}"`
}
