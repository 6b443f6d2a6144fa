import { CAPTURE_HZ } from './channel-plan'
import type { ErmesPage } from './page'

/** Long enough for all channels to have read the same batch. */
const HOLD_SECONDS = 0.3
const MEMORY_SECONDS = 2
const SAME_TIME_SECONDS = 0.002
/** Aliases, images and intermodulation are at least this much weaker than what they copy. */
const ECHO_DB = 25

interface Entry {
  page: ErmesPage
  listener: number
  heardSeconds: number
}

/**
 * Drops a page that is only another channel's page heard again: by a second listener on the same
 * carrier, or as a far weaker copy. A network that sends a page on several channels keeps them all.
 */
export class EchoFilter {
  private waiting: Entry[] = []
  private passed: Entry[] = []

  constructor(private readonly emit: (page: ErmesPage) => void) {}

  add(page: ErmesPage, listener: number, heardSeconds: number): void {
    this.waiting.push({ page, listener, heardSeconds })
  }

  release(nowSeconds: number): void {
    const isDue = ({ heardSeconds }: Entry) => heardSeconds + HOLD_SECONDS <= nowSeconds
    const due = this.waiting.filter(isDue)
    if (due.length === 0) return
    const others = [...this.passed, ...this.waiting].filter(
      (each) => each.heardSeconds < nowSeconds,
    )
    const kept = due.filter((entry) => !others.some((other) => isEchoOf(entry, other)))
    this.waiting = this.waiting.filter((entry) => !isDue(entry))
    this.passed = [...this.passed, ...kept].filter(
      ({ heardSeconds }) => heardSeconds + MEMORY_SECONDS > nowSeconds,
    )
    for (const { page } of kept.sort(byTime)) this.emit(page)
  }
}

const byTime = (a: Entry, b: Entry) => a.page.time - b.page.time || a.listener - b.listener

function isEchoOf(echo: Entry, original: Entry): boolean {
  const { page } = echo
  const other = original.page
  if (page.address !== other.address || echo.listener === original.listener) return false
  if (Math.abs(page.time - other.time) > SAME_TIME_SECONDS) return false
  const isSameCarrier = Math.abs((page.offsetHz ?? 0) - (other.offsetHz ?? 0)) < CAPTURE_HZ
  if (!isSameCarrier) return page.levelDb < other.levelDb - ECHO_DB
  // Of two listeners, the one that was sooner, or the one on a real channel, or the lower.
  const rank = ({ heardSeconds, page: { channel }, listener }: Entry) => [
    heardSeconds,
    Number(!channel),
    listener,
  ]
  const ours = rank(echo)
  const difference = rank(original).map((value, index) => ours[index] - value)
  return (difference.find((value) => value !== 0) ?? 0) > 0
}
