// From data words to text, keeping account of which characters came from doubtful words.
import { INFORMATION_BITS } from '../../constants'
import { END_OF_MESSAGE } from '../../protocol/character-sets'
import {
  splitIntoUnits,
  UNIT_BITS,
  unitsToText,
  unpackUnits,
  type MessageType,
} from '../../protocol/data'
import { informationOf, isTrusted, type Word } from '../batch'

/** A page is marked damaged above this probability of holding any error. */
export const DAMAGED_ERROR_PROBABILITY = 0.006
/** Stands for an end mark that must be wrong, since more text follows. */
const UNKNOWN_CHARACTER = '\uFFFD'
const HEX_DIGIT_BITS = 4

export interface Text {
  /** Characters' codes or transparent bits, without terminator and fill. */
  units: number[]
  /** For each, the probability that a word that it came from is wrong. */
  unitErrorProbabilities: number[]
  /** What was left over as terminator and fill. */
  fillBits: number
}

/** The units that end within one word of a message's data. */
export function unitsEndingIn(type: MessageType, index: number, pair: [number, number]): number[] {
  const width = UNIT_BITS[type]
  const bits = pair[0] * 2 ** INFORMATION_BITS + pair[1]
  const units: number[] = []
  const firstEnd = width - ((index * INFORMATION_BITS) % width)
  for (let end = firstEnd; end <= INFORMATION_BITS; end += width) {
    units.push(Math.floor(bits / 2 ** (INFORMATION_BITS - end)) % 2 ** width)
  }
  return units
}

/** Whether alphanumeric data has surely come to its end mark with its latest word. */
export function endsText(data: Word[]): boolean {
  const latest = data.slice(-2)
  const [before, last] = [latest[0], latest[latest.length - 1]].map(informationOf)
  return (
    latest.every(isTrusted) &&
    unitsEndingIn('alpha', data.length - 1, [before, last]).includes(END_OF_MESSAGE)
  )
}

export function readText(type: MessageType, data: Word[]): Text {
  const information = data.map(informationOf)
  const wordOf = (bit: number) => Math.floor(bit / INFORMATION_BITS)
  const firstWordOf = (unit: number) => wordOf(unit * UNIT_BITS[type])
  const lastWordOf = (unit: number) => wordOf((unit + 1) * UNIT_BITS[type] - 1)
  const errorProbabilityOf = (unit: number) =>
    Math.max(data[firstWordOf(unit)].errorProbability, data[lastWordOf(unit)].errorProbability)

  let units = type === 'alpha' ? splitIntoUnits(type, information) : unpackUnits(type, information)
  if (type === 'alpha') {
    const isBelieved = (unit: number) =>
      isTrusted({ errorProbability: errorProbabilityOf(unit) }) ||
      lastWordOf(unit) === data.length - 1
    const end = units.findIndex((code, unit) => code === END_OF_MESSAGE && isBelieved(unit))
    if (end >= 0) units = units.slice(0, end)
  }
  const fillBits = data.length * INFORMATION_BITS - units.length * UNIT_BITS[type]
  return {
    units,
    unitErrorProbabilities: units.map((_, unit) => errorProbabilityOf(unit)),
    fillBits,
  }
}

export function spell(type: MessageType, units: number[]): string {
  const text = unitsToText(type, units)
  const endMark = String.fromCharCode(END_OF_MESSAGE)
  return type === 'alpha' ? text.replaceAll(endMark, UNKNOWN_CHARACTER) : text
}

/** The places in the spelled text of the characters to blame for a page's being damaged. */
export function doubtfulPlaces(
  type: MessageType,
  { units, unitErrorProbabilities }: Text,
): number[] {
  const spelledLength = spell(type, units).length
  const isHex = type === 'transparent' && units.length % HEX_DIGIT_BITS === 0
  const placeOf = (unit: number) =>
    isHex ? Math.floor(unit / HEX_DIGIT_BITS) : unit + spelledLength - units.length
  const places = unitErrorProbabilities.flatMap((errorProbability, unit) =>
    errorProbability > DAMAGED_ERROR_PROBABILITY / 4 ? placeOf(unit) : [],
  )
  return [...new Set(places)]
}
