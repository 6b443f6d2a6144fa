// Reads IDs out of cells, undoing what spreadsheets do to anything that looks like a number.
import { UsageError } from '@shared/base/errors'

/** `="012345"` and `'012345` are how people keep leading zeros. */
const KEPT_AS_TEXT = /^="(.*)"$|^'(.*)$/
const NEEDLESS_DECIMALS = /^([\d\s,.'’]+)[.,]00?$/
const THOUSANDS = /^\d{1,3}([\s,.'’])\d{3}(\1\d{3})*$/
const SCIENTIFIC = /^\d([.,]\d+)?E[+-]\d+$/i
/** Spaces also occur within one ID, so they part only words that are long enough to be whole. */
const WHOLE_WORD = /^[\w:-]{5,}$/

export function splitIds(cell: string): string[] {
  const text = asPlainNumber(cell.replace(KEPT_AS_TEXT, '$1$2'))
  if (SCIENTIFIC.test(text)) {
    throw new UsageError(`A spreadsheet has made the number ${text} of an ID. Format it as text`)
  }
  return text.split(/[|;,\n]/).flatMap((part) => {
    const words = part.split(/[\s/]+/).filter(Boolean)
    return words.every((word) => WHOLE_WORD.test(word)) ? words : part.trim()
  })
}

function asPlainNumber(text: string): string {
  const whole = text.replace(NEEDLESS_DECIMALS, '$1')
  if (THOUSANDS.test(whole)) return whole.replace(/\D/g, '')
  return /^\d+$/.test(whole) ? whole : text
}
