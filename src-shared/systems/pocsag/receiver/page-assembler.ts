import { rounded } from '../../../base/number-text'
import { BATCH_PLACES, frameAt, type Baud } from '../constants'
import type { PocsagPage } from '../page'
import type { ReadingSettings } from '../schemas'
import { readMessage, type OpenMessage } from './message'
import type { Word } from './word-kinds'

/** Far beyond any real page. It bounds the memory that a stuck transmitter can take. */
const MOST_MESSAGE_WORDS = 2000

/** What the modem measured of a batch. */
export type Reception = Pick<
  PocsagPage,
  'inverted' | 'levelDb' | 'snrDb' | 'clockPpm' | 'offsetHz' | 'deviationHz'
>

export interface Batch {
  baud: Baud
  /** Of its sync word. */
  startSeconds: number
  durationSeconds: number
  /** Those after the sync word. */
  words: Word[]
  /** The place from which the carrier is plainly gone or the input over, if there is one. */
  silentFrom?: number
  reception: Reception
}

interface OpenPage extends OpenMessage {
  batch: Batch
  startSeconds: number
  endSeconds: number
}

export function wordSecondsOf({ durationSeconds }: Batch): number {
  return durationSeconds / (1 + BATCH_PLACES)
}

/** A page runs from its address, across frames and batches, to the next word that is no message. */
export class PageAssembler {
  private open?: OpenPage

  constructor(
    private readonly emit: (page: PocsagPage) => void,
    private readonly settings: () => ReadingSettings,
  ) {}

  /**
   * Each batch directly follows the one before, unless that ended in noise. Returns the message
   * that each word is part of.
   */
  add(batch: Batch): (OpenMessage | undefined)[] {
    const wordSeconds = wordSecondsOf(batch)
    return batch.words.map((word, place) => {
      const startSeconds = batch.startSeconds + (1 + place) * wordSeconds
      const endSeconds = startSeconds + wordSeconds
      const { open } = this
      if (open && word.kind === 'message' && open.words.length < MOST_MESSAGE_WORDS) {
        open.words.push(word)
        open.endSeconds = endSeconds
        return open
      }
      if (open) this.close(open, word, place === batch.silentFrom)
      const page = { address: word, frame: frameAt(place), words: [], startSeconds, endSeconds }
      this.open = word.kind === 'address' ? { ...page, batch } : undefined
      return this.open
    })
  }

  private close(open: OpenPage, { belief }: Word, endsWithSignal: boolean): void {
    const endDoubt = belief.message + belief.noise
    const content = readMessage({ ...open, endDoubt, endsWithSignal }, this.settings())
    if (!content) return
    const { batch, startSeconds, endSeconds } = open
    const { recipient, function: pageFunction, ...text } = content
    this.emit({
      kind: 'page',
      system: 'pocsag',
      time: rounded(startSeconds, 6),
      recipient,
      function: pageFunction,
      baud: batch.baud,
      ...text,
      duration: rounded(endSeconds - startSeconds, 6),
      ...batch.reception,
    })
  }
}
