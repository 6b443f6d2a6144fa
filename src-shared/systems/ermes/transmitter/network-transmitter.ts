import { frameWidth } from '../../../dsp/signal'
import { UsageError } from '../../../base/errors'
import {
  QUEUE_LIMIT,
  type PageSummary,
  type QueueEntry,
  type Transmitter,
  type TransmitterOptions,
} from '../../../paging/transmitter'
import { parseAddress } from '../address'
import { channelNumberOf } from '../channels'
import { ERMES_MODE, WORD_SECONDS } from '../constants'
import { BatchWriter } from './batch-writer'
import { forecastPlans } from './forecast'
import { MessageNumbers, readMemory, type Memory } from './message-numbers'
import { Modulator } from '../../../modem/fsk/modulator'
import { HomeNetwork, preparePage, type Page } from './page'
import { Scheduler } from './scheduler'
import type { ErmesRequest, ErmesTransmitterSettings } from '../schemas'
import { batchAt, batchStartUtcMs, firstBatchFrom } from './time-grid'

/** Of I/Q, and of the outer levels in audio. It leaves room for overshoot and for noise. */
export const OUTPUT_AMPLITUDE = 0.7
/** The filters need the symbols of this much time before the first sample. */
const WARM_UP_MS = 10
/** A UTC time in milliseconds is no finer than this. */
const ROUNDING_SECONDS = 1e-6

interface Entry {
  page: Page
  summary: PageSummary
  sent: number
  /** Transmissions in all: fewer than asked for, once the time for repeats has run out. */
  planned: number
  /** When its transmissions that are on the air began. One may end in the batch of the next. */
  startSeconds: number[]
}

export function summarise({ recipient, type, text }: ErmesRequest): PageSummary {
  const address = String(parseAddress(recipient).local)
  return type === 'tone' ? { recipient: address } : { recipient: address, text }
}

/** One channel of a network: an unbroken run of batches on the UTC grid. */
export class NetworkTransmitter implements Transmitter<ErmesTransmitterSettings, ErmesRequest> {
  private readonly scheduler: Scheduler
  private readonly numbers: MessageNumbers
  private readonly writer: BatchWriter
  private readonly modulator: Modulator
  private readonly entries = new Map<number, Entry>()
  private arrivals = 0

  private nextBatch: number
  private paging = false
  private symbols: Uint8Array = new Uint8Array(0)
  private symbolsSent = 0
  private framesRendered = 0
  /** Transmissions whose end is written but not yet rendered, and pages that expired. */
  private readonly endings: { page: Page; seconds: number; expired?: boolean }[] = []
  /** The next batch of the first pages to go, until anything changes. */
  private forecast?: { limit: number; batches: Map<Entry, number> }

  constructor(private readonly options: TransmitterOptions<ErmesTransmitterSettings>) {
    const { format, channel, settings, startUtcMs } = options
    if (Number.isNaN(new Date(startUtcMs).getTime())) {
      throw new UsageError(`${startUtcMs} is not a time to start at`)
    }
    const memory = readMemory(options.memory)
    this.scheduler = new Scheduler(new HomeNetwork(settings, channelNumberOf(channel)))
    this.scheduler.pointer = memory.pointer
    this.numbers = new MessageNumbers(memory.numbers)
    this.writer = new BatchWriter(this.numbers, (utcMs) => options.utcOffsetMinutes?.(utcMs) ?? 0)
    this.nextBatch = batchAt(startUtcMs - WARM_UP_MS)
    this.modulator = new Modulator({
      mode: ERMES_MODE,
      format,
      startSeconds: -this.secondsOf(this.nextBatch),
      nextSymbol: () => this.nextSymbol(),
    })
  }

  enqueue(ticket: number, request: ErmesRequest): void {
    if (this.entries.has(ticket)) throw new UsageError(`Ticket ${ticket} is already queued`)
    if (this.entries.size >= QUEUE_LIMIT) {
      throw new UsageError(`The queue is full: ${QUEUE_LIMIT} pages are waiting`)
    }
    const { network } = this.scheduler
    const page = preparePage(request, { ticket, arrival: this.arrivals++, network })
    const summary = summarise(request)
    this.entries.set(ticket, { page, summary, sent: 0, planned: page.repeats, startSeconds: [] })
    this.scheduler.add(page)
    this.forecast = undefined
  }

  cancel(ticket: number): boolean {
    const entry = this.entries.get(ticket)
    if (!entry) return false
    this.scheduler.remove(entry.page)
    this.forecast = undefined
    return this.entries.delete(ticket)
  }

  queue(limit: number): QueueEntry[] {
    if (!this.forecast || this.forecast.limit < limit) {
      this.forecast = { limit, batches: this.runAhead(limit) }
    }
    const now = this.framesRendered / this.options.format.rateHz
    return [...this.forecast.batches].slice(0, limit).map(([entry, batch]) => ({
      ...entry.summary,
      ticket: entry.page.ticket,
      sent: entry.sent,
      repeats: entry.planned,
      waitSeconds: Math.max(0, this.secondsOf(batch) - now),
    }))
  }

