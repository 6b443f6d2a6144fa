import { printable } from '@shared/base/cell-text'

/** One line of results, on standard output. */
export function printLine(text: string): void {
  process.stdout.write(`${printable(text)}\n`)
}

export function printJson(value: object): void {
  printLine(JSON.stringify(value))
}

/** One line of progress or warning, on standard error. */
export function printNote(text: string): void {
  process.stderr.write(`${printable(text)}\n`)
}
