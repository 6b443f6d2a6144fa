import type { SampleRing } from './sample-ring'

/**
 * What an output has taken from the ring but not yet played. Positions are on any scale that
 * grows as the device plays, such as its own frames, which also count the silence that it adds.
 */
export class Playout {
  private readonly waiting: { position: number; totalRead: number }[] = []

  constructor(private readonly ring: SampleRing) {}

  /** All that has been read so far will have left the device at this position. */
  endsAt(position: number): void {
    const { totalRead } = this.ring
    if (totalRead !== this.waiting.at(-1)?.totalRead) this.waiting.push({ position, totalRead })
  }

  advanceTo(position: number): void {
    while (this.waiting.length > 0 && this.waiting[0].position <= position) {
      this.ring.markPlayed(this.waiting[0].totalRead)
      this.waiting.shift()
    }
  }
}
