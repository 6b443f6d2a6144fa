import type { SignalFormat } from '@shared/dsp/signal'
import { SampleRing } from '../hardware/devices/sample-ring'
import type { Direction } from '../hardware/devices/device'

/** A listener to the samples that are received (after the simulated air) or sent. */
export interface Tap {
  direction: Direction
  /** The size of its ring. What it does not read in time is lost, and counted there. */
  seconds: number
  /** Called at once if the stream runs, and again with a new ring each time that it starts. */
  onStart(format: SignalFormat, ring: SampleRing): void
  /** The stream has ended. The ring may still hold samples. */
  onEnd?(): void
}

/** Gives each tap a ring for as long as its stream runs. */
export class Taps {
  private readonly rings = new Map<Tap, SampleRing | undefined>()
  private readonly formats: Partial<Record<Direction, SignalFormat>> = {}

  constructor(private readonly onRings: (direction: Direction, rings: SampleRing[]) => void) {}

  /** Returns the function that removes it. */
  add(tap: Tap): () => void {
    this.rings.set(tap, undefined)
    this.connect(tap.direction)
    return () => {
      this.rings.delete(tap)
      this.connect(tap.direction)
    }
  }

  startStream(direction: Direction, format: SignalFormat): void {
    this.formats[direction] = format
    this.connect(direction)
  }

  endStream(direction: Direction): void {
    this.formats[direction] = undefined
    for (const [tap, ring] of this.rings) {
      if (tap.direction !== direction || !ring) continue
      this.rings.set(tap, undefined)
      tap.onEnd?.()
    }
  }

  private connect(direction: Direction): void {
    const format = this.formats[direction]
    if (!format) return
    const listening = () => [...this.rings].filter(([tap]) => tap.direction === direction)
    for (const [tap, ring] of listening()) {
      if (ring) continue
      const fresh = SampleRing.holding(tap.seconds, format)
      this.rings.set(tap, fresh)
      tap.onStart(format, fresh)
    }
    this.onRings(
      direction,
      listening().flatMap(([, ring]) => ring ?? []),
    )
  }
}
