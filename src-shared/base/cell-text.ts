// Text in a CSV cell, kept from being run as a formula. A spreadsheet that splits at semicolons or
// tabs ignores our quotation marks, so a cell may begin after any of those, or after a line end.

/** Apostrophes count too, so that taking one off always gives the text back. */
const FORMULA = String.raw`(?=['"\s]*[=+\-@])`
const CELL_START = String.raw`(?<=^|[;\t\r\n])`
const UNGUARDED = new RegExp(String.raw`${CELL_START}${FORMULA}|^(?='*[\t\r])`, 'g')
const GUARD = new RegExp(String.raw`${CELL_START}'${FORMULA}|^'(?='*[\t\r])`, 'g')
/** Control characters and direction overrides, with which text could take over a terminal. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu

export const guardFormulas = (text: string) => text.replace(UNGUARDED, "'")

export const unguardFormulas = (text: string) => text.replace(GUARD, '')

/** Spells out what a terminal would obey. The spelling is JSON's, so JSON stays valid. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}
