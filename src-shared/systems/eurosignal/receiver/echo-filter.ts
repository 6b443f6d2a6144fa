import type { ToneEvent } from './tone-receiver'

/** Detectors tuned this close together can hear the same carrier. */
const SAME_CARRIER_HZ = 16_000
/** The same page this much weaker on another channel is an image or a leak of it. */
const LEAK_DB = 25
/** Beyond this, a higher SNR says nothing about which detector is the right one. */
const TELLING_SNR_DB = 15
const REMEMBERED_EVENTS = 64

interface Report {
  event: ToneEvent
  siteHz: number
  dueSeconds: number
}

/** Several detectors may hear one transmission. This passes on only the one that heard it best. */
export class EchoFilter {
  private waiting: Report[] = []
  private passed: Report[] = []

  constructor(private readonly emit: (event: ToneEvent) => void) {}

  /** `dueSeconds` is when every other detector will have had its say. */
  add(event: ToneEvent, siteHz: number, dueSeconds: number): void {
    this.waiting.push({ event, siteHz, dueSeconds })
  }

  advanceTo(seconds: number): void {
    if (!this.waiting.some(({ dueSeconds }) => dueSeconds <= seconds)) return
    const kept: Report[] = []
    for (const report of this.waiting.sort((a, b) => merit(b.event) - merit(a.event))) {
      if (![...this.passed, ...kept].some((other) => isEcho(report, other))) kept.push(report)
    }
    const due = kept.filter(({ dueSeconds }) => dueSeconds <= seconds)
    this.waiting = kept.filter((report) => !due.includes(report))
    this.passed = [...this.passed, ...due].slice(-REMEMBERED_EVENTS)
    for (const { event } of due.sort((a, b) => a.event.time - b.event.time)) this.emit(event)
  }
}

function merit({ levelDb, snrDb }: ToneEvent): number {
  return levelDb + Math.min(snrDb, TELLING_SNR_DB)
}

function isEcho(
  { event, siteHz }: Report,
  { event: original, siteHz: originalHz }: Report,
): boolean {
  const end = (heard: ToneEvent) => heard.time + heard.duration
  const sharedSeconds = Math.min(end(event), end(original)) - Math.max(event.time, original.time)
  const isSimultaneous = sharedSeconds > Math.min(event.duration, original.duration) / 2
  if (event.kind !== original.kind || !isSimultaneous) return false
  if (Math.abs(siteHz - originalHz) <= SAME_CARRIER_HZ) return true
  return event.id === original.id && event.levelDb < original.levelDb - LEAK_DB
}
