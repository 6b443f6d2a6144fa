import Papa from 'papaparse'

export type Cell = string | number | boolean | null | undefined

/** Spreadsheets need the mark to take a file as UTF-8. */
export const BYTE_ORDER_MARK = '\ufeff'
export const CSV_LINE_END = '\r\n'

/** Leading apostrophes count too, so that taking one off always gives the text back. */
const FORMULA = /^'*(\s*[=+\-@]|[\t\r])/

/** One row, in which no text is a formula. */
export function csvLine(cells: readonly Cell[]): string {
  return Papa.unparse([cells], { escapeFormulae: FORMULA })
}

/** Takes off the apostrophe that `csvLine` puts before a would-be formula. */
export function unescapeFormula(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell
}

export function rounded(value: number | null | undefined, decimals: number): Cell {
  return typeof value === 'number' ? Number(value.toFixed(decimals)) : undefined
}

export function csvFile(lines: readonly string[]): string {
  return BYTE_ORDER_MARK + lines.map((line) => line + CSV_LINE_END).join('')
}
