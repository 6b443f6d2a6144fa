// Frame synchronisation with a flywheel: a sync is searched for and verified by the words after it;
// from then on each batch is expected where the last one ended, through two that are lost.
import {
  CODEBLOCK_WORDS,
  CYCLE_SUBSEQUENCES,
  ERMES_MODE,
  LONG_BATCH_WORDS,
  PREAMBLE_WORD,
  SEQUENCE_CYCLES,
  SHORT_BATCH_WORDS,
  SUBSEQUENCE_BATCHES,
  SYMBOL_RATE_HZ,
  SYNC_WORD,
  WORD_SYMBOLS,
} from '../constants'
import { FIRST_SYSTEM_WORD, firstMessageWord } from '../protocol/batch-layout'
import { wordsToSymbols } from '../protocol/symbols'
import { decodeSi1, decodeSi2, decodeSsi } from '../protocol/system-information'
import { informationOf, isTrusted, type Batch, type SystemWords, type Word } from './batch'
import {
  MARGIN_SYMBOLS,
  type FskSignal,
  symbolsLater,
  type Modem,
  type Sync,
} from '../../../modem/fsk/modem'
import { decodeWords } from './word-decoder'

const SYNC_LEVELS = wordsToSymbols([PREAMBLE_WORD, SYNC_WORD])
export const ERMES_SIGNAL: FskSignal = {
  syncWords: [{ mode: ERMES_MODE, levels: SYNC_LEVELS }],
  // The longest batch, the sync that follows it, and the steps in which samples arrive.
  historySeconds: 1.4,
}

/** A sync that comes unannounced counts only if enough of the words after it can be read. */
const PROBE_WORDS = firstMessageWord(0) + CODEBLOCK_WORDS
const LEAST_PROBE_WORDS = 7
/** The same for a batch that was due, but whose sync was not heard. */
const LEAST_UNHEARD_WORDS = 24
const LEAST_GOOD_WORDS = 6
const MOST_MISSED_BATCHES = 2
const CLEAN_SNR_DB = 25
const MOST_DUE_SYMBOLS = SHORT_BATCH_WORDS * WORD_SYMBOLS - SYNC_LEVELS.length
const SEARCH_SYMBOLS = 256
/** A recording may begin just inside the preamble. */
const EARLIEST_START_SYMBOLS = -WORD_SYMBOLS

export interface FinderListener {
  batch(batch: Batch): void
  /** Something looked like a sync, but what followed could not be read. */
  falseStart(probe: Batch): void
}

interface Pending {
  sync: Sync
  /** If not, the batch is only expected there. */
  isHeard: boolean
  followsOn: boolean
  /** Counted on from the batches before. */
  type?: number
  /** Its reading as a short batch, once no sync has been found after that. */
  asShort?: Batch
}

/** Finds one channel's batches and their lengths. Each is read as a whole once it has ended. */
export class BatchFinder {
  private readonly symbolSamples: number
  /** Where the search for a sync goes on. */
  private cursor: number
  private pending?: Pending
  private missedBatches = 0
  private inputEnd = Infinity

  constructor(
    private readonly modem: Modem,
    private readonly listener: FinderListener,
  ) {
    this.symbolSamples = modem.rateHz / SYMBOL_RATE_HZ
    this.cursor = EARLIEST_START_SYMBOLS * this.symbolSamples
  }

  /** The batch that is on the air, as far as is known. */
  get current(): Sync | undefined {
    return this.pending?.sync
  }

  /** Only silence follows from here on. */
  endInput(): void {
    this.inputEnd = this.modem.end
  }

  /** Whether a batch with a message in it may still lie unread before the input's end. */
  get hasWork(): boolean {
    const latestStart = this.inputEnd - firstMessageWord(0) * WORD_SYMBOLS * this.symbolSamples
    const { pending } = this
    if (pending && pending.sync.start < latestStart) return true
    return !pending?.isHeard && this.cursor < latestStart
  }

