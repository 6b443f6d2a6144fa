import type { Excerpt } from '@shared/api/recordings'
import type { SignalFormat } from '@shared/dsp/signal'
import { UsageError } from '@shared/base/errors'
import { SampleRing } from '../../../hardware/devices/sample-ring'
import type { Direction } from '../../../hardware/devices/device'
import type { ExcerptOrder } from './excerpt'
import { StreamKeeper, type StreamPage } from './stream-keeper'
import type { TakeOrder, TakeResult } from './take'

const NO_STREAM = {
  input: 'Nothing is being received: choose an input first',
  output: 'Nothing is being sent: start or arm the output first',
}

/** The recorder's thread, which keeps the disk's delays away from the engine and the station. */
export class RecorderService {
  private readonly keepers: Partial<Record<Direction, StreamKeeper>> = {}
  private readonly flowing = new Set<Direction>()
  private isStopping = false

  /** `onSeconds` is told the length of a running recording, at each whole second. */
  constructor(private readonly onSeconds: (seconds: number) => void) {}

  startStream(direction: Direction, format: SignalFormat, ring: SharedArrayBuffer): void {
    this.keepers[direction]?.end()
    this.keepers[direction] = new StreamKeeper(format, new SampleRing(ring))
    this.flowing.add(direction)
  }

  endStream(direction: Direction): void {
    this.keepers[direction]?.end()
    this.flowing.delete(direction)
  }

  mark(direction: Direction, page: StreamPage): void {
    this.keepers[direction]?.mark(page)
  }

  /** Resolves when the recording has ended. */
  record(direction: Direction, order: TakeOrder): Promise<TakeResult> {
    if (!this.flowing.has(direction)) throw new UsageError(NO_STREAM[direction])
    this.isStopping = false
    let told: number | undefined
    return this.keeper(direction).record(order, (seconds) => {
      if (Math.floor(seconds) !== told) this.onSeconds((told = Math.floor(seconds)))
      return this.isStopping
    })
  }

  stop(): void {
    this.isStopping = true
  }

  saveLookBack(direction: Direction, order: TakeOrder): Promise<TakeResult> {
    return this.keeper(direction).saveLookBack(order)
  }

  async cutOut(order: ExcerptOrder): Promise<Excerpt | null> {
    return (await this.keepers.input?.cutOut(order)) ?? null
  }

  private keeper(direction: Direction): StreamKeeper {
    const keeper = this.keepers[direction]
    if (!keeper) throw new UsageError(NO_STREAM[direction])
    return keeper
  }
}
