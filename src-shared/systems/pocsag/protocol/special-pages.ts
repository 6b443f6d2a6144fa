// Pages that set up a pager instead of calling it, as the amateur network DAPNET sends them.
import { UsageError } from '../../../base/errors'
import { encodeCharacters, nameCharacters } from '../../../paging/text'
import { frameOf } from '../ric'
import { alphabetOf, inCharset } from './alphabets'

export const CLOCK_MAKES = ['Skyper', 'Swissphone', 'AlphaPoc'] as const
export type ClockMake = (typeof CLOCK_MAKES)[number]

export const CLOCKS: readonly { ric: number; make: ClockMake; isLocal: boolean }[] = [
  { ric: 2504, make: 'Skyper', isLocal: false },
  { ric: 200, make: 'Swissphone', isLocal: false },
  { ric: 208, make: 'Swissphone', isLocal: true },
  { ric: 216, make: 'AlphaPoc', isLocal: false },
  { ric: 224, make: 'AlphaPoc', isLocal: true },
]

/** Each lower-case letter stands for two digits: year, month, day, hour, minute (n), second. */
const TIME_LAYOUTS: Record<ClockMake, string> = {
  Skyper: 'hns   dmy',
  Swissphone: 'XTIME=hndmyXTIME=hndmy',
  AlphaPoc: 'YYYYMMDDHHMMSSymdhns',
}
const TIME_FIELDS = 'ymdhns'
const TIME_FIELD = /[ymdhns]/g

export const RUBRIC_NAME_RIC = 4512
export const RUBRIC_NEWS_RIC = 4520
export const LAST_RUBRIC = 95
export const LAST_ITEM = 10
export const MOST_NAME_CHARACTERS = 11
export const MOST_NEWS_CHARACTERS = 80
const BELOW_FIRST_RUBRIC = 31
const BELOW_FIRST_ITEM = 32
const ACTIVATION_CODES = [50, 34, 53, 51, 51, 52, 52, 56]
const ACTIVATION_FUNCTION = 2

export function clockOf(ric: number) {
  return CLOCKS.find((clock) => clock.ric === ric)
}

/** `shownMs` is the time to show, written as if it were UTC. */
export function timeText(make: ClockMake, shownMs: number): string {
  const pairs = new Date(shownMs).toISOString().slice(2).split(/\D/)
  return TIME_LAYOUTS[make].replace(TIME_FIELD, (field) => pairs[TIME_FIELDS.indexOf(field)])
}

/** The reverse of `timeText`. Nothing for a text of another layout, or for no real date. */
export function readTime(make: ClockMake, text: string): number | undefined {
  const layout = TIME_LAYOUTS[make]
  const pairs = new RegExp(`^${layout.replace(TIME_FIELD, '(\\d\\d)')}$`).exec(text)?.slice(1)
  const fields: string[] = layout.match(TIME_FIELD) ?? []
  if (!pairs) return undefined
  const [y, m, d, h, n, s = '00'] = [...TIME_FIELDS].map((field) => pairs[fields.indexOf(field)])
  const shownMs = Date.parse(`20${y}-${m}-${d}T${h}:${n}:${s}Z`)
  return Number.isNaN(shownMs) ? undefined : shownMs
}

/** A Skyper takes rubrics in the German alphabet, with 1 added to each code. */
function shifted(text: string, what: string, mostCharacters: number): string {
  const { codes, uncoded } = encodeCharacters(text, alphabetOf('german').slice(0, -1))
  if (uncoded.length > 0) {
    throw new UsageError(`A Skyper's German alphabet has no code for ${nameCharacters(uncoded)}`)
  }
  if (codes.length > mostCharacters) {
    throw new UsageError(`${what} holds ${mostCharacters} characters, not ${codes.length}`)
  }
  return String.fromCharCode(...codes.map((code) => code + 1))
}

function unshifted(text: string): string {
  const codes = Array.from(text, (character) => Math.max(0, character.charCodeAt(0) - 1))
  return inCharset(String.fromCharCode(...codes), 'german')
}

function numbered(what: string, number: number, last: number, belowFirst: number): string {
  if (Number.isInteger(number) && number >= 1 && number <= last) {
    return String.fromCharCode(belowFirst + number)
  }
  throw new UsageError(`A Skyper has ${what} 1 to ${last}, not ${number}`)
}

function rubricSign(rubric: number): string {
  return numbered('rubrics', rubric, LAST_RUBRIC, BELOW_FIRST_RUBRIC)
}

/** Sets the clocks that listen to this RIC. The transmitter writes the text as it sends it. */
export function timePage(ric: number) {
  return { recipient: String(ric), clock: true }
}

export function rubricNamePage(rubric: number, name: string) {
  const text = `1${rubricSign(rubric)}*${shifted(name, "A rubric's name", MOST_NAME_CHARACTERS)}`
  return { recipient: String(RUBRIC_NAME_RIC), text }
}

export function rubricNewsPage(rubric: number, item: number, news: string) {
  const header = rubricSign(rubric) + numbered('items', item, LAST_ITEM, BELOW_FIRST_ITEM)
  const text = header + shifted(news, 'A news item', MOST_NEWS_CHARACTERS)
  return { recipient: String(RUBRIC_NEWS_RIC), text }
}

/** Unlocks a Skyper's rubrics. */
export function activationPage(ric: number) {
  const text = String.fromCharCode(...ACTIVATION_CODES.map((code) => code + frameOf(ric)))
  return { recipient: String(ric), function: ACTIVATION_FUNCTION, text }
}

export interface Rubric {
  number: number
  /** None if the text is the rubric's name. */
  item?: number
  text: string
}

/** What a Skyper makes of a text, read as ASCII, to one of its two RICs for rubrics. */
export function readRubric(ric: number, text: string): Rubric | undefined {
  const isName = ric === RUBRIC_NAME_RIC && /^1.\*/.test(text)
  const number = text.charCodeAt(isName ? 1 : 0) - BELOW_FIRST_RUBRIC
  if (!(number >= 1 && number <= LAST_RUBRIC)) return undefined
  if (isName) return { number, text: unshifted(text.slice(3)) }
  const item = text.charCodeAt(1) - BELOW_FIRST_ITEM
  const isNews = ric === RUBRIC_NEWS_RIC && item >= 0 && item <= LAST_ITEM
  return isNews ? { number, item, text: unshifted(text.slice(2)) } : undefined
}