  render(output: Float32Array): void {
    const { format } = this.options
    this.modulator.render(output)
    const inverted = format.kind === 'audio' && this.scheduler.network.settings.inverted
    const gain = inverted ? -OUTPUT_AMPLITUDE : OUTPUT_AMPLITUDE
    for (let at = 0; at < output.length; at++) output[at] *= gain
    this.framesRendered += output.length / frameWidth(format)
    this.reportEndings(this.framesRendered / format.rateHz)
  }

  /** The polarity changes at once, and everything else with the next batch. */
  configure(settings: ErmesTransmitterSettings): void {
    this.scheduler.network = new HomeNetwork(settings, this.scheduler.network.channelNumber)
    this.forecast = undefined
  }

  private secondsOf(batch: number): number {
    return (batchStartUtcMs(batch) - this.options.startUtcMs) / 1000
  }

  /** Batches before this one stay idle: their start was missed, or pagers are still locking. */
  private get firstPagingBatch(): number {
    const { settleSeconds } = this.scheduler.network.settings
    const settled = firstBatchFrom(this.options.startUtcMs + 1000 * settleSeconds)
    return this.paging ? this.nextBatch : Math.max(this.nextBatch, settled)
  }

  /** Nothing for a page that was cancelled, even if its ticket is in use again. */
  private entryOf(page: Page): Entry | undefined {
    const entry = this.entries.get(page.ticket)
    return entry?.page === page ? entry : undefined
  }

  private nextSymbol(): number {
    if (this.symbolsSent === this.symbols.length) this.writeNextBatch()
    return this.symbols[this.symbolsSent++]
  }

  private writeNextBatch(): void {
    const { scheduler, numbers } = this
    const batch = this.nextBatch
    const seconds = this.secondsOf(batch)
    this.paging = batch === this.firstPagingBatch
    const { placements = [], expired = [] } = this.paging ? scheduler.plan(batch) : {}
    const { revision } = numbers
    const { symbols, endings } = this.writer.write(batch, placements, scheduler.network)
    this.symbols = symbols
    this.symbolsSent = 0
    this.nextBatch++
    if (placements.length + expired.length > 0) this.forecast = undefined

    for (const { page, begins } of placements) {
      if (begins) this.entryOf(page)?.startSeconds.push(Math.max(0, seconds))
    }
    let endSeconds = seconds
    for (const { placement, endWord } of endings) {
      endSeconds = seconds + endWord * WORD_SECONDS
      if (placement.ends) this.endings.push({ page: placement.page, seconds: endSeconds })
    }
    for (const page of expired) this.endings.push({ page, seconds: endSeconds, expired: true })
    if (numbers.revision !== revision) {
      const memory: Memory = { numbers: numbers.counters, pointer: scheduler.pointer }
      this.options.emit({ kind: 'remember', memory })
    }
  }

  private reportEndings(now: number): void {
    while (this.endings.length > 0 && this.endings[0].seconds <= now + ROUNDING_SECONDS) {
      const [{ page, seconds, expired }] = this.endings.splice(0, 1)
      const entry = this.entryOf(page)
      if (!entry) continue
      const { ticket } = page
      this.forecast = undefined
      if (expired) entry.planned = entry.sent + entry.startSeconds.length
      const time = expired ? undefined : entry.startSeconds.shift()
      if (time !== undefined) entry.sent++
      const finished = entry.sent === entry.planned
      if (finished) this.entries.delete(ticket)
      if (time !== undefined) {
        const duration = seconds - time
        this.options.emit({ kind: 'sent', ticket, time, duration, ...entry.summary })
      }
      if (finished) this.options.emit({ kind: 'finished', ticket })
    }
  }

  /** Runs a copy of the scheduler, so the times allow for everything else in the queue. */
  private runAhead(limit: number): Map<Entry, number> {
    const batches = new Map<Entry, number>()
    const note = (page: Page, batch: number) => {
      const entry = this.entryOf(page)
      if (entry && !batches.has(entry)) batches.set(entry, batch)
    }
    const past = batchAt(this.options.startUtcMs)
    for (const { page } of this.endings) note(page, past)
    for (const entry of this.entries.values()) {
      if (entry.startSeconds.length > 0) note(entry.page, past)
    }
    const wanted = Math.min(limit, this.entries.size)
    for (const plan of forecastPlans(this.scheduler, this.firstPagingBatch)) {
      if (batches.size >= wanted) break
      for (const { page } of plan.placements) note(page, plan.batch)
      for (const page of plan.expired) note(page, plan.batch)
    }
    return batches
  }
}
