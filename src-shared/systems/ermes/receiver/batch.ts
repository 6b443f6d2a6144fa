import { CHECK_BITS } from '../protocol/code'
import type { MessageType } from '../protocol/data'
import type { Header } from '../protocol/header'
import type { Si1, Si2, Ssi } from '../protocol/system-information'
import type { WordRole } from '../inspection'
import type { SignalQuality, Sync } from '../../../modem/fsk/modem'
import { TRUSTED_ERROR_PROBABILITY, type SoftWord } from '../../../modem/fsk/soft-word'

export interface Word {
  /** The message reader tells headers and data from filler. */
  role: WordRole
  soft: SoftWord
  /** The likeliest 30 bits, and the probability that they are wrong. */
  value: number
  errorProbability: number
  /** The word of the batch with which its stretch of signal begins, and how many that covers. */
  firstOnAir: number
  lengthOnAir: number
  /** Left by the message reader, for display. */
  header?: Header
  data?: { type: MessageType; index: number; previous: number }
}

export const informationOf = (word: Word) => word.value >> CHECK_BITS
export const isTrusted = (word: Pick<Word, 'errorProbability'>) =>
  word.errorProbability < TRUSTED_ERROR_PROBABILITY

/** The words that could be read. */
export interface SystemWords {
  si1?: Si1
  si2?: Si2
  ssi?: Ssi
}

export interface Batch extends SystemWords {
  startSeconds: number
  wordSeconds: number
  sync: Sync
  quality: SignalQuality
  words: Word[]
  firstMessageWord: number
  /** Up to where the transmitter was heard. */
  liveWords: number
  /** Whether it began just as the batch before it ended. */
  followsOn: boolean
  /** From SI2, or counted on from the batch before. */
  type?: number
}

export const secondsAt = (batch: Batch, word: number) =>
  batch.startSeconds + word * batch.wordSeconds
export const endSecondsOf = (batch: Batch) => secondsAt(batch, batch.words.length)
