import { FIRST_GROUP_ADDRESS, MOST_INITIAL_ADDRESSES } from '../constants'
import { firstMessageWord, wordsInSlot } from '../protocol/batch-layout'
import { encodeHeader } from '../protocol/header'
import type { HomeNetwork, Message, Page, Recipient } from './page'
import { slotOf } from './time-grid'

/** A message that starts in a batch. Unless it is a group's text, its initial address goes too. */
export interface Placement {
  page: Page
  recipient: Recipient
  message: Message
  /** Orders one pager's messages as their numbers are ordered. */
  numberOrder: number
  /** Whether it is the first message of a transmission of its page, and whether the last. */
  begins: boolean
  ends: boolean
}

interface Measured {
  placement: Placement
  headerWords: number
  /** With the closing delimiter. */
  words: number
}

export const isGroupText = ({ recipient }: Placement) => recipient.local >= FIRST_GROUP_ADDRESS

/** The length of a batch's message partition. Without an address it takes the padding address. */
export function messageRoom(batch: number, addressCount = 0): number {
  return wordsInSlot(slotOf(batch)) - firstMessageWord(Math.max(1, addressCount))
}

/**
 * The messages of one batch. They go in ascending order of address, since a pager gives up at the
 * first header above its own; so only the highest can run on into the next batch.
 */
export class BatchPlan {
  /** Pages whose next retransmission would come too late. */
  readonly expired: Page[] = []
  private readonly measured: Measured[] = []
  private addressCount = 0
  private words: number

  /** `carriedWords` is the rest of a message that began earlier, with its closing delimiter. */
  constructor(
    readonly batch: number,
    carriedWords: number,
    private readonly network: HomeNetwork,
  ) {
    const openingDelimiter = 1
    this.words = carriedWords || openingDelimiter
  }

  get placements(): Placement[] {
    return this.measured.map(({ placement }) => placement)
  }

  /** What is left for the following batches. */
  get runOnWords(): number {
    return Math.max(0, this.words - messageRoom(this.batch, this.addressCount))
  }

  /** `mayRunOn` is asked if words would be left over. */
  tryAdd(placement: Placement, mayRunOn: (words: number) => boolean): boolean {
    const added = this.measure(placement)
    const place = this.measured.findLastIndex((each) => !goesBefore(placement, each.placement)) + 1
    const last = place === this.measured.length ? added : this.measured[this.measured.length - 1]
    const addressCount = this.addressCount + Number(!isGroupText(placement))
    const excess = this.words + added.words - messageRoom(this.batch, addressCount)
    // A message is split only after its header and one more word.
    const fits = addressCount <= MOST_INITIAL_ADDRESSES && excess < last.words - last.headerWords
    if (!fits || (excess > 0 && !mayRunOn(excess))) return false
    this.measured.splice(place, 0, added)
    this.addressCount = addressCount
    this.words += added.words
    return true
  }

  private measure(placement: Placement): Measured {
    const { content, dataWords } = placement.message
    const opid = this.network.visitorOpid(placement.recipient)
    const headerWords = encodeHeader({ ...content, address: 0, number: 0, opid }).length
    return { placement, headerWords, words: headerWords + dataWords.length + 1 }
  }
}

function goesBefore(a: Placement, b: Placement): boolean {
  return (a.recipient.local - b.recipient.local || a.numberOrder - b.numberOrder) < 0
}
