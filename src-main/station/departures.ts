import { setTimeout as sleep } from 'node:timers/promises'
import type { Departure } from '../engine/engine-types'
import type { SampleRing } from '../hardware/devices/sample-ring'

const CHECK_INTERVAL_MS = 10

/**
 * Holds what the engine has put into the output's ring until the device has played it. It lives
 * in the station, so that it still knows what has left when the engine has died.
 */
export class Departures {
  private waiting: { departure: Departure; position: number }[] = []
  private timer?: NodeJS.Timeout
  private lastPosition = Infinity

  constructor(
    private readonly ring: SampleRing,
    private readonly onDeparted: (departure: Departure) => void,
  ) {}

  /** Of the pages whose last transmission is on its way out. */
  get tickets(): number[] {
    return this.waiting.flatMap(({ departure }) =>
      departure.kind === 'finished' ? departure.ticket : [],
    )
  }

  add(departure: Departure, position: number): void {
    this.waiting.push({ departure, position })
    this.timer ??= setInterval(() => this.check(), CHECK_INTERVAL_MS)
  }

  /** What the device plays from now on reaches no antenna. */
  cutOff(): void {
    this.lastPosition = this.playedPosition
  }

  /** Gives up after `limitMs`, since a device may hang. */
  async drain(position: number, limitMs: number, ended: AbortSignal): Promise<void> {
    const limitAtMs = performance.now() + limitMs
    while (this.playedPosition < position && performance.now() < limitAtMs && !ended.aborted) {
      await sleep(CHECK_INTERVAL_MS)
    }
    this.check()
  }

  /** The device is closed: what it has not played by now was cut. */
  close(): void {
    this.check()
    this.keep([])
  }

  private get playedPosition(): number {
    return Math.min(this.ring.totalPlayed, this.lastPosition)
  }

  private check(): void {
    const { waiting, playedPosition } = this
    this.keep(waiting.filter(({ position }) => position > playedPosition))
    for (const { departure, position } of waiting) {
      if (position <= playedPosition) this.onDeparted(departure)
    }
  }

  private keep(waiting: Departures['waiting']): void {
    this.waiting = waiting
    if (waiting.length > 0) return
    clearInterval(this.timer)
    this.timer = undefined
  }
}
