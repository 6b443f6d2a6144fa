// Characters go least significant bit first, packed without gaps across the 20-bit data fields.
import { UsageError } from '../../../base/errors'
import { encodeCharacters, nameCharacters } from '../../../paging/text'
import { DATA_BITS, type PocsagType, type TextType } from '../constants'
import {
  alphabetOf,
  CHARSETS,
  labelOfCharset,
  NUMERIC_ALPHABET,
  spellNumeric,
  type Charset,
} from './alphabets'

export const CHARACTER_BITS: Record<TextType, number> = { numeric: 4, alpha: 7 }
/** POCSAG has no limit. This much fits one burst at 512 bit/s; many pagers stop at 80. */
const MOST_CHARACTERS = 1000
/** Old pagers want NUL, and some show an error for a number that is filled with zeros. */
const FILL_CODES: Record<TextType, number> = { numeric: NUMERIC_ALPHABET.indexOf(' '), alpha: 0 }
/** Space; and NUL, ETX and EOT. */
const FILL_CHARACTERS: Record<TextType, string> = { numeric: ' ', alpha: '\x00\x03\x04' }

export interface Message {
  type: PocsagType
  text: string
  charset: Charset
}

function encode({ type, text, charset }: Message) {
  if (type === 'numeric') return encodeCharacters(spellNumeric(text), NUMERIC_ALPHABET)
  return encodeCharacters(text, type === 'alpha' ? alphabetOf(charset) : '')
}

/** Why a message cannot be sent, if so. */
export function problemOf(message: Message): string | undefined {
  const { codes, uncoded } = encode(message)
  if (uncoded.length > 0) return describeUncoded(message, uncoded)
  if (codes.length <= MOST_CHARACTERS) return undefined
  return `A page holds ${MOST_CHARACTERS} characters, not ${codes.length}`
}

function describeUncoded(message: Message, uncoded: string[]): string {
  const names = nameCharacters(uncoded)
  if (message.type === 'tone') return 'A tone page carries no text'
  if (message.type === 'numeric') {
    return `A numeric page has no code for ${names}: it takes digits, space and U - . [ ]`
  }
  const fitting = CHARSETS.find((charset) => encode({ ...message, charset }).uncoded.length === 0)
  const advice = fitting ? `. The alphabet "${fitting}" has, if the pager uses it` : ''
  return `The ${labelOfCharset(message.charset)} alphabet has no code for ${names}${advice}`
}

export function countMessage(message: Message): { characters: number; dataWords: number } {
  const characters = encode(message).codes.length
  const bits = message.type === 'tone' ? 0 : characters * CHARACTER_BITS[message.type]
  return { characters, dataWords: Math.ceil(bits / DATA_BITS) }
}

/** The text as a receiver gives it back. */
export function spell({ type, text }: Message): string {
  if (type === 'tone') return ''
  return withoutFill(type, type === 'numeric' ? spellNumeric(text) : text.normalize('NFC'))
}

export function withoutFill(type: TextType, text: string): string {
  let end = text.length
  while (end > 0 && FILL_CHARACTERS[type].includes(text[end - 1])) end--
  return text.slice(0, end)
}

/** The data fields of a message's words. */
export function packMessage(message: Message): number[] {
  const { type } = message
  const problem = problemOf(message)
  if (problem) throw new UsageError(problem)
  if (type === 'tone') return []
  const { codes } = encode(message)
  const width = CHARACTER_BITS[type]
  // Without a word, an empty text would be a tone page.
  const length = Math.max(1, Math.ceil((codes.length * width) / DATA_BITS))
  return Array.from({ length }, (_, index) => {
    let field = 0
    for (let bit = index * DATA_BITS; bit < (index + 1) * DATA_BITS; bit++) {
      const code = codes.at(Math.floor(bit / width)) ?? FILL_CODES[type]
      field = (field << 1) | ((code >> (bit % width)) & 1)
    }
    return field
  })
}

/** Every whole character of the data fields, the fill included. Text is read as ASCII. */
export function unpackText(type: TextType, fields: readonly number[]): string {
  const width = CHARACTER_BITS[type]
  let text = ''
  for (let first = 0; first + width <= fields.length * DATA_BITS; first += width) {
    let code = 0
    for (let bit = first + width - 1; bit >= first; bit--) {
      const field = fields[Math.floor(bit / DATA_BITS)]
      code = (code << 1) | ((field >> (DATA_BITS - 1 - (bit % DATA_BITS))) & 1)
    }
    text += type === 'numeric' ? NUMERIC_ALPHABET[code] : String.fromCharCode(code)
  }
  return text
}

/** How many bits follow the last whole character of a text. */
export function spareBitsOf(fields: readonly number[]): number {
  return (fields.length * DATA_BITS) % CHARACTER_BITS.alpha
}

/** Whether they are the start of a fill character. */
export function endsInFillBits(fields: readonly number[]): boolean {
  const last = fields[fields.length - 1]
  let code = 0
  for (let bit = 0; bit < spareBitsOf(fields); bit++) code = (code << 1) | ((last >> bit) & 1)
  return FILL_CHARACTERS.alpha.includes(String.fromCharCode(code))
}
