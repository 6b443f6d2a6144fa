import { powerToDb } from '../../dsp/decibels'
import type { ReceiverEvent } from '../receiver'

/** Rounding and the splitter's leakage copy a signal from about 100 dB below it. */
const RANGE_DB = 90
/** Longer than a page waits for its last fragment. */
const MEMORY_SECONDS = 90

/** Remembers how strong the whole input was, to tell a page from the residue of a far stronger one. */
export class DynamicRange {
  private readonly stretches: { fromSeconds: number; untilSeconds: number; levelDb: number }[] = []

  /** The mean power since the last call. */
  note(untilSeconds: number, power: number): void {
    const { stretches } = this
    const fromSeconds = stretches.at(-1)?.untilSeconds ?? 0
    stretches.push({ fromSeconds, untilSeconds, levelDb: powerToDb(power) })
    while (stretches[0].untilSeconds < untilSeconds - MEMORY_SECONDS) stretches.shift()
  }

  holds({ time, duration, levelDb }: ReceiverEvent): boolean {
    return !this.stretches.some(
      (stretch) =>
        stretch.levelDb > levelDb + RANGE_DB &&
        stretch.untilSeconds > time &&
        stretch.fromSeconds < time + duration,
    )
  }
}
