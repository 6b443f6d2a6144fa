import { batchTypeOf } from '../../address'
import {
  PADDING_ADDRESS,
  SUBSEQUENCE_BATCHES,
  SUBSEQUENCE_SECONDS,
  WORD_SECONDS,
} from '../../constants'
import { encodeWord } from '../../protocol/code'
import { informationOf, isTrusted, type Batch, type Word } from '../batch'

/** The odds, before it is heard, that a word is no announced header. */
const UNANNOUNCED_ODDS = { afterDelimiter: 0.1, elsewhere: 200 }
/** The chance that a misread header agrees with an address, which then was misread the same way. */
const SAME_ERROR_TWICE = 0.005
const GROUP_HEADER = { value: encodeWord(PADDING_ADDRESS), errorProbability: 0 }
/** Lets a clock be a little off. */
const SLACK_SECONDS = 10 * WORD_SECONDS

type Guess = Pick<Word, 'value' | 'errorProbability'>

interface Partition {
  startSeconds: number
  type?: number
  addresses: Guess[]
}

/**
 * The initial addresses of the last 12 s. A header repeats one of them, which tells it from filler
 * and noise far more surely than the code alone can.
 */
export class Announcements {
  private partitions: Partition[] = []

  add({ startSeconds, type, words, firstMessageWord }: Batch): void {
    const oldest = startSeconds - SUBSEQUENCE_SECONDS + SLACK_SECONDS
    const addresses = words
      .slice(0, firstMessageWord)
      .filter((word) => word.role === 'address')
      .map(({ value, errorProbability }) => ({ value, errorProbability }))
    const recent = this.partitions.filter((partition) => partition.startSeconds > oldest)
    this.partitions = [...recent.slice(-SUBSEQUENCE_BATCHES), { startSeconds, type, addresses }]
  }

  /** Whether a word, as it was read, is the initial address of a pager that was woken. */
  includes(word: Word): boolean {
    const matches = ({ value }: Guess) => value === word.value
    return (
      informationOf(word) !== PADDING_ADDRESS &&
      this.partitions.some(({ addresses }) => addresses.some(matches))
    )
  }

  /** The announced address that a doubtful first word of a header is likeliest to be. */
  improve(word: Word, afterDelimiter: boolean): Guess {
    if (this.includes(word))
      return { value: word.value, errorProbability: word.errorProbability * SAME_ERROR_TWICE }
    if (isTrusted(word)) return word
    const known = this.partitions.flatMap(({ addresses }) =>
      addresses.filter(({ errorProbability }) => errorProbability < 0.5),
    )
    const values = new Set([GROUP_HEADER, ...known].map(({ value }) => value))
    let total = UNANNOUNCED_ODDS[afterDelimiter ? 'afterDelimiter' : 'elsewhere'] * values.size
    let best = { value: word.value, odds: 0 }
    for (const value of values) {
      const odds = Math.exp(word.soft.evidenceFor(value))
      total += odds
      if (odds > best.odds) best = { value, odds }
    }
    const errorProbability = 1 - best.odds / total
    return errorProbability < word.errorProbability ? { value: best.value, errorProbability } : word
  }

  /** Whether a header's first word was announced in a batch of the type that its second names. */
  confirms(first: Word, address: number): boolean {
    return this.partitionsOf(address).some(({ addresses }) =>
      addresses.some(({ value }) => value === first.value),
    )
  }

  /** Whether the batch that would have woken this pager went unheard, wholly or in part. */
  mayHaveMissed(address: number): boolean {
    const isWhole = ({ type, addresses }: Partition) =>
      type !== undefined && addresses.every(isTrusted)
    return !this.partitionsOf(address).some(isWhole)
  }

  private partitionsOf(address: number): Partition[] {
    return this.partitions.filter(({ type }) => type === undefined || type === batchTypeOf(address))
  }
}
