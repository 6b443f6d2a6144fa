import {
  CODEBLOCK_WORDS,
  FIRST_GROUP_ADDRESS,
  INFORMATION_BITS,
  MESSAGE_DELIMITER,
  MOST_MESSAGE_BITS,
} from '../../constants'
import { bitDistance } from '../../protocol/code'
import {
  BASIC_HEADER_WORDS,
  decodeHeader,
  headerWordCount,
  type Header,
} from '../../protocol/header'
import { Announcements } from './announcements'
import { informationOf, isTrusted, secondsAt, type Batch, type Word } from '../batch'
import { endsText, readText, type Text } from './text'

/** Beyond this a header is more likely to invent a page than to save one. */
const MOST_HEADER_ERROR_PROBABILITY = 0.1
/** The same for one that no address partition vouches for. */
const MOST_UNCONFIRMED_ERROR_PROBABILITY = 3e-4
/** The chance that a complete message is followed by anything but a delimiter. */
const STRAY_WORD = 0.01
/** Below this, an unreadable word was at least no delimiter. */
const LEAST_DELIMITER_EVIDENCE = -8
const NEAR_BITS = 10
const MOST_LOST_IN_A_ROW = 2 * CODEBLOCK_WORDS
const MOST_DATA_WORDS = Math.ceil(MOST_MESSAGE_BITS / INFORMATION_BITS) + 1

/** A header and its data. */
export interface Message extends Text {
  header: Header
  /** The batch in which it began. */
  batch: Batch
  startSeconds: number
  endSeconds: number
  /** The probability that anything in it is wrong or missing. */
  errorProbability: number
}

interface OpenMessage {
  batch: Batch
  afterDelimiter: boolean
  headerWords: Word[]
  header?: Header
  data: Word[]
  lostInARow: number
  endSeconds: number
  /** The words that say that the message is complete, once they have come. */
  lastWords?: Word[]
}

/** Cuts one channel's message partitions into messages, which may run on through many batches. */
export class MessageReader {
  /** When words last went by that may have been a message. */
  lastLossSeconds = -Infinity
  private readonly announcements = new Announcements()
  private hasHeard = false
  private open?: OpenMessage
  /** What stood before the next word. A delimiter may hide in a word that is `unknown`. */
  private before: 'delimiter' | 'unknown' | 'other' = 'unknown'

  constructor(private readonly deliver: (message: Message) => void) {}

  read(batch: Batch): void {
    if (!batch.followsOn) this.interrupt()
    if (!batch.followsOn && this.hasHeard) this.lastLossSeconds = batch.startSeconds
    this.hasHeard = true
    this.announcements.add(batch)
    if (!this.open) this.before = 'unknown'
    for (const word of batch.words.slice(batch.firstMessageWord)) this.take(word, batch)
    if (this.open?.lastWords) this.close(0)
  }

  /** The signal has gone: an open message is delivered as far as it came. */
  interrupt(): void {
    this.close(1)
  }

  private take(word: Word, batch: Batch): void {
    const { before } = this
    // Alphanumeric text has its own end mark, so a mere hint of a delimiter does not cut it.
    const isInText = this.open?.data.at(-1)?.data?.type === 'alpha' && !this.open.lastWords
    if (isInText && word.role === 'delimiter' && !isTrusted(word)) {
      Object.assign(word, { role: 'filler', value: word.soft.codeword, errorProbability: 1 })
    }
    const isDelimiter = word.role === 'delimiter'
    const isClear = isTrusted(word) && word.role !== 'silent'
    const isOther = isClear || word.soft.evidenceFor(MESSAGE_DELIMITER) < LEAST_DELIMITER_EVIDENCE
    this.before = isDelimiter ? 'delimiter' : isOther ? 'other' : 'unknown'
    if (this.open?.lastWords) this.close(errorProbabilityOfEnd(this.open.lastWords, word))
    if (isDelimiter) return this.close(word.errorProbability)

    const isAnnounced = () => isClear && this.announcements.includes(word)
    if (before === 'unknown' && this.open?.header && isAnnounced()) {
      this.open.data.pop()
      this.interrupt()
    }
    if (!this.open && word.role !== 'silent' && before !== 'other') {
      const afterDelimiter = before === 'delimiter'
      Object.assign(word, this.announcements.improve(word, afterDelimiter))
      this.open = { batch, afterDelimiter, headerWords: [], data: [], lostInARow: 0, endSeconds: 0 }
    }
    const { open } = this
    if (!open) return this.skip(word, batch)
    open.endSeconds = secondsAt(batch, word.firstOnAir + word.lengthOnAir)
    if (open.header) this.takeData(open, open.header, word)
    else this.takeHeaderWord(open, word, batch)
  }

