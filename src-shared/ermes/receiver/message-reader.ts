import {
  CODEBLOCK_WORDS,
  FIRST_GROUP_ADDRESS,
  INFORMATION_BITS,
  MOST_MESSAGE_BITS,
} from '../constants'
import { BASIC_HEADER_WORDS, decodeHeader, headerWordCount, type Header } from '../protocol/header'
import { Announcements } from './announcements'
import { informationOf, isTrusted, secondsAt, type Batch, type Word } from './batch'
import { endsText, readText, type Text } from './text'

/** Beyond this a header is more likely to invent a page than to save one. */
const MOST_HEADER_DOUBT = 0.1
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
  doubt: number
}

interface OpenMessage {
  batch: Batch
  afterDelimiter: boolean
  headerWords: Word[]
  header?: Header
  data: Word[]
  lostInARow: number
  endSeconds: number
}

/** Cuts one channel's message partitions into messages, which may run on through many batches. */
export class MessageReader {
  /** When words last went by that may have been a message. */
  lastLossSeconds = -Infinity
  private readonly announcements = new Announcements()
  private open?: OpenMessage
  /** What stood before the next word. A delimiter may hide in a word that is `unknown`. */
  private before: 'delimiter' | 'unknown' | 'other' = 'unknown'

  constructor(private readonly deliver: (message: Message) => void) {}

  read(batch: Batch): void {
    if (!batch.followsOn) this.interrupt()
    this.announcements.add(batch)
    if (!this.open) this.before = 'unknown'
    for (const word of batch.words.slice(batch.firstMessageWord)) this.take(word, batch)
  }

  /** The signal has gone: an open message is delivered as far as it came. */
  interrupt(): void {
    this.close(1)
  }

  private take(word: Word, batch: Batch): void {
    const { before } = this
    const isDelimiter = word.role === 'delimiter'
    const isClear = isTrusted(word) && word.role !== 'silent'
    this.before = isDelimiter ? 'delimiter' : isClear ? 'other' : 'unknown'
    if (isDelimiter) return this.close(word.doubt)

    const isAnnounced = () => isClear && this.announcements.includes(word)
    if (before === 'unknown' && this.open?.header && isAnnounced()) {
      this.open.data.pop()
      this.interrupt()
    }
    if (!this.open && word.role !== 'silent' && before !== 'other') {
      Object.assign(word, this.announcements.improve(word))
      const afterDelimiter = before === 'delimiter'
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
    const doubt = headerWords.slice(0, BASIC_HEADER_WORDS).reduce(addDoubt, 0)
    const information = headerWords.map(informationOf)
    const isStray = headerWords.length === 1 && !this.mayBeginHeader(open)
    const isRefused = headerWords.length === BASIC_HEADER_WORDS && !this.isBelievable(open)
    if (doubt > MOST_HEADER_DOUBT || isStray || isRefused) {
      this.open = undefined
      return this.skip(word, batch)
    }
    if (headerWords.length < BASIC_HEADER_WORDS) return
    if (headerWords.length < headerWordCount(information[1])) return

    const header = (open.header = decodeHeader(information))
    for (const each of headerWords) Object.assign(each, { role: 'header', header })
    const hasData = header.kind === 'other' || ('type' in header && header.type !== 'tone')
    if (!hasData) this.close(0)
  }

  private mayBeginHeader({ afterDelimiter, headerWords: [first] }: OpenMessage): boolean {
    const isForGroup = decodeHeader([informationOf(first)]).address >= FIRST_GROUP_ADDRESS
    return afterDelimiter || isForGroup || this.announcements.includes(first)
  }

  private isBelievable({ headerWords }: OpenMessage): boolean {
    const { announcements } = this
    const { address } = decodeHeader(headerWords.map(informationOf))
    if (announcements.confirms(headerWords[0], address)) return true
    if (!headerWords.every(isTrusted)) return false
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
    if (word.role === 'silent') word.doubt = 1
    else Object.assign(word, { role: 'data', data: { type, index: data.length, previous } })
    data.push(word)
    open.lostInARow = isTrusted(word) ? 0 : open.lostInARow + 1
    if (type === 'alpha' && endsText(data)) this.close(0)
    else if (open.lostInARow > MOST_LOST_IN_A_ROW || data.length > MOST_DATA_WORDS) this.interrupt()
  }

  /** `endDoubt` is the probability that the message did not end here. */
  private close(endDoubt: number): void {
    const { open } = this
    this.open = undefined
    if (!open?.header) return
    const { header, batch, headerWords, endSeconds } = open
    const wasCutOff = endDoubt === 1
    const data = wasCutOff ? open.data.slice(0, open.data.findLastIndex(isTrusted) + 1) : open.data
    this.deliver({
      ...readText('type' in header ? header.type : 'tone', data),
      header,
      batch,
      startSeconds: secondsAt(batch, headerWords[0].firstOnAir),
      endSeconds,
      doubt: [...headerWords, ...data].reduce(addDoubt, endDoubt),
    })
  }
}

const addDoubt = (doubt: number, word: Word) => 1 - (1 - doubt) * (1 - word.doubt)
