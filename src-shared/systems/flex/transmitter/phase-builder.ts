// Lays out a phase: block information words, addresses, vectors, messages.
import { addressWords } from '../protocol/capcode'
import { PHASE_WORDS } from '../protocol/frame'
import { BLOCK_INFORMATION } from '../protocol/information'
import { alphaWords, numericWords } from '../protocol/message'
import {
  INSTRUCTION_VECTOR,
  JOIN_GROUP,
  NUMERIC_VECTOR,
  SHORT_KINDS,
  SHORT_VECTOR,
  TEXT_VECTOR,
  typeCode,
} from '../protocol/vector'
import { pack, withChecksum } from '../protocol/words'

/** Beside the first block information word. */
export const PHASE_ROOM_WORDS = PHASE_WORDS - 1

/** What one address gets in one frame. */
export interface Call {
  address: number[]
  /** Without its checksum, and without the place of the message. */
  vector: number
  message: number[]
}

export function toneCall(capcode: number): Call {
  const vector = pack(SHORT_VECTOR, { type: typeCode('short message'), kind: SHORT_KINDS.tone })
  return { address: addressWords(capcode), vector, message: [] }
}

export function numericCall(capcode: number, digits: readonly number[]): Call {
  const { words, check } = numericWords(digits)
  const fields = { type: typeCode('numeric'), furtherWords: words.length - 1, check }
  return { address: addressWords(capcode), vector: pack(NUMERIC_VECTOR, fields), message: words }
}

export function alphaCall(capcode: number, ...fragment: Parameters<typeof alphaWords>): Call {
  const message = alphaWords(...fragment)
  const vector = pack(TEXT_VECTOR, { type: typeCode('alphanumeric'), words: message.length })
  return { address: addressWords(capcode), vector, message }
}

/** Tells a member in which frame, and under which temporary address, its group's text will come. */
export function joinGroupCall(capcode: number, group: { frame: number; slot: number }): Call {
  const fields = { type: typeCode('instruction'), kind: JOIN_GROUP, ...group }
  return { address: addressWords(capcode), vector: pack(INSTRUCTION_VECTOR, fields), message: [] }
}

/** A long address has a second vector word, which is the first word of its message. */
const inVectorField = ({ address }: Call) => address.length - 1

export function wordsOfCall(call: Call): number {
  return call.address.length + 1 + Math.max(call.message.length, inVectorField(call))
}

export interface PhaseHead {
  /** Further block information words. */
  further: readonly number[]
  collapse: number
  carryOn: number
}

/** The used words, and where each call begins and ends among them. */
export function buildPhase(calls: readonly Call[], { further, collapse, carryOn }: PhaseHead) {
  const addresses = calls.flatMap((call) => call.address)
  const firstAddress = 1 + further.length
  const firstVector = firstAddress + addresses.length
  const firstMessage = firstVector + addresses.length
  const vectors: number[] = []
  const messages: number[] = []
  const spans = calls.map((call) => {
    const firstWord = firstAddress + vectors.length
    const start = call.message.length > 0 ? firstMessage + messages.length : 0
    vectors.push(withChecksum(call.vector | pack(TEXT_VECTOR, { start })))
    if (inVectorField(call)) vectors.push(call.message[0] ?? 0)
    const rest = call.message.slice(inVectorField(call))
    messages.push(...rest)
    const endWord = rest.length > 0 ? firstMessage + messages.length : firstVector + vectors.length
    return { firstWord, lastWord: endWord - 1 }
  })
  const fields = { furtherWords: further.length, firstVector, collapse, carryOn }
  const first = withChecksum(pack(BLOCK_INFORMATION, fields))
  return { words: [first, ...further, ...addresses, ...vectors, ...messages], spans }
}
