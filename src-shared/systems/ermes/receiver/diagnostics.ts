import type { SignalFormat } from '../../../dsp/signal'
import { CHANNEL_SPACING_HZ } from '../../../paging/channel'
import type { Diagnosis } from '../../../paging/receiver'
import { LONG_BATCH_WORDS, SHORT_BATCH_WORDS, WORD_SECONDS } from '../constants'
import { FIRST_SYSTEM_WORD } from '../protocol/batch-layout'
import { isTrusted, type Batch } from './batch'
import type { Listener } from './channel-plan'
import {
  CLIPPING,
  DE_EMPHASISED,
  disturbed,
  highPassed,
  IDLE,
  inverted,
  LOW_PASSED,
  mistuned,
  offDeviation,
  tooWeak,
  UNREADABLE_AUDIO,
} from './diagnoses'
import type { SignalQuality, Sync } from '../../../modem/fsk/modem'

const MEMORY_SECONDS = 15
const MOST_FALSE_STARTS = 256
/** So many syncs in a row, each a batch after the last, are no accident. */
const RHYTHM_TOLERANCE_SECONDS = 0.5e-3
const LEAST_BEATS = 4
const MOST_LOST_SHARE = 0.01
const MOST_CARRIER_HZ = 2500
const MOST_DEVIATION_ERROR = 0.08
const MOST_CLIPPED_SHARE = 0.2
const LEAST_LEVEL_RATIO = 2.6
const MOST_SPILL = 0.35
const MOST_HIGH_PASS_HZ = 40
/** Above this Eb/N0, noise does not explain lost words. */
const AMPLE_SNR_DB = 17

interface BatchNote extends SignalQuality {
  seconds: number
  sync: Sync
  lostShare: number
  isIdle: boolean
}

export interface Situation {
  nowSeconds: number
  kind: SignalFormat['kind']
  listener: Listener
  /** Of the input's samples, at full scale. */
  clippedShare: number
}

/** Says nothing unless it has met ERMES batches, or at least their syncs in their rhythm. */
export class Diagnostics {
  private notes: BatchNote[] = []
  private readonly falseStarts: { seconds: number; beats: number }[] = []
  private rhythmSeconds = -Infinity

  noteBatch({ startSeconds, sync, quality, words, liveWords }: Batch): void {
    const live = words.slice(FIRST_SYSTEM_WORD, liveWords)
    const lostShare = live.filter((word) => !isTrusted(word)).length / live.length
    const isIdle = !live.some(({ role }) => role === 'header' || role === 'data')
    const recent = this.notes.filter(({ seconds }) => seconds > startSeconds - MEMORY_SECONDS)
    this.notes = [...recent, { ...quality, seconds: startSeconds, sync, lostShare, isIdle }]
  }

  noteFalseStart(seconds: number): void {
    const before = this.falseStarts.findLast((earlier) =>
      [SHORT_BATCH_WORDS, LONG_BATCH_WORDS].some(
        (words) =>
          Math.abs(seconds - earlier.seconds - words * WORD_SECONDS) < RHYTHM_TOLERANCE_SECONDS,
      ),
    )
    const beats = (before?.beats ?? 0) + 1
    if (beats >= LEAST_BEATS) this.rhythmSeconds = seconds
    if (this.falseStarts.push({ seconds, beats }) > MOST_FALSE_STARTS) this.falseStarts.shift()
  }

  diagnose(situation: Situation): Diagnosis[] {
    const since = situation.nowSeconds - MEMORY_SECONDS
    const notes = this.notes.filter(({ seconds }) => seconds > since)
    if (notes.length > 0) return judge(notes, situation)
    if (this.rhythmSeconds <= since) return []
    if (situation.clippedShare > MOST_CLIPPED_SHARE) return [CLIPPING]
    return [situation.kind === 'iq' ? tooWeak('too weak to read') : UNREADABLE_AUDIO]
  }
}

function judge(notes: BatchNote[], { kind, listener, clippedShare }: Situation): Diagnosis[] {
  const median = (pick: (note: BatchNote) => number) =>
    notes.map(pick).sort((a, b) => a - b)[notes.length >> 1]
  const lostShare = notes.reduce((sum, note) => sum + note.lostShare, 0) / notes.length
  const snrDb = median((note) => note.snrDb)
  const deviation = median(({ sync }) => sync.deviation)
  const isNearCentre = !listener.channel && Math.abs(listener.offsetHz) < CHANNEL_SPACING_HZ
  const carrierHz = median(({ sync }) => sync.carrierHz) + (isNearCentre ? listener.offsetHz : 0)
  const highPassHz = median(({ audio }) => audio?.highPassHz ?? 0)
  const isClipped =
    kind === 'iq'
      ? clippedShare > MOST_CLIPPED_SHARE
      : median(({ audio }) => audio?.levelRatio ?? Infinity) < LEAST_LEVEL_RATIO

  const found: Diagnosis[] = []
  if (isClipped) found.push(CLIPPING)
  if (median(({ sync }) => Number(sync.deEmphasised ?? 0)) > 0) found.push(DE_EMPHASISED)
  else if (median(({ audio }) => audio?.spill ?? 0) > MOST_SPILL) found.push(LOW_PASSED)
  else if (highPassHz > MOST_HIGH_PASS_HZ) found.push(highPassed(highPassHz))
  if (lostShare > MOST_LOST_SHARE && found.length === 0) {
    const loss = `${Math.round(100 * lostShare)} % of its words are lost`
    const isWeak = snrDb < AMPLE_SNR_DB
    found.push(isWeak ? tooWeak(`at Eb/N0 ${snrDb.toFixed(1)} dB, and ${loss}`) : disturbed(loss))
  }
  if (Math.abs(carrierHz) > MOST_CARRIER_HZ) found.push(mistuned(carrierHz))
  if (Math.abs(Math.abs(deviation) - 1) > MOST_DEVIATION_ERROR) found.push(offDeviation(deviation))
  if (deviation < 0) found.push(inverted(kind))
  if (lostShare <= MOST_LOST_SHARE && notes.every((note) => note.isIdle)) found.push(IDLE)
  return found
}