  private skip(word: Word, batch: Batch): void {
    if (word.role !== 'silent') this.lastLossSeconds = secondsAt(batch, word.firstOnAir)
  }

  private takeHeaderWord(open: OpenMessage, word: Word, batch: Batch): void {
    const { headerWords } = open
    headerWords.push(word)
    const errorProbability = headerWords.slice(0, BASIC_HEADER_WORDS).reduce(addErrorProbability, 0)
    const information = headerWords.map(informationOf)
    const isStray = headerWords.length === 1 && !this.mayBeginHeader(open)
    const isRefused = headerWords.length === BASIC_HEADER_WORDS && !this.isBelievable(open)
    if (errorProbability > MOST_HEADER_ERROR_PROBABILITY || isStray || isRefused) {
      this.open = undefined
      return this.skip(word, batch)
    }
    if (headerWords.length < BASIC_HEADER_WORDS) return
    if (headerWords.length < headerWordCount(information[1])) return

    const header = (open.header = decodeHeader(information))
    for (const each of headerWords) Object.assign(each, { role: 'header', header })
    const hasData = header.kind === 'other' || ('type' in header && header.type !== 'tone')
    if (!hasData) open.lastWords = headerWords.slice(1)
  }

  private mayBeginHeader({ afterDelimiter, headerWords: [first] }: OpenMessage): boolean {
    const isForGroup = decodeHeader([informationOf(first)]).address >= FIRST_GROUP_ADDRESS
    return afterDelimiter || isForGroup || this.announcements.includes(first)
  }

  private isBelievable({ headerWords }: OpenMessage): boolean {
    const { announcements } = this
    const { address } = decodeHeader(headerWords.map(informationOf))
    // A steady lowest level spells the codeword 0, and would even announce itself.
    if (headerWords.every(({ value }) => value === 0)) return false
    if (announcements.confirms(headerWords[0], address)) return true
    if (looksIdle(headerWords)) return false
    if (headerWords.reduce(addErrorProbability, 0) > MOST_UNCONFIRMED_ERROR_PROBABILITY)
      return false
    return (
      address >= FIRST_GROUP_ADDRESS ||
      announcements.includes(headerWords[0]) ||
      announcements.mayHaveMissed(address)
    )
  }

  private takeData(open: OpenMessage, header: Header, word: Word): void {
    const { data } = open
    const type = 'type' in header ? header.type : 'transparent'
    const previous = data.length > 0 ? informationOf(data[data.length - 1]) : 0
    if (word.role === 'silent') word.errorProbability = 1
    else Object.assign(word, { role: 'data', data: { type, index: data.length, previous } })
    data.push(word)
    open.lostInARow = isTrusted(word) ? 0 : open.lostInARow + 1
    if (type === 'alpha' && endsText(data)) open.lastWords = data.slice(-2)
    else if (open.lostInARow > MOST_LOST_IN_A_ROW || data.length > MOST_DATA_WORDS) this.interrupt()
  }

  /** `endErrorProbability` is the probability that the message did not end here. */
  private close(endErrorProbability: number): void {
    const { open } = this
    this.open = undefined
    if (!open?.header) return
    const { header, batch, headerWords, endSeconds } = open
    const wasCutOff = endErrorProbability === 1
    const data = wasCutOff ? open.data.slice(0, open.data.findLastIndex(isTrusted) + 1) : open.data
    this.deliver({
      ...readText('type' in header ? header.type : 'tone', data),
      header,
      batch,
      startSeconds: secondsAt(batch, headerWords[0].firstOnAir),
      endSeconds,
      errorProbability: [...headerWords, ...data].reduce(addErrorProbability, endErrorProbability),
    })
  }
}

/** A steady level, or a row of delimiters that were all distorted alike. */
function looksIdle([first, second]: Word[]): boolean {
  const isNearDelimiter = ({ value }: Word) => bitDistance(value, MESSAGE_DELIMITER) <= NEAR_BITS
  return first.value === second.value || (isNearDelimiter(first) && isNearDelimiter(second))
}

/** If no delimiter follows, the words that ended a message are the more likely to be misread. */
function errorProbabilityOfEnd(lastWords: Word[], next: Word): number {
  if (next.role === 'delimiter' || next.role === 'silent') return 0
  const errorProbability = lastWords.reduce(addErrorProbability, 0)
  return (
    errorProbability /
    (errorProbability + STRAY_WORD + Math.exp(next.soft.evidenceFor(MESSAGE_DELIMITER)))
  )
}

const addErrorProbability = (errorProbability: number, word: Word) =>
  1 - (1 - errorProbability) * (1 - word.errorProbability)
