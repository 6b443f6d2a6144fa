import type { ReceiverEvent } from './receiver'

/** Long enough for every other receiver of the same signal to have had its say. */
const HOLD_SECONDS = { page: 0.6, damaged: 1, call: 2 }
const MEMORY_SECONDS = 20
/** Two receivers that report carriers this close together may have heard the same one. */
export const SAME_CARRIER_HZ = 11_000
/** Aliases, images and intermodulation are at least this much weaker than what they copy. */
const GHOST_DB = 25
/** Beyond this, a higher SNR says nothing about which receiver is the right one. */
export const TELLING_SNR_DB = 15

interface Hearing {
  /** Who heard it. Nothing is an echo of what came from the same source. */
  source: object
  /** With no rival that could hear the same, the event does not wait. */
  hasRivals: boolean
  /** Whether its carrier can hold no other page at the same time. */
  fillsCarrier: boolean
}

interface Report extends Omit<Hearing, 'hasRivals'> {
  event: ReceiverEvent
  dueSeconds: number
  merit: number
}

/**
 * Drops what is only another receiver's page heard again: on the same carrier, or as a far weaker
 * copy. A network that sends a page on several channels keeps them all.
 */
export class EchoFilter {
  private waiting: Report[] = []
  private readonly passed: Report[] = []
  private nowSeconds = 0

  constructor(private readonly emit: (event: ReceiverEvent) => void) {}

  add(event: ReceiverEvent, hearing: Hearing): void {
    const holdSeconds = hearing.hasRivals ? HOLD_SECONDS[event.damaged ? 'damaged' : event.kind] : 0
    const { source, fillsCarrier } = hearing
    const dueSeconds = this.nowSeconds + holdSeconds
    this.waiting.push({ source, fillsCarrier, event, dueSeconds, merit: merit(event) })
    if (holdSeconds === 0) this.advanceTo(this.nowSeconds)
  }

  advanceTo(seconds: number): void {
    this.nowSeconds = seconds
    const isDue = ({ dueSeconds }: Report) => dueSeconds <= seconds
    if (!this.waiting.some(isDue)) return
    const earliestSeconds = Math.min(...this.waiting.map(({ event }) => event.time))
    const best = this.passed.filter(({ event }) => event.time + event.duration > earliestSeconds)
    for (const report of this.waiting.toSorted((a, b) => b.merit - a.merit)) {
      if (!best.some((original) => isEcho(report, original))) best.push(report)
    }
    const originals = new Set(best)
    const kept = this.waiting.filter((report) => originals.has(report))
    const due = kept.filter(isDue)
    this.waiting = kept.filter((report) => !isDue(report))
    this.passed.push(...due)
    const isRemembered = ({ dueSeconds }: Report) => dueSeconds + MEMORY_SECONDS > seconds
    while (this.passed.length > 0 && !isRemembered(this.passed[0])) this.passed.shift()
    for (const { event } of due) this.emit(event)
  }
}

function merit({ damaged, levelDb, snrDb }: ReceiverEvent): number {
  return levelDb + Math.min(snrDb, TELLING_SNR_DB) - (damaged ? GHOST_DB : 0)
}

function isEcho(report: Report, { event: original, source }: Report): boolean {
  const { event } = report
  const mayBeCopy = event.recipient === original.recipient || event.damaged === true
  if (report.source === source || !(mayBeCopy || report.fillsCarrier)) return false
  const isAlike = event.system === original.system && event.kind === original.kind
  if (!isAlike || !areSimultaneous(event, original)) return false
  if (mayBeCopy && event.levelDb < original.levelDb - GHOST_DB) return true
  // A whole page is worth having even after its damaged twin has gone out.
  if (original.damaged && !event.damaged) return false
  const apartHz = Math.abs((event.offsetHz ?? 0) - (original.offsetHz ?? 0))
  return apartHz < SAME_CARRIER_HZ
}

function areSimultaneous(a: ReceiverEvent, b: ReceiverEvent): boolean {
  const shared = Math.min(a.time + a.duration, b.time + b.duration) - Math.max(a.time, b.time)
  return shared > Math.min(a.duration, b.duration) / 2
}
