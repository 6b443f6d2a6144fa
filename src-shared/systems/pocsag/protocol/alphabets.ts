// A text is 7-bit codes of ASCII or of a national variant of ISO 646. Which one is not sent.
import { UsageError } from '../../../base/errors'
import { listInWords } from '../../../base/words'

export const CHARSETS = ['ascii', 'german', 'swedish', 'danish', 'french'] as const
export type Charset = (typeof CHARSETS)[number]

const NATIONAL_PLACES = '@[\\]{|}~'
/** With the names that multimon-ng and the standards use. */
const VARIANTS: Record<Charset, { label: string; letters: string; aliases: string[] }> = {
  ascii: { label: 'ASCII', letters: NATIONAL_PLACES, aliases: ['us'] },
  german: { label: 'German', letters: '§ÄÖÜäöüß', aliases: ['de', 'din', 'din66003'] },
  swedish: { label: 'Swedish', letters: '@ÄÖÅäöå~', aliases: ['se'] },
  danish: { label: 'Danish', letters: '@ÆØÅæøå~', aliases: ['dk'] },
  french: { label: 'French', letters: 'à°ç§éùè¨', aliases: ['fr'] },
}
const ASCII = String.fromCharCode(...Array(128).keys())

/** Code A is spare; pagers show it as `.`, `*` or `R`. */
export const NUMERIC_ALPHABET = '0123456789.U -]['
const NUMERIC_SPELLINGS: Record<string, string> = { '*': '.', u: 'U', ')': ']', '(': '[' }

export function labelOfCharset(charset: Charset): string {
  return VARIANTS[charset].label
}

export function parseCharset(typed: string): Charset {
  const name = typed.toLowerCase().replace(/[\s_-]/g, '')
  const charset = CHARSETS.find((each) => each === name || VARIANTS[each].aliases.includes(name))
  if (charset) return charset
  throw new UsageError(`There is no alphabet "${typed}"; there are ${listInWords(CHARSETS)}`)
}

/** What a pager with this alphabet shows for a text that was read as ASCII. */
export function inCharset(ascii: string, charset: Charset): string {
  const { letters } = VARIANTS[charset]
  return ascii.replace(/[@[\\\]{|}~]/g, (sign) => letters[NATIONAL_PLACES.indexOf(sign)])
}

/** Each character stands at the place of its code. */
export function alphabetOf(charset: Charset): string {
  return inCharset(ASCII, charset)
}

/** Replaces the other signs that pagers show for the same numeric codes. */
export function spellNumeric(text: string): string {
  return text.replace(/[*u()]/g, (sign) => NUMERIC_SPELLINGS[sign])
}
