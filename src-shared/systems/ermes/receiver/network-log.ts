import type { Channel } from '../../../paging/channel'
import { batchTypeInSlot, ERMES_CHANNELS } from '../channels'
import {
  BATCH_LETTERS,
  SEQUENCE_CYCLES,
  SHORT_BATCH_WORDS,
  SUBSEQUENCE_SECONDS,
  WORD_SECONDS,
} from '../constants'
import type { NetworkStatus, NetworkTime } from '../inspection'
import type { Si1, Si2 } from '../protocol/system-information'
import type { Batch } from './batch'

const MINUTE_SECONDS = 60
const DAY_HOURS = 24
const BATCH_SECONDS = SHORT_BATCH_WORDS * WORD_SECONDS

/** What a channel's system information has said so far. */
export class NetworkLog {
  private si1?: Si1
  private si2?: Si2
  private zone?: number
  private calendar: NetworkTime = {}
  /** When the present subsequence began, if that was heard or the channel's rotation tells. */
  private subsequenceStart?: number
  private latest?: Batch
  /** By the type of the batch that opens a subsequence, which differs on each channel. */
  channel?: Channel

  constructor(private readonly slotOf?: (batchType: number) => number) {}

  get identity(): string | undefined {
    return this.si1 && `${this.zone ?? '?'}-${this.si1.country}-${this.si1.operator}`
  }

  add(batch: Batch): void {
    const { si1, si2, ssi } = batch
    if (si1 && (si1.country !== this.si1?.country || si1.operator !== this.si1.operator)) {
      this.zone = undefined
    }
    this.si1 = si1 ?? this.si1
    if (si2) this.keepTime(batch, si2)
    if (ssi?.kind === 'time') {
      this.zone = ssi.zone
      this.calendar = { ...this.calendar, hour: ssi.hour, day: ssi.day }
    } else if (ssi?.kind === 'date') {
      this.calendar = { ...this.calendar, year: ssi.year, month: ssi.month, weekday: ssi.weekday }
    }
    this.latest = batch
  }

  status(nowSeconds: number): NetworkStatus {
    const type = this.latest?.type
    return {
      identity: this.identity,
      area: this.si1?.area,
      fsi: this.si2?.fsi,
      batch: type === undefined ? undefined : BATCH_LETTERS[type],
      time: { ...this.calendar, ...this.clock(nowSeconds) },
    }
  }

  private keepTime(batch: Batch, si2: Si2): void {
    const before = this.si2
    const isNewSubsequence = si2.subsequence !== before?.subsequence
    if (isNewSubsequence && batch.followsOn && this.latest?.si2) {
      this.subsequenceStart = batch.startSeconds
      this.channel = ERMES_CHANNELS.find(
        ({ name }) => batchTypeInSlot(Number(name), 0) === si2.batchType,
      )
    } else if (isNewSubsequence || !batch.followsOn) {
      const slot = this.slotOf?.(si2.batchType)
      this.subsequenceStart = slot === undefined ? slot : batch.startSeconds - slot * BATCH_SECONDS
    }
    // A new hour: its number follows in this very batch or within 12 s.
    if (before && si2.cycle < before.cycle) this.calendar = { ...this.calendar, hour: undefined }
    this.si2 = si2
  }

  private clock(nowSeconds: number): NetworkTime {
    if (!this.si2) return {}
    const { cycle, subsequence } = this.si2
    if (this.subsequenceStart === undefined) return { minute: cycle }
    const seconds = subsequence * SUBSEQUENCE_SECONDS + nowSeconds - this.subsequenceStart
    const minutes = cycle + Math.floor(seconds / MINUTE_SECONDS)
    const { hour } = this.calendar
    return {
      hour: hour === undefined ? hour : (hour + Math.floor(minutes / SEQUENCE_CYCLES)) % DAY_HOURS,
      minute: minutes % SEQUENCE_CYCLES,
      second: seconds % MINUTE_SECONDS,
    }
  }
}