  /** Does all that the modem's samples allow. */
  advance(): void {
    do {
      if (!this.pending?.isHeard) this.search()
    } while (this.pending && this.read(this.pending))
  }

  private search(): void {
    const { modem, symbolSamples } = this
    const needed = (PROBE_WORDS * WORD_SYMBOLS + MARGIN_SYMBOLS) * symbolSamples
    // A batch that is due is read before any that follows it is looked for.
    const dueEnd = this.pending && symbolsLater(this.pending.sync, MOST_DUE_SYMBOLS).start
    const last = Math.floor(Math.min(modem.end - needed, dueEnd ?? Infinity))
    while (this.cursor < last) {
      const from = this.cursor
      this.cursor = Math.min(last, from + SEARCH_SYMBOLS * symbolSamples)
      for (const sync of modem.search(from, this.cursor)) {
        const probe = this.decode(sync, PROBE_WORDS)
        if (countRead(probe.words) >= LEAST_PROBE_WORDS) return this.adopt(sync)
        this.listener.falseStart(probe)
      }
    }
  }

  private adopt(sync: Sync): void {
    const due = this.pending
    const isDue = due !== undefined && Math.abs(sync.start - due.sync.start) < this.symbolSamples
    this.pending = isDue
      ? { ...due, sync, isHeard: true }
      : { sync, isHeard: true, followsOn: false }
  }

  /** Returns whether the pending batch is done with. */
  private read(pending: Pending): boolean {
    if (!pending.asShort) {
      if (!this.hasArrived(pending.sync, SHORT_BATCH_WORDS)) return false
      const batch = this.decode(pending.sync, SHORT_BATCH_WORDS)
      const next = this.modem.confirm(syncAfter(batch))
      const endsHere = symbolsLater(syncAfter(batch), WORD_SYMBOLS).start > this.inputEnd
      if (next || endsHere) return this.conclude(pending, batch, next)
      pending.asShort = batch
    }
    // Networks differ on which batch is the long one, so neither rule is assumed.
    if (!this.hasArrived(pending.sync, LONG_BATCH_WORDS)) return false
    const asLong = this.decode(pending.sync, LONG_BATCH_WORDS)
    const next = this.modem.confirm(syncAfter(asLong))
    const isLong = next !== undefined || isGoodCodeblock(asLong, SHORT_BATCH_WORDS)
    return this.conclude(pending, isLong ? asLong : pending.asShort, next)
  }

  private hasArrived(sync: Sync, words: number): boolean {
    const symbols = words * WORD_SYMBOLS + SYNC_LEVELS.length + MARGIN_SYMBOLS
    return symbolsLater(sync, symbols).start <= this.modem.end
  }

  private conclude(pending: Pending, batch: Batch, next: Sync | undefined): true {
    const isReal =
      countRead(batch.words) >= (pending.isHeard ? LEAST_PROBE_WORDS : LEAST_UNHEARD_WORDS)
    this.missedBatches = isReal ? 0 : this.missedBatches + 1
    const due = syncAfter(isReal ? batch : { ...batch, sync: pending.sync })
    const goesOn = this.missedBatches <= MOST_MISSED_BATCHES
    const type = (isReal ? batch.si2?.batchType : undefined) ?? pending.type
    const nextType = type === undefined ? undefined : (type + 1) % SUBSEQUENCE_BATCHES
    const following = {
      sync: next ? paced(next, batch) : due,
      isHeard: !!next,
      followsOn: isReal,
      type: nextType,
    }
    this.pending = goesOn ? following : undefined
    // Another transmission may have begun as soon as this one was last heard.
    const heardWords = isReal ? firstBadCodeblock(batch) - CODEBLOCK_WORDS : 1
    const resumeAt = symbolsLater(pending.sync, heardWords * WORD_SYMBOLS).start
    this.cursor = Math.max(this.cursor, Math.floor(resumeAt))
    if (isReal) this.listener.batch({ ...batch, followsOn: pending.followsOn, type })
    return true
  }

