// From a vector and the words that it points to, to a message or a fragment of one.
import type { MessageType } from '../../../paging/addressing'
import {
  ALPHA_HEADER,
  BINARY_HEADER,
  CHARACTER_BITS,
  DIGIT_BITS,
  DIGITS,
  ETX,
  FIRST_DIGIT_BIT,
  FIRST_FRAGMENT,
  fragmentCheck,
  numericCheck,
  unpackUnits,
} from '../protocol/message'
import {
  NUMERIC_VECTOR,
  SHORT_KINDS,
  SHORT_VECTOR,
  TEXT_VECTOR,
  type VectorType,
} from '../protocol/vector'
import { bitsOf, INFORMATION_BITS, unpack } from '../protocol/words'
import { afterCheck, anyWrong, LOST, type HeardWord } from './heard-word'

/** The share of wrong words that leave a message's checksum K as it was: their flips can cancel. */
const CHECK_MISSES = 1 / 32
const HEX_DIGITS = '0123456789ABCDEF'

export interface Message {
  type: MessageType
  text: string
  /** For each character, the probability that its word is wrong. */
  characterErrors: number[]
  /** The probability that anything in it is wrong, its checksum considered. */
  errorProbability: number
  /** Of the kinds that can come in fragments. */
  header?: { fragment: number; continued: number; number: number }
  /** Of the whole text, in its first fragment. */
  signature?: number
  /** The ETX characters that filled the last word. */
  fill?: number
  secure?: true
}

export const TONE: Message = { type: 'tone', text: '', characterErrors: [], errorProbability: 0 }

/** Where a vector's message lies, if it has one. A long address has its first word elsewhere. */
export function extentOf(
  type: VectorType,
  vector: number,
): { start: number; words: number } | undefined {
  if (type === 'instruction' || type === 'short message') return undefined
  if (!type.endsWith('numeric') || type === 'alphanumeric') return unpack(TEXT_VECTOR, vector)
  const { start, furtherWords } = unpack(NUMERIC_VECTOR, vector)
  return { start, words: furtherWords + 1 }
}

/** Nothing, if too little of it was heard to call it a message. */
export function readMessage(
  type: VectorType,
  vector: number,
  words: HeardWord[],
): Message | undefined {
  if (type === 'short message') return readShort(vector, words)
  if (words.every((word) => word.errorProbability > LOST)) return undefined
  if (type === 'alphanumeric') return readAlpha(words)
  if (type === 'binary' || type === 'secure') return readData(type, words)
  return readNumeric(type, vector, words)
}

const informationOf = (words: HeardWord[]) => words.map((word) => word.information)

function errorOf(words: HeardWord[], isCheckRight: boolean): number {
  return isCheckRight
    ? afterCheck(anyWrong(words.map((word) => word.errorProbability)), CHECK_MISSES)
    : 1
}

/** The units in the words, each with its probability of error. Noise at their end gives none. */
function unitsOf(words: HeardWord[], bits: number, firstBit = 0) {
  const heard = words.slice(0, words.findLastIndex((word) => !word.isNoise) + 1)
  const errorAt = (bit: number) => heard[Math.floor(bit / INFORMATION_BITS)].errorProbability
  return unpackUnits(informationOf(heard), bits, firstBit).map((code, at) => {
    const first = firstBit + at * bits
    return { code, error: Math.max(errorAt(first), errorAt(first + bits - 1)) }
  })
}

function spell(units: ReturnType<typeof unitsOf>, characterOf: (code: number) => string) {
  const text = units.map(({ code }) => characterOf(code)).join('')
  return { text, characterErrors: units.map(({ error }) => error) }
}

function spellDigits(units: ReturnType<typeof unitsOf>) {
  const length = units.findLastIndex(({ code }) => DIGITS[code] !== ' ') + 1
  return spell(units.slice(0, length), (code) => DIGITS[code])
}

/** A header that is lost says nothing, so its message stands alone. */
function readHeader(words: HeardWord[], layout: typeof ALPHA_HEADER | typeof BINARY_HEADER) {
  const { check, ...header } = unpack(layout, words[0].information)
  const errorProbability = errorOf(words, check === fragmentCheck(informationOf(words), layout))
  const isLost = Math.min(errorProbability, words[0].errorProbability) > LOST
  return {
    errorProbability,
    header: isLost ? undefined : header,
    isFirst: isLost || header.fragment === FIRST_FRAGMENT,
  }
}

function readAlpha(words: HeardWord[]): Message | undefined {
  const { isFirst, ...checked } = readHeader(words, ALPHA_HEADER)
  const units = unitsOf(words.slice(1), CHARACTER_BITS)
  if (units.length === 0 && checked.errorProbability > LOST) return undefined
  const signature = isFirst ? units.shift()?.code : undefined
  const length = units.findLastIndex(({ code }) => code !== ETX && code !== 0) + 1
  const fill = units.splice(length).filter(({ code }) => code === ETX).length
  return { type: 'alpha', ...spell(units, String.fromCharCode), ...checked, signature, fill }
}

function readData(type: 'binary' | 'secure', words: HeardWord[]): Message {
  const isBinary = type === 'binary'
  const { isFirst, ...checked } = readHeader(words, isBinary ? BINARY_HEADER : ALPHA_HEADER)
  const units = unitsOf(words.slice(isBinary && isFirst ? 2 : 1), DIGIT_BITS)
  const spelt = spell(units, (code) => HEX_DIGITS[code])
  return { type: 'transparent', ...spelt, ...checked, ...(!isBinary && { secure: true }) }
}

function readNumeric(type: VectorType, vector: number, words: HeardWord[]): Message {
  const check = (bitsOf(words[0].information, 0, 1) << 4) | unpack(NUMERIC_VECTOR, vector).check
  const errorProbability = errorOf(words, check === numericCheck(informationOf(words)))
  const firstBit = FIRST_DIGIT_BIT[type === 'numbered numeric' ? 'numbered' : 'plain']
  return { type: 'numeric', ...spellDigits(unitsOf(words, DIGIT_BITS, firstBit)), errorProbability }
}

/** Three digits in the vector itself, and five more in a long address's second word. */
function readShort(vector: number, words: HeardWord[]): Message {
  const { kind, data } = unpack(SHORT_VECTOR, vector)
  if (kind !== SHORT_KINDS.digits) return TONE
  const own = unpackUnits([data], DIGIT_BITS)
    .slice(0, 3)
    .map((code) => ({ code, error: 0 }))
  const spelt = spellDigits([...own, ...unitsOf(words, DIGIT_BITS)])
  const errorProbability = words[0]?.errorProbability ?? 0
  // Nothing but spaces is how some networks spell a tone page.
  return { ...spelt, type: spelt.text === '' ? 'tone' : 'numeric', errorProbability }
}
