// How a text is cut up and how much air it takes. The window imports this file.
import { typeOfText } from '../../../paging/text'
import { INFORMATION_BITS, MOST_MESSAGE_BITS, SHORT_BATCH_WORDS } from '../constants'
import { firstMessageWord } from '../protocol/batch-layout'
import { NUMERIC_SPACE } from '../protocol/character-sets'
import {
  dataWordCount,
  describeUncoded,
  encodeText,
  textToUnits,
  UNIT_BITS,
  unitsToText,
  type MessageType,
} from '../protocol/data'
import { BASIC_HEADER_WORDS } from '../protocol/header'

/** A part of a long message fits any batch, also with a visitor's header. */
const PART_DATA_WORDS = 126
const BATCH_ROOM_WORDS = SHORT_BATCH_WORDS - firstMessageWord(1)
const DELIMITERS = 2

export interface TextCount {
  type: MessageType
  /** Characters that have a code; for transparent data, bits. */
  characters: number
  mostCharacters: number
  /** Headers and data. */
  words: number
  /** At most, for a pager at home and with nothing else to send. */
  batches: number
  /** The characters that have no code, each once. */
  uncoded: string[]
  /** Why it cannot be sent, if so. */
  problem?: string
}

/** The text as a pager would show it. Spaces at the end of a number are only fill. */
export function spellText(type: MessageType, text: string): string {
  const spelt = unitsToText(type, textToUnits(type, text))
  return type === 'numeric' ? spelt.trimEnd() : spelt
}

/** Never throws, so it can follow every keystroke. */
export function countText(draft: { type?: MessageType; text?: string; long?: boolean }): TextCount {
  const { text = '', type = typeOfText(text) } = draft
  const { units, uncoded } = encodeText(type, text)
  const mostCharacters = type === 'tone' ? 0 : Math.floor(MOST_MESSAGE_BITS / UNIT_BITS[type])
  const inParts = draft.long === true && type !== 'tone'
  const parts = inParts ? cutIntoParts(type, units) : [units]
  const headerWords = BASIC_HEADER_WORDS + Number(inParts)
  const words = parts.reduce((sum, part) => sum + headerWords + dataWordCount(type, part.length), 0)
  const batches = inParts ? parts.length : Math.ceil((words + DELIMITERS) / BATCH_ROOM_WORDS)
  const count = { type, characters: units.length, mostCharacters, words, batches, uncoded }

  if (uncoded.length > 0) return { ...count, problem: describeUncoded(type, uncoded) }
  if (units.length <= mostCharacters) return count
  const unit = type === 'transparent' ? 'bits' : 'characters'
  return { ...count, problem: `A page holds ${mostCharacters} ${unit}, not ${units.length}` }
}

/** The parts of a long message. */
export function cutIntoParts(type: MessageType, units: readonly number[]): number[][] {
  const terminators = type === 'numeric' ? 0 : 1
  const mostUnits = (PART_DATA_WORDS * INFORMATION_BITS) / UNIT_BITS[type] - terminators
  const parts: number[][] = []
  let start = 0
  do {
    let part = units.slice(start, start + mostUnits)
    if (type === 'numeric') {
      // Spaces at the end of a part would pass for fill, so they open the next one.
      const kept = part.findLastIndex((code) => code !== NUMERIC_SPACE) + 1
      if (kept > 0) part = part.slice(0, kept)
    }
    parts.push(part)
    start += part.length
  } while (start < units.length)
  return parts
}
