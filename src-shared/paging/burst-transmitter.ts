import { UsageError } from '../base/errors'
import { frameWidth } from '../dsp/signal'
import {
  QUEUE_LIMIT,
  type PageSummary,
  type QueueEntry,
  type Transmitter,
  type TransmitterOptions,
} from './transmitter'

/** Of I/Q, and of the outer levels in audio. It leaves room for overshoot and for noise. */
export const FSK_AMPLITUDE = 0.7
/** Well inside the time-out timers of transceivers. What does not fit waits for the next burst. */
export const LONGEST_BURST_SECONDS = 30

export interface WaitingPage<Request> {
  ticket: number
  request: Request
  queuedSeconds: number
}

export interface PageInBurst {
  ticket: number
  /** From the start of the burst in which it ends: negative, if it began in an earlier one. */
  startSeconds: number
  endSeconds: number
  /** A text that was only settled with the burst, such as the time. */
  text?: string
}

export interface Burst {
  /** It may lie far ahead: until then, every change to the queue plans it anew. */
  startSeconds: number
  seconds: number
  /** Each page at most once, in the order in which they end. */
  pages: PageInBurst[]
  /** Called once, when the burst starts. */
  modulate(): { render(output: Float32Array): void }
}

export interface BurstOrder<Settings, Request, Own extends Burst = Burst> {
  /** The oldest first. It may be empty. */
  waiting: readonly WaitingPage<Request>[]
  earliestSeconds: number
  /** A burst that starts just then carries on the last one, and the transmitter stays keyed. */
  lastEndSeconds: number
  /** As it was planned, so it can hand on what is left to do. */
  last?: Own
  options: TransmitterOptions<Settings>
}

export interface BurstPlanner<Settings, Request> {
  summarise(request: Request): PageSummary
  /** The next burst, if any. It must change nothing, because forecasts call it too. */
  plan(order: BurstOrder<Settings, Request>): Burst | undefined
}

interface Entry<Request> extends WaitingPage<Request> {
  summary: PageSummary
  sent: number
  repeats: number
}

interface BurstOnAir<Request> {
  signal: ReturnType<Burst['modulate']>
  startSeconds: number
  endFrame: number
  unfinished: (PageInBurst & { entry: Entry<Request> })[]
}

/** Bounds the work of a forecast when the planner fills the air with bursts that hold no page. */
const MOST_FORECAST_BURSTS = 500

/** The queue and the timing of a transmitter that sends planned bursts, with zeros between. */
export class BurstTransmitter<Settings, Request extends object> implements Transmitter<
  Settings,
  Request
