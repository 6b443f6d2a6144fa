/** Control characters and direction overrides, with which text could take over a terminal. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu

/** Spells out what a terminal would obey. The spelling is JSON's, so JSON stays valid. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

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
