import type { FskChannel } from '../../../paging/fsk/channel'
import { noteOf } from '../../../paging/fsk/diagnostics'
import type { Diagnosis } from '../../../paging/receiver'
import { LONG_BATCH_WORDS, SHORT_BATCH_WORDS, WORD_SECONDS, WORD_SYMBOLS } from '../constants'
import { carriesPages } from '../inspection'
import { FIRST_SYSTEM_WORD } from '../protocol/batch-layout'
import { isTrusted, secondsAt, type Batch } from './batch'

const MOST_FALSE_STARTS = 256
/** So many syncs in a row, each a batch after the last, are no accident. */
const RHYTHM_TOLERANCE_SECONDS = 0.5e-3
const LEAST_BEATS = 3
const IDLE_SECONDS = 15
/** Batches that run on unbroken for so long have lost no page to a fade. */
const LEAST_SOUND_SECONDS = 1.2

const IDLE: Diagnosis = {
  code: 'idle',
  problem: 'Locked to an ERMES network, which has sent no page lately.',
  advice: 'Nothing is wrong with reception. A page waits up to 12 s for its batch.',
}

/** Tells a channel of the batches, and of the syncs that come in the rhythm of batches. */
export class BatchNotes {
  private readonly falseStarts: { seconds: number; beats: number }[] = []
  private pageSeconds = -Infinity

  constructor(private readonly channel: FskChannel) {}

  /** Words that the end of the input has cut off are not lost. */
  add(batch: Batch): void {
    const { channel } = this
    const { sync, quality, words, liveWords } = batch
    const hasArrived = (index: number) => {
      const { firstOnAir, lengthOnAir } = words[index]
      return secondsAt(batch, firstOnAir + lengthOnAir - 1 / WORD_SYMBOLS) < channel.inputSeconds
    }
    const live = words.filter(
      (_, at) => at >= FIRST_SYSTEM_WORD && at < liveWords && hasArrived(at),
    )
    const lostShare = live.filter((word) => !isTrusted(word)).length / Math.max(1, live.length)
    const symbolCount = liveWords * WORD_SYMBOLS
    channel.note(noteOf(channel.modem, { sync, quality, lostShare, symbolCount }))
  }

  /** Once the message reader has told headers and data from filler. */
  addPages(batch: Batch): void {
    if (carriesPages(batch)) this.pageSeconds = batch.startSeconds
  }

  addFalseStart({ startSeconds: seconds, sync, quality }: Batch): void {
    const before = this.falseStarts.findLast((earlier) =>
      [SHORT_BATCH_WORDS, LONG_BATCH_WORDS].some(
        (words) =>
          Math.abs(seconds - earlier.seconds - words * WORD_SECONDS) < RHYTHM_TOLERANCE_SECONDS,
      ),
    )
    const beats = (before?.beats ?? 0) + 1
    if (this.falseStarts.push({ seconds, beats }) > MOST_FALSE_STARTS) this.falseStarts.shift()
    if (beats < LEAST_BEATS) return
    this.channel.note(noteOf(this.channel.modem, { sync, quality, lostShare: 1, symbolCount: 0 }))
  }

  diagnose(): Diagnosis[] {
    const { channel } = this
    const found = channel.diagnose()
    const since = channel.inputSeconds - IDLE_SECONDS
    const isIdle = this.pageSeconds < since && channel.heldUntilSeconds > Math.max(0, since)
    const { fromSeconds, untilSeconds } = channel.explained ?? { fromSeconds: 0, untilSeconds: 0 }
    const isSound = untilSeconds - fromSeconds > LEAST_SOUND_SECONDS && !channel.losesWords
    return isIdle && isSound ? [...found, IDLE] : found
  }
}