> {
  private readonly entries = new Map<number, Entry<Request>>()
  private frame = 0
  private last?: Burst
  private isKeyed = false
  private onAir?: BurstOnAir<Request>
  private planned?: { burst?: Burst }
  private forecast?: { limit: number; startSeconds: Map<Entry<Request>, number> }

  constructor(
    private options: TransmitterOptions<Settings>,
    private readonly planner: BurstPlanner<Settings, Request>,
  ) {}

  /** A request's `repeats` is its number of transmissions in all, each in another burst. */
  enqueue(ticket: number, request: Request): void {
    if (this.entries.has(ticket)) throw new UsageError(`Ticket ${ticket} is already queued`)
    if (this.entries.size >= QUEUE_LIMIT) {
      throw new UsageError(`The queue is full: ${QUEUE_LIMIT} pages are waiting`)
    }
    const summary = this.planner.summarise(request)
    const repeats = 'repeats' in request ? Number(request.repeats) : 1
    const queuedSeconds = this.seconds
    this.entries.set(ticket, { ticket, request, queuedSeconds, summary, sent: 0, repeats })
    this.forgetPlans()
  }

  cancel(ticket: number): boolean {
    this.forgetPlans()
    return this.entries.delete(ticket)
  }

  /** Takes effect with the next burst. */
  configure(settings: Settings): void {
    this.options = { ...this.options, settings }
    this.forgetPlans()
  }

  queue(limit: number): QueueEntry[] {
    if (!this.forecast || this.forecast.limit < limit) {
      this.forecast = { limit, startSeconds: this.runAhead(limit) }
    }
    return [...this.forecast.startSeconds].slice(0, limit).map(([entry, startSeconds]) => {
      const { summary, ticket, sent, repeats } = entry
      const waitSeconds = Math.max(0, startSeconds - this.seconds)
      return { ...summary, ticket, sent, repeats, waitSeconds }
    })
  }

  render(output: Float32Array): void {
    const width = frameWidth(this.options.format)
    for (let at = 0; at < output.length;) {
      if (!this.onAir && this.nextStartFrame() <= this.frame) this.startBurst()
      const { onAir } = this
      const untilFrame = onAir?.endFrame ?? this.nextStartFrame()
      const part = output.subarray(at, at + (untilFrame - this.frame) * width)
      if (onAir) onAir.signal.render(part)
      else part.fill(0)
      at += part.length
      this.frame += part.length / width
      if (onAir) this.follow(onAir)
    }
  }

  private get seconds(): number {
    return this.frame / this.options.format.rateHz
  }

  private frameAt(seconds: number): number {
    return Math.round(seconds * this.options.format.rateHz)
  }

  private forgetPlans(): void {
    this.planned = undefined
    this.forecast = undefined
  }

  private plan(waiting: Entry<Request>[], last?: Burst): Burst | undefined {
    const lastEndSeconds = last ? last.startSeconds + last.seconds : -Infinity
    // A burst's end lies between samples, and the next may still start exactly there.
    const isAtEnd = this.frameAt(lastEndSeconds) >= this.frame
    const earliestSeconds = isAtEnd ? lastEndSeconds : this.seconds
    const { options } = this
    return this.planner.plan({ waiting, earliestSeconds, lastEndSeconds, last, options })
  }

  private nextStartFrame(): number {
    this.planned ??= { burst: this.plan([...this.entries.values()], this.last) }
    return this.frameAt(this.planned.burst?.startSeconds ?? Infinity)
  }

  private startBurst(): void {
    const burst = this.planned?.burst
    if (!burst) return
    const { startSeconds, seconds, pages } = burst
    const unfinished = pages.flatMap((page) => {
      const entry = this.entries.get(page.ticket)
      return entry ? [{ ...page, entry }] : []
    })
    this.last = burst
    const endFrame = this.frameAt(startSeconds + seconds)
    this.onAir = { signal: burst.modulate(), startSeconds, endFrame, unfinished }
    this.forgetPlans()
    if (!this.isKeyed) this.options.emit({ kind: 'burst-start', time: this.seconds })
    this.isKeyed = true
  }

  /** Reports what the samples so far have completed. */
  private follow({ startSeconds, endFrame, unfinished }: BurstOnAir<Request>): void {
    const hasEnded = ({ endSeconds }: PageInBurst) =>
      Math.min(endFrame, this.frameAt(startSeconds + endSeconds)) <= this.frame
    while (unfinished.length > 0 && hasEnded(unfinished[0])) {
      const [page] = unfinished.splice(0, 1)
      if (this.isQueued(page.entry)) this.report(page.entry, page, startSeconds)
    }
    if (this.frame < endFrame) return
    this.onAir = undefined
    this.forgetPlans()
    if (this.nextStartFrame() <= this.frame) return this.startBurst()
    this.isKeyed = false
    this.options.emit({ kind: 'burst-end', time: this.seconds })
  }

  /** Not after it was cancelled, even if its ticket is in use again. */
  private isQueued(entry: Entry<Request>): boolean {
    return this.entries.get(entry.ticket) === entry
  }

  private report(entry: Entry<Request>, page: PageInBurst, burstSeconds: number): void {
    const { ticket, text, startSeconds, endSeconds } = page
    const isFinished = ++entry.sent >= entry.repeats
    if (isFinished) this.entries.delete(ticket)
    this.forecast = undefined
    const span = { time: burstSeconds + startSeconds, duration: endSeconds - startSeconds }
    const summary = text === undefined ? entry.summary : { ...entry.summary, text }
    this.options.emit({ kind: 'sent', ticket, ...span, ...summary })
    if (isFinished) this.options.emit({ kind: 'finished', ticket })
  }

  /** When the first pages go next, found by planning the bursts to come. */
  private runAhead(limit: number): Map<Entry<Request>, number> {
    const starts = new Map<Entry<Request>, number>()
    const left = new Map([...this.entries.values()].map((e) => [e, e.repeats - e.sent]))
    const note = (entry: Entry<Request> | undefined, startSeconds: number) => {
      if (!entry || !this.isQueued(entry)) return
      if (!starts.has(entry)) starts.set(entry, startSeconds)
      const transmissions = (left.get(entry) ?? 0) - 1
      if (transmissions > 0) left.set(entry, transmissions)
      else left.delete(entry)
    }
    for (const { entry } of this.onAir?.unfinished ?? []) note(entry, 0)
    const wanted = Math.min(limit, this.entries.size)
    let burst = this.last
    for (let count = 0; starts.size < wanted && count < MOST_FORECAST_BURSTS; count++) {
      burst = this.plan([...left.keys()], burst)
      if (!burst) break
      for (const { ticket, startSeconds } of burst.pages) {
        note(this.entries.get(ticket), burst.startSeconds + Math.min(0, startSeconds))
      }
    }
    return starts
  }
}
