import { guardFormulas } from '@shared/base/cell-text'
import Papa from 'papaparse'

export type Cell = string | number | boolean | null | undefined

/** Spreadsheets need the mark to take a file as UTF-8. */
export const BYTE_ORDER_MARK = '\ufeff'
export const CSV_LINE_END = '\r\n'

/** One row, in which no text is a formula. */
export function csvLine(cells: readonly Cell[]): string {
  const guarded = cells.map((cell) => (typeof cell === 'string' ? guardFormulas(cell) : cell))
  return Papa.unparse([guarded], { quotes: guarded.map((cell, column) => cell !== cells[column]) })
}

export function rounded(value: number | null | undefined, decimals: number): Cell {
  return typeof value === 'number' ? Number(value.toFixed(decimals)) : undefined
}

export function csvFile(lines: readonly string[]): string {
  return BYTE_ORDER_MARK + lines.map((line) => line + CSV_LINE_END).join('')
}