  /** What follows an early stop misleads the estimates of level and noise, so it is left out. */
  private decode(rough: Sync, wordCount: number): Batch {
    const whole = this.bestReading(rough, wordCount)
    if (whole.liveWords === wordCount || countRead(whole.words) === 0) return whole
    const live = this.bestReading(rough, whole.liveWords)
    if (countRead(live.words) < countRead(whole.words)) return whole
    return { ...live, words: [...live.words, ...whole.words.slice(whole.liveWords)] }
  }

  private bestReading(rough: Sync, wordCount: number): Batch {
    const { rateHz } = this.modem
    const readings: Batch[] = []
    for (const demodulation of this.modem.demodulate(rough, wordCount * WORD_SYMBOLS)) {
      const { sync } = demodulation
      const { levels, ...decoded } = decodeWords(demodulation)
      const quality = demodulation.measure(levels)
      readings.push({
        ...decoded,
        ...readSystemWords(decoded.words),
        startSeconds: sync.start / rateHz,
        wordSeconds: (WORD_SYMBOLS * sync.samplesPerSymbol) / rateHz,
        sync,
        quality,
        followsOn: false,
      })
      // A poor model of an audio path may still get every word right, and would then be kept.
      const isSettled =
        !quality.audio || rough.audioPath !== undefined || quality.snrDb > CLEAN_SNR_DB
      if (isSettled && isComplete(decoded)) break
    }
    const byMerit = (a: Batch, b: Batch) =>
      countRead(b.words) - countRead(a.words) || b.quality.snrDb - a.quality.snrDb
    return readings.sort(byMerit)[0]
  }
}

/** The codeword 0 proves nothing, since any steady tone at the lowest level spells it. */
const isRead = (word: Word) => isTrusted(word) && word.role !== 'silent' && word.value !== 0
const countRead = (words: Word[]) => words.slice(FIRST_SYSTEM_WORD).filter(isRead).length
const syncAfter = ({ sync, words }: Batch) => symbolsLater(sync, words.length * WORD_SYMBOLS)

/** After an early stop, the distance between two syncs says more of the clock than the batch does. */
function paced(next: Sync, { sync, words, liveWords }: Batch): Sync {
  if (liveWords === words.length) return next
  return { ...next, samplesPerSymbol: (next.start - sync.start) / (words.length * WORD_SYMBOLS) }
}

/** Asks for most of it, since the code is cyclic: a misplaced codeblock yields some good words. */
function isGoodCodeblock({ words }: Batch, first: number): boolean {
  const isGood = (word: Word) => isTrusted(word) && word.role !== 'silent'
  return words.slice(first, first + CODEBLOCK_WORDS).filter(isGood).length >= LEAST_GOOD_WORDS
}

function firstBadCodeblock(batch: Batch): number {
  let first = firstMessageWord(0)
  while (isGoodCodeblock(batch, first)) first += CODEBLOCK_WORDS
  return first
}

/** Whether every word was read, up to the batch's end or to an orderly early stop. */
function isComplete({ words, liveWords }: Pick<Batch, 'words' | 'liveWords'>): boolean {
  const endsWell = liveWords === words.length || words[liveWords - 1].role === 'delimiter'
  return endsWell && words.slice(0, liveWords).every(isTrusted)
}

function readSystemWords(words: Word[]): SystemWords {
  const read = <Fields>(offset: number, decode: (information: number) => Fields) => {
    const word = words[FIRST_SYSTEM_WORD + offset]
    return isTrusted(word) ? decode(informationOf(word)) : undefined
  }
  const si2 = read(1, decodeSi2)
  const isPossible = si2 && si2.cycle < SEQUENCE_CYCLES && si2.subsequence < CYCLE_SUBSEQUENCES
  return { si1: read(0, decodeSi1), si2: isPossible ? si2 : undefined, ssi: read(2, decodeSsi) }
}
