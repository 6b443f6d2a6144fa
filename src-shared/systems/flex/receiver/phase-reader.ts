// Finds the calls among the 88 words of a phase. A lost word loses only the call that it is part of.
import { readAddress } from '../protocol/capcode'
import { BLOCK_WORDS } from '../protocol/frame'
import { BLOCK_INFORMATION, readClockWord, type NetworkClock } from '../protocol/information'
import { INSTRUCTION_VECTOR, JOIN_GROUP, TEXT_VECTOR, VECTOR_TYPES } from '../protocol/vector'
import { ALL_ONES, unpack } from '../protocol/words'
import { anyWrong, checkedError, LOST, type HeardWord } from './heard-word'
import { extentOf, readMessage, TONE, type Message } from './message-reader'

export interface HeardCall {
  capcode: number
  /** The probability that the address or its vector is wrong. */
  errorProbability: number
  /** The places of its words in the phase. */
  address: number[]
  vector?: number
  body: number[]
  message?: Message
  /** In place of a message: the group that the pager is told to join. */
  joins?: { frame: number; slot: number }
}

export interface PhaseReading {
  firstAddress: number
  firstVector: number
  collapse: number
  clock: NetworkClock
  calls: HeardCall[]
}

/** A call that is less sure would too often go to the wrong pager. */
const MOST_CALL_ERROR = 0.15

const range = (first: number, length: number) => Array.from({ length }, (_, at) => first + at)

export const isIdle = ({ information, errorProbability }: HeardWord) =>
  errorProbability < LOST && (information === 0 || information === ALL_ONES)

/**
 * Each phase's reading, or nothing if its block information word is lost. Distortion can copy one
 * phase's text into another, where it would pass for a row of addresses without vectors. Some words
 * of the block are then lost, so those addresses count only if none is, in any phase.
 */
export function readPhases(phases: HeardWord[][]): (PhaseReading | undefined)[] {
  const isBlockWhole = (word: number) => {
    const first = word - (word % BLOCK_WORDS)
    const block = phases.flatMap((words) => words.slice(first, first + BLOCK_WORDS))
    return block.every(({ errorProbability }) => errorProbability < LOST)
  }
  const isBelieved = ({ vector, address }: HeardCall) =>
    vector !== undefined || [0, ...address].every(isBlockWhole)
  return phases.map((words) => {
    const reading = readPhase(words)
    return reading && { ...reading, calls: reading.calls.filter(isBelieved) }
  })
}

function readPhase(words: HeardWord[]): PhaseReading | undefined {
  const layoutError = checkedError(words[0])
  const { furtherWords, firstVector, collapse } = unpack(BLOCK_INFORMATION, words[0].information)
  const firstAddress = 1 + furtherWords
  if (layoutError > LOST || firstVector < firstAddress) return undefined
  const calls: HeardCall[] = []
  let firstMessage = words.length
  for (const call of addressesIn(words, firstAddress, firstVector)) {
    const place = firstVector + call.address[0] - firstAddress
    // Tone-only addresses may stand last, with no vector.
    const hasVector = place < firstMessage && !isIdle(words[place])
    const read = hasVector ? readVector(words, call, place) : { ...call, message: TONE }
    if (!read) continue
    const errorProbability = anyWrong([read.errorProbability, layoutError])
    if (errorProbability < MOST_CALL_ERROR) calls.push({ ...read, errorProbability })
    firstMessage = Math.min(firstMessage, read.body[call.address.length - 1] ?? Infinity)
  }
  const clock = readClock(words.slice(1, firstAddress))
  return { firstAddress, firstVector, collapse, clock, calls }
}

/** A clock is set only by words that are all but sure. */
const MOST_CLOCK_ERROR = 0.001

function readClock(words: HeardWord[]): NetworkClock {
  const sure = words.filter((word) => checkedError(word) < MOST_CLOCK_ERROR)
  return Object.assign({}, ...sure.map((word) => readClockWord(word.information)))
}

/** The second word of a long address opens none, so the reading falls into step after a lost word. */
function* addressesIn(words: HeardWord[], first: number, end: number): Generator<HeardCall> {
  for (let at = first; at < end;) {
    const read = readAddress(
      words[at].information,
      at + 1 < end ? words[at + 1].information : undefined,
    )
    const address = range(at, read?.words ?? 1)
    const errorProbability = anyWrong(address.map((place) => words[place].errorProbability))
    const isRead = read !== undefined && errorProbability < LOST
    if (isRead) yield { capcode: read.capcode, errorProbability, address, body: [] }
    at += isRead ? address.length : 1
  }
}

function readVector(words: HeardWord[], call: HeardCall, place: number): HeardCall | undefined {
  const vectorError = checkedError(words[place])
  if (vectorError > LOST) return undefined
  const { information: vector } = words[place]
  const type = VECTOR_TYPES[unpack(TEXT_VECTOR, vector).type]
  const errorProbability = anyWrong([call.errorProbability, vectorError])
  const read = { ...call, vector: place, errorProbability }
  if (type === 'instruction') {
    const { kind, frame, slot } = unpack(INSTRUCTION_VECTOR, vector)
    return kind === JOIN_GROUP ? { ...read, joins: { frame, slot } } : read
  }
  const body = range(place + 1, call.address.length - 1)
  const extent = extentOf(type, vector)
  if (extent) {
    const rest = range(extent.start, extent.words - body.length)
    if (extent.words === 0 || rest[0] <= place + body.length) return undefined
    body.push(...rest)
  }
  if (body.some((at) => at >= words.length)) return undefined
  return {
    ...read,
    body,
    message: readMessage(
      type,
      vector,
      body.map((at) => words[at]),
    ),
  }
}
