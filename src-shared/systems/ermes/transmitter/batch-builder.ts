import {
  ADDRESS_TERMINATOR,
  CODEBLOCK_WORDS,
  MESSAGE_DELIMITER,
  MOST_INITIAL_ADDRESSES,
  PREAMBLE_WORD,
  SYNC_WORD,
} from '../constants'
import { firstMessageWord, terminatorCount } from '../protocol/batch-layout'
import { encodeWord } from '../protocol/code'
import { encodeHeader, type Header } from '../protocol/header'
import { interleave } from '../protocol/interleaving'
import {
  encodeSi1,
  encodeSi2,
  encodeSsi,
  type Si1,
  type Si2,
  type Ssi,
} from '../protocol/system-information'

export interface BatchContent {
  /** 154 or 190. */
  wordCount: number
  si1: Si1
  si2: Si2
  ssi: Ssi
  /** In any order. */
  initialAddresses: readonly number[]
  /** The start of the message partition: codewords and delimiters. Delimiters fill the rest. */
  messageWords: readonly number[]
}

/** The codewords of one message and the delimiter that closes it. */
export function encodeMessage(header: Header, dataWords: readonly number[] = []): number[] {
  return [...[...encodeHeader(header), ...dataWords].map(encodeWord), MESSAGE_DELIMITER]
}

/** The 30-bit words of a batch as they go on the air. */
export function buildBatch(content: BatchContent): number[] {
  const { wordCount, initialAddresses, messageWords } = content
  const room = wordCount - firstMessageWord(initialAddresses.length)
  if (initialAddresses.length > MOST_INITIAL_ADDRESSES || messageWords.length > room) {
    throw new RangeError(
      `${initialAddresses.length} addresses and ${messageWords.length} words do not fit a batch`,
    )
  }
  const system = [encodeSi1(content.si1), encodeSi2(content.si2), encodeSsi(content.ssi)]
  const descending = [...initialAddresses].sort((a, b) => b - a)
  const words = [
    PREAMBLE_WORD,
    SYNC_WORD,
    ...[...system, ...descending].map(encodeWord),
    ...new Array<number>(terminatorCount(descending.length)).fill(ADDRESS_TERMINATOR),
  ]
  const filler = new Array<number>(room - messageWords.length).fill(MESSAGE_DELIMITER)
  const partition = [...messageWords, ...filler]
  for (let at = 0; at < room; at += CODEBLOCK_WORDS) {
    words.push(...interleave(partition.slice(at, at + CODEBLOCK_WORDS)))
  }
  return words
}
