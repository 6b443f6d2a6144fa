// Each address has a vector, which says what kind of message it gets and where that lies.
import type { Layout } from './words'

/** By the value of bits 4 to 6. */
export const VECTOR_TYPES = [
  'secure',
  'instruction',
  'short message',
  'numeric',
  'special numeric',
  'alphanumeric',
  'binary',
  'numbered numeric',
] as const
export type VectorType = (typeof VECTOR_TYPES)[number]

export const typeCode = (type: VectorType) => VECTOR_TYPES.indexOf(type)

/** For alphanumeric, binary and secure messages. */
export const TEXT_VECTOR = {
  type: [4, 6],
  start: [7, 13],
  words: [14, 20],
} as const satisfies Layout

export const NUMERIC_VECTOR = {
  type: [4, 6],
  start: [7, 13],
  furtherWords: [14, 16],
  /** The low four bits of the message's checksum. */
  check: [17, 20],
} as const satisfies Layout

export const SHORT_VECTOR = { type: [4, 6], kind: [7, 8], data: [9, 20] } as const satisfies Layout
export const SHORT_KINDS = { digits: 0, tone: 1, numberedTone: 2 }

export const INSTRUCTION_VECTOR = {
  type: [4, 6],
  kind: [7, 9],
  frame: [10, 16],
  slot: [17, 20],
} as const satisfies Layout
/** The kind of instruction that lends a pager a group's temporary address. */
export const JOIN_GROUP = 0
