import { frameWidth } from '@shared/dsp/signal'
import type { TuneMeasurement } from '@shared/features/tune/readings'
import {
  TuneMeter,
  type MeasureOptions,
  type TuneMeterOptions,
} from '@shared/features/tune/tune-meter'
import { SampleRing } from '../../hardware/devices/sample-ring'

const BLOCK_SECONDS = 0.05
/** A new signal takes about this long to get through the output, the radio and the input. */
const TRANSIT_SECONDS = 0.5

/** The meters' thread. It reads its ring only when asked for a measurement. */
export class MeterService {
  private input?: { meter: TuneMeter; ring: SampleRing; block: Float32Array; overruns: number }
  /** Samples before this place in the ring are out of date. */
  private firstWanted = 0

  listen(options: TuneMeterOptions, memory: SharedArrayBuffer): void {
    const { format } = options
    const ring = new SampleRing(memory)
    const block = new Float32Array(Math.ceil(BLOCK_SECONDS * format.rateHz) * frameWidth(format))
    this.input = { meter: new TuneMeter(options), ring, block, overruns: ring.overruns }
    this.firstWanted = 0
  }

  /** Forgets the old signal, and the rest of it that is still on its way. */
  expectChange(): void {
    if (!this.input) return
    const { ring, block } = this.input
    this.firstWanted = ring.totalWritten + (block.length * TRANSIT_SECONDS) / BLOCK_SECONDS
  }

  measure(options: MeasureOptions): TuneMeasurement | undefined {
    const { input } = this
    if (!input) return undefined
    const { meter, ring, block } = input
    for (const end = ring.totalWritten; ring.totalRead < end;) {
      const isStale = ring.totalRead < this.firstWanted
      meter.process(ring.read(block))
      if (isStale) meter.clear()
    }
    if (ring.overruns > input.overruns || ring.totalRead < this.firstWanted) meter.clear()
    input.overruns = ring.overruns
    return meter.measure(options)
  }
}
