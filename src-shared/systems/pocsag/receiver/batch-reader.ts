import { rounded } from '../../../base/number-text'
import { BCH_32_21 } from '../../../modem/fsk/block-code'
import type { Transmission } from '../../../modem/fsk/frame-reader'
import { SoftWord } from '../../../modem/fsk/soft-word'
import type { SyncWord } from '../../../modem/fsk/sync-word'
import { RecentBatches } from '../../../paging/batch-view'
import type { Frame } from '../../../paging/fsk/frame-receiver'
import type { ReceiverOptions } from '../../../paging/receiver'
import { BATCH_BITS, BATCH_PLACES, WORD_BITS, type Baud } from '../constants'
import type { PocsagBatchView } from '../inspection'
import type { ReadingSettings } from '../schemas'
import { viewBatch } from './batch-view'
import { distrustErrorBursts } from './error-bursts'
import { PageAssembler, type Batch, type Reception } from './page-assembler'
import { classifyWords, UNANNOUNCED, type Word } from './word-kinds'

/** Below this correlation, no trace of a sync word is there. */
const ABSENT_SYNC_MATCH = 0.4
/** From here up, a signal that is gone from one word to the next was switched off, and did not fade. */
const STRONG_SNR_DB = 12
/** A signal that ends this close to the end of a word was meant to, and was not cut off. */
const END_TOLERANCE_BITS = 1

/** The modem takes the higher frequency for a 1, and POCSAG the lower. */
function decode(ratios: Float32Array): SoftWord[] {
  const turned = new Float32Array(ratios.length)
  for (let bit = 0; bit < turned.length; bit++) turned[bit] = -ratios[bit]
  return Array.from(
    { length: 1 + BATCH_PLACES },
    (_, index) => new SoftWord(BCH_32_21, turned, index * WORD_BITS),
  )
}

/** Follows each transmission from batch to batch, for as long as its words are no noise. */
export class BatchReader {
  readonly recent = new RecentBatches<PocsagBatchView>()
  settings: ReadingSettings
  private readonly assembler: PageAssembler

  constructor(private readonly options: ReceiverOptions<ReadingSettings>) {
    this.settings = options.settings
    this.assembler = new PageAssembler(options.emit, () => this.settings)
  }

  *read(word: SyncWord): Transmission<Frame> {
    const baud = word.mode.symbolRateHz as Baud
    let last: Batch | undefined
    do {
      const frame = yield { word, symbolCount: BATCH_BITS, decode }
      const before = last?.words.at(-1)?.belief ?? UNANNOUNCED
      const words = distrustErrorBursts(classifyWords(frame.words, before))
      const { startSeconds, durationSeconds } = frame
      const silentFrom = silentPlaceOf(frame, words, last)
      const reception = receptionOf(frame)
      last = { baud, startSeconds, durationSeconds, words, silentFrom, reception }
      this.take(last, frame)
    } while (last.words.at(-1)?.kind !== 'noise')
  }

  private take(batch: Batch, frame: Frame): void {
    const messages = this.assembler.add(batch)
    if (!this.options.inspecting || batch.words.every(({ kind }) => kind === 'noise')) return
    const { settings } = this
    const [sync] = frame.words
    this.recent.add(
      batch.words.some(({ kind }) => kind === 'address' || kind === 'message'),
      () => viewBatch({ batch, sync, messages, settings, waveform: frame.waveform() }),
    )
  }
}

function silentPlaceOf(frame: Frame, words: Word[], last?: Batch): number | undefined {
  const place = words.findLastIndex(({ kind }) => kind !== 'noise') + 1
  const wasStrong = last !== undefined && last.reception.snrDb >= STRONG_SNR_DB
  if (place === 0 && wasStrong && frame.syncMatch < ABSENT_SYNC_MATCH) return place
  // A transmitter that stops with its batch sends no further sync word either.
  const end = place === 0 ? 0 : (1 + place) * WORD_BITS
  const heardBits = frame.ratios.findLastIndex((ratio) => ratio !== 0) + 1
  return Math.abs(heardBits - end) <= END_TOLERANCE_BITS ? place : undefined
}

function receptionOf(frame: Frame): Reception {
  const { inverted, carrierHz, deviationHz } = frame
  return {
    inverted,
    ...(carrierHz !== undefined && { offsetHz: rounded(carrierHz) }),
    ...(deviationHz !== undefined && { deviationHz: rounded(deviationHz) }),
    clockPpm: rounded(frame.clockPpm),
    levelDb: rounded(frame.levelDb, 1),
    snrDb: rounded(frame.snrDb, 1),
  }
}
