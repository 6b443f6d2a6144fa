// The two ways to send: single bursts behind a resynchronisation, and a network on the UTC grid.
import { asSymbolsOf } from '../../../modem/fsk/modulator'
import {
  LONGEST_BURST_SECONDS,
  type Burst,
  type BurstOrder,
  type PageInBurst,
} from '../../../paging/burst-transmitter'
import { RESYNC_LEVELS, RESYNC_SECONDS } from '../protocol/frame'
import { clockWords } from '../protocol/information'
import { FASTEST_MODE, MODES, SYNC_MODE } from '../protocol/modes'
import { FRAME_MS, FRAME_SECONDS } from '../protocol/time-grid'
import type { FlexRequest, TransmitterSettings } from '../schemas'
import { frameSymbols, planFrame, type FramePlan } from './frame-builder'
import { Signal, TAIL_SYMBOLS } from './signal'
import { Timetable, type Page } from './timetable'

export interface FlexBurst extends Burst {
  /** Of a network's frame: what the next one carries on from. */
  network?: { timetable: Timetable; begun: Map<Page, number>; signal: () => Signal }
}

type Order = BurstOrder<TransmitterSettings, FlexRequest, FlexBurst>

/** Four frames take 7.5 s, the step of the time word. */
const CLOCK_FRAMES = 4
/** The transmitter rests between two bursts, so that a long queue does not keep it keyed. */
const PAUSE_SECONDS = 1
const TAIL_SECONDS = TAIL_SYMBOLS.length / FASTEST_MODE.symbolRateHz
/** Today's times in milliseconds are rounded to a quarter of a microsecond. */
const ROUNDING_MS = 0.001

export function planBurst(order: Order): FlexBurst | undefined {
  return order.options.settings.way === 'network' ? planNetworkFrame(order) : planSingleBurst(order)
}

/** Its frames count from 0, and any pager that the resynchronisation has woken reads them all. */
function planSingleBurst({
  waiting,
  earliestSeconds,
  lastEndSeconds,
  options,
}: Order): FlexBurst | undefined {
  if (waiting.length === 0) return undefined
  const { settings, format } = options
  const startSeconds = Math.max(earliestSeconds, lastEndSeconds + PAUSE_SECONDS)
  const resyncs = Math.round(settings.resyncSeconds / RESYNC_SECONDS)
  const secondsBefore = (index: number) => resyncs * RESYNC_SECONDS + index * FRAME_SECONDS
  const mostFrames = Math.floor(
    (LONGEST_BURST_SECONDS - secondsBefore(0) - TAIL_SECONDS) / FRAME_SECONDS,
  )
  const timetable = new Timetable(MODES[settings.mode], 0)
  const frames: FramePlan[] = []
  const begun = new Map<Page, number>()
  const pages: PageInBurst[] = []
  let left = waiting
  for (let index = 0; index < mostFrames && left.length > 0; index++) {
    timetable.fill(index, left, mostFrames)
    if (!timetable.bookings.some((booking) => booking.index === index)) break
    const utcMs = options.startUtcMs + 1000 * (startSeconds + secondsBefore(index))
    const frame = planFrame(timetable, index, index === 0 ? clockAt(utcMs, options) : [])
    const ended = endedPages(frame, timetable, begun, secondsBefore(index))
    frames.push(frame)
    pages.push(...ended)
    left = left.filter((page) => !ended.some((other) => other.page === page))
  }
  return {
    startSeconds,
    seconds: secondsBefore(frames.length) + TAIL_SECONDS,
    pages,
    modulate() {
      const resync = [...asSymbolsOf(FASTEST_MODE, RESYNC_LEVELS, SYNC_MODE)]
      const pieces = [
        ...new Array<number[]>(resyncs).fill(resync),
        ...frames.map(frameSymbols),
        TAIL_SYMBOLS,
      ]
      return new Signal(format).goOn(pieces.flat(), settings)
    },
  }
}

/** One frame, or what is left of it when the network comes on the air. */
function planNetworkFrame({
  waiting,
  earliestSeconds,
  lastEndSeconds,
  last,
  options,
}: Order): FlexBurst {
  const { settings, format, startUtcMs } = options
  const index = Math.floor((startUtcMs + 1000 * earliestSeconds + ROUNDING_MS) / FRAME_MS)
  const frameSeconds = (index * FRAME_MS - startUtcMs) / 1000
  const missedSeconds = Math.max(0, earliestSeconds - frameSeconds)
  const before = earliestSeconds === lastEndSeconds ? last?.network : undefined
  const timetable = nextTimetable(before?.timetable, index, settings)
  const isWhole = missedSeconds < ROUNDING_MS / 1000
  if (isWhole && timetable.mode.name === settings.mode) timetable.fill(index, waiting)
  const clock = index % CLOCK_FRAMES === 0 ? clockAt(index * FRAME_MS, options) : []
  const frame = planFrame(timetable, index, clock)
  const begun = new Map(before?.begun)
  const pages = endedPages(frame, timetable, begun, frameSeconds)
    .filter(({ page }) => waiting.includes(page))
    .map(({ ticket, startSeconds, endSeconds }) => ({
      ticket,
      startSeconds: startSeconds - earliestSeconds,
      endSeconds: endSeconds - earliestSeconds,
    }))
  let own: Signal | undefined
  const signal = before?.signal ?? (() => (own ??= new Signal(format, missedSeconds)))
  return {
    startSeconds: earliestSeconds,
    seconds: frameSeconds + FRAME_SECONDS - earliestSeconds,
    pages,
    network: { timetable, begun, signal },
    modulate: () => signal().goOn(frameSymbols(frame), settings),
  }
}

/** Pages that have begun end in their old mode, before a new one takes over. */
function nextTimetable(last: Timetable | undefined, index: number, settings: TransmitterSettings) {
  const booked = last?.bookings.filter((booking) => booking.index >= index) ?? []
  const mode = last && booked.length > 0 ? last.mode : MODES[settings.mode]
  return new Timetable(mode, settings.collapse, booked)
}

/** The pages that end in a frame, in that order. `begun` keeps the starts of those that go on. */
function endedPages(
  frame: FramePlan,
  timetable: Timetable,
  begun: Map<Page, number>,
  frameSeconds: number,
) {
  const ends = new Map<Page, number>()
  for (const { page, startSeconds, endSeconds } of frame.spans) {
    begun.set(page, Math.min(begun.get(page) ?? Infinity, frameSeconds + startSeconds))
    ends.set(page, Math.max(ends.get(page) ?? -Infinity, frameSeconds + endSeconds))
  }
  for (const { page, index } of timetable.bookings) if (index > frame.index) ends.delete(page)
  const ended = [...ends].map(([page, endSeconds]) => {
    return { page, ticket: page.ticket, startSeconds: begun.get(page) ?? frameSeconds, endSeconds }
  })
  for (const { page } of ended) begun.delete(page)
  return ended.sort((one, other) => one.endSeconds - other.endSeconds)
}

function clockAt(utcMs: number, { settings, utcOffsetMinutes }: Order['options']): number[] {
  if (!settings.sendsClock) return []
  return clockWords(utcMs + 60_000 * (utcOffsetMinutes?.(utcMs) ?? 0), settings.yearsBack)
}
