// Text ↔ units ↔ 18-bit information words. A unit is a character's code, or one transparent bit.
import { UsageError } from '../../../base/errors'
import { nameCharacters } from '../../../paging/text'
import { INFORMATION_BITS } from '../constants'
import { BitReader, BitWriter } from './bits'
import {
  ALPHA_CHARACTERS,
  characterCode,
  END_OF_MESSAGE,
  NUMERIC_CHARACTERS,
  NUMERIC_SPACE,
} from './character-sets'

/** In the order of their category numbers. */
export const MESSAGE_TYPES = ['tone', 'numeric', 'alpha', 'transparent'] as const
export type MessageType = (typeof MESSAGE_TYPES)[number]

export const UNIT_BITS: Record<MessageType, number> = {
  tone: 0,
  numeric: 4,
  alpha: 7,
  transparent: 1,
}

/** Transparent data is written in hex, or as single bits after this. */
const BITS_PREFIX = 'bits:'
const HEX_DIGIT_BITS = 4

export interface EncodedText {
  units: number[]
  /** The characters that were left out because they have no code, each once. */
  uncoded: string[]
}

export function encodeText(type: MessageType, text: string): EncodedText {
  const units: number[] = []
  const uncoded = new Set<string>()
  const inBits = type === 'transparent' && text.startsWith(BITS_PREFIX)
  // Some keyboards type an accented letter as two code points.
  for (const character of (inBits ? text.slice(BITS_PREFIX.length) : text).normalize('NFC')) {
    const found = unitsOf(type, character, inBits)
    if (found) units.push(...found)
    else uncoded.add(character)
  }
  return { units, uncoded: [...uncoded] }
}

function unitsOf(type: MessageType, character: string, inBits: boolean): number[] | undefined {
  if (type === 'tone') return undefined
  if (type !== 'transparent') {
    const code = characterCode(type, character)
    return code === undefined ? undefined : [code]
  }
  if (/\s/.test(character)) return []
  const digit = parseInt(character, inBits ? 2 : 16)
  if (Number.isNaN(digit)) return undefined
  return inBits ? [digit] : [3, 2, 1, 0].map((shift) => (digit >> shift) & 1)
}

/** Throws if a character has no code. */
export function textToUnits(type: MessageType, text: string): number[] {
  const { units, uncoded } = encodeText(type, text)
  if (uncoded.length > 0) throw new UsageError(describeUncoded(type, uncoded))
  return units
}

/** One sentence that names the characters. */
export function describeUncoded(type: MessageType, uncoded: readonly string[]): string {
  const list = nameCharacters(uncoded)
  return {
    tone: 'A tone page carries no text',
    numeric: `A numeric page has no code for ${list}: it takes digits, space and / U - . %`,
    alpha: `The ERMES character set has no code for ${list}`,
    transparent: `Transparent data is hex digits, or 0 and 1 after "${BITS_PREFIX}", not ${list}`,
  }[type]
}

export function unitsToText(type: MessageType, units: readonly number[]): string {
  if (type !== 'transparent') {
    const characters = type === 'numeric' ? NUMERIC_CHARACTERS : ALPHA_CHARACTERS
    return units.map((code) => characters[code]).join('')
  }
  const bits = units.join('')
  if (bits.length % HEX_DIGIT_BITS !== 0) return BITS_PREFIX + bits
  return bits.replace(/.{4}/g, (nibble) => parseInt(nibble, 2).toString(16).toUpperCase())
}

export function dataWordCount(type: MessageType, unitCount: number): number {
  const terminators = type === 'numeric' ? 0 : 1
  return Math.ceil((UNIT_BITS[type] * (unitCount + terminators)) / INFORMATION_BITS)
}

/** Adds the terminator and the fill. */
export function packUnits(type: MessageType, units: Iterable<number>): number[] {
  const width = UNIT_BITS[type]
  const bits = new BitWriter()
  for (const unit of units) bits.write(unit, width)
  if (type === 'transparent') return bits.write(1, 1).words
  if (type === 'alpha') bits.write(END_OF_MESSAGE, width)
  const fill = type === 'alpha' ? END_OF_MESSAGE : NUMERIC_SPACE
  while (bits.freeBits > 0) {
    const kept = Math.min(width, bits.freeBits)
    bits.write(fill >> (width - kept), kept)
  }
  return bits.words
}

/** Every whole unit in the words, terminator and fill included. */
export function splitIntoUnits(type: MessageType, words: ArrayLike<number>): number[] {
  if (type === 'tone') return []
  const bits = new BitReader(words)
  const units: number[] = []
  while (bits.remainingBits >= UNIT_BITS[type]) units.push(bits.read(UNIT_BITS[type]))
  return units
}

/** Strips the terminator and the fill. */
export function unpackUnits(type: MessageType, words: ArrayLike<number>): number[] {
  const units = splitIntoUnits(type, words)
  return units.slice(0, textLength(type, units))
}

function textLength(type: MessageType, units: number[]): number {
  if (type === 'numeric') return units.findLastIndex((code) => code !== NUMERIC_SPACE) + 1
  if (type === 'transparent') return Math.max(0, units.lastIndexOf(1))
  return units.includes(END_OF_MESSAGE) ? units.indexOf(END_OF_MESSAGE) : units.length
}
