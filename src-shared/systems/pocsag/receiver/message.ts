// From an address word and its message words to what the page says, and how sure that is.
import { sum } from '../../../dsp/sum'
import { DATA_BITS, type TextType } from '../constants'
import type { PocsagPage } from '../page'
import { inCharset } from '../protocol/alphabets'
import { readRubric } from '../protocol/special-pages'
import { CHARACTER_BITS, endsInFillBits, unpackText, withoutFill } from '../protocol/text'
import { dataOf, readAddress } from '../protocol/words'
import { reservedWordOf } from '../ric'
import type { ReadingSettings } from '../schemas'
import { guessType } from './guess-type'
import type { Word } from './word-kinds'

/** A page that is likelier than this to be wrong is marked, so that under 1 % of the others are. */
const DAMAGED_DOUBT = 0.012
/** A page for the wrong pager is worse than none, even when it is marked. */
const MOST_ADDRESS_DOUBT = 0.02
/** A tone page has nothing that could be marked, and no text that would give it away. */
const MOST_TONE_DOUBT = 0.005
/** In a damaged page, the characters of a word with more doubt than this are marked. */
const MARKED_DOUBT = 0.001
/** How often a word of text holds a control character: random bits do, people's texts hardly. */
const CONTROL_SHARE = { wrongWord: 0.6, rightWord: 0.005 }
const CONTROL_CHARACTER = /[^\n\r -~]/
/** Stands for the rest of a text that broke off. No alphabet has it. */
const MISSING_REST = '…'

export interface OpenMessage {
  address: Word
  frame: number
  words: Word[]
}

interface Message extends OpenMessage {
  /** The probability that the word after them was still part of the message, or noise. */
  endDoubt: number
  /** No word follows, but the signal ends as if the transmitter had meant to stop there. */
  endsWithSignal: boolean
}

export type Content = Pick<
  PocsagPage,
  'recipient' | 'function' | 'type' | 'text' | 'damaged' | 'doubtful' | 'fill'
> &
  Pick<PocsagPage, 'otherReading' | 'rubric'>

/** Nothing if there is too little reason to believe that this pager was called. */
export function readMessage(message: Message, settings: ReadingSettings): Content | undefined {
  const { address, frame, words, endDoubt, endsWithSignal } = message
  const { ric, function: pageFunction } = readAddress(address.value, frame)
  if (address.doubt > MOST_ADDRESS_DOUBT || reservedWordOf(ric)) return undefined
  const call = { recipient: String(ric), function: pageFunction }
  if (words.length > 0) return { ...call, ...readText(message, settings) }
  if (address.doubt + (endsWithSignal ? 0 : endDoubt) > MOST_TONE_DOUBT) return undefined
  return { ...call, type: 'tone', text: '', damaged: false, doubtful: [], fill: '' }
}

export function typeOfMessage(message: OpenMessage, { reading }: ReadingSettings): TextType {
  if (reading !== 'guess') return reading
  const fields = message.words.map(({ value }) => dataOf(value))
  return guessType(fields, readAddress(message.address.value, message.frame).function)
}

function readText(message: Message, settings: ReadingSettings) {
  const { address, frame, words } = message
  const { ric } = readAddress(address.value, frame)
  const fields = words.map(({ value }) => dataOf(value))
  const type = typeOfMessage(message, settings)
  const shown = (as: TextType) => {
    const text = withoutFill(as, unpackText(as, fields))
    return as === 'alpha' ? inCharset(text, settings.charset) : text
  }
  const characters = unpackText(type, fields)
  const text = shown(type)
  const fill = characters.slice(text.length)

  const endDoubt = isComplete(message, type, fields, fill) ? 0 : message.endDoubt
  const ascii = characters.slice(0, text.length)
  const doubts = words.map(({ doubt }, index) =>
    type === 'alpha' ? doubtGivenText(doubt, ascii.slice(...placesIn(index, type))) : doubt,
  )
  const damaged = address.doubt + sum(doubts) + endDoubt > DAMAGED_DOUBT
  const rest = damaged && endDoubt > MARKED_DOUBT ? MISSING_REST : ''
  const doubtful = damaged ? doubtfulPlaces(doubts, type, text.length) : []
  if (rest) doubtful.push(text.length)

  const otherType: TextType = type === 'alpha' ? 'numeric' : 'alpha'
  const otherReading = { type: otherType, text: shown(otherType) }
  const rubric = type === 'alpha' ? readRubric(ric, ascii) : undefined
  return {
    type,
    text: text + rest,
    damaged,
    doubtful,
    fill,
    otherReading,
    ...(rubric && { rubric }),
  }
}

/** Whether the text itself shows that nothing is missing. Spaces do not: numbers have them inside. */
function isComplete(message: Message, type: TextType, fields: number[], fill: string): boolean {
  if (type === 'numeric') return message.endsWithSignal
  return fill !== '' || (message.endsWithSignal && endsInFillBits(fields))
}

/** The characters that have bits in a message's word. */
function placesIn(index: number, type: TextType): [from: number, to: number] {
  const width = CHARACTER_BITS[type]
  return [Math.floor((index * DATA_BITS) / width), Math.ceil(((index + 1) * DATA_BITS) / width)]
}

/** Bayes' rule, with what the word spells as further evidence. */
function doubtGivenText(doubt: number, characters: string): number {
  const hasControl = CONTROL_CHARACTER.test(characters)
  const likelihood = (share: number) => (hasControl ? share : 1 - share)
  const wrong = doubt * likelihood(CONTROL_SHARE.wrongWord)
  return wrong / (wrong + (1 - doubt) * likelihood(CONTROL_SHARE.rightWord))
}

function doubtfulPlaces(doubts: number[], type: TextType, length: number): number[] {
  const isDoubtful = Array<boolean>(length).fill(false)
  // Many small doubts may add up to a damaged page, which should still show its weakest word.
  const isMarked = (doubt: number) =>
    doubt > MARKED_DOUBT || (doubt === Math.max(...doubts) && sum(doubts) > DAMAGED_DOUBT)
  doubts.forEach((doubt, index) => {
    if (isMarked(doubt)) isDoubtful.fill(true, ...placesIn(index, type))
  })
  return [...isDoubtful.keys()].filter((place) => isDoubtful[place])
}
