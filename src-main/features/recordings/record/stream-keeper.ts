import type { Annotation } from '@shared/api/recording-formats'
import { LOOK_BACK_SECONDS, type Excerpt } from '@shared/api/recordings'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import { UsageError } from '@shared/base/errors'
import { setTimeout } from 'node:timers/promises'
import { annotationOfPage } from '../../../files/formats/write/sigmf-meta'
import type { SampleRing } from '../../../hardware/devices/sample-ring'
import { writeExcerpt, type ExcerptOrder } from './excerpt'
import { LookBack } from './look-back'
import { Take, type TakeOrder, type TakeResult } from './take'

const POLL_MS = 50
const BLOCK_LENGTH = 1 << 17
/** A receiver reports a page some time after its end, so a file waits this long for the last. */
const LINGER_MS = 1500
/** A receiver needs some signal to lock to before a page, and to finish it afterwards. */
const EXCERPT_MARGINS_SECONDS = { before: 6, after: 2 }

export type StreamPage = Parameters<typeof annotationOfPage>[0]

/** Drains one tap: into its look-back always, and into a file while that is wanted. */
export class StreamKeeper {
  private readonly lookBack: LookBack
  private readonly block = new Float32Array(BLOCK_LENGTH)
  private readonly draining: Promise<void>
  /** Those of the look-back, and the files that still want to hear of new ones. */
  private pages: Annotation[] = []
  private readonly listening = new Set<Take>()
  private running?: Take
  /** Reading pauses while a file is made, so that it begins at a known frame. */
  private isPaused = false
  private writing?: Promise<void>
  private readonly startedUtcMs = Date.now()
  private endedUtcMs?: number

  constructor(
    private readonly format: SignalFormat,
    private readonly ring: SampleRing,
  ) {
    this.lookBack = new LookBack(format, LOOK_BACK_SECONDS)
    this.draining = this.drain()
  }

  mark(page: StreamPage): void {
    const { format } = this
    const annotation = annotationOfPage({ ...page, time: this.ownSeconds(page.time) }, format)
    const oldest = this.frame - 2 * LOOK_BACK_SECONDS * format.rateHz
    this.pages = [...this.pages.filter(({ startFrame }) => startFrame > oldest), annotation]
    for (const take of this.listening) take.mark(annotation)
  }

  /** Records until `shouldStop` says so, the stream ends or the disk fails. */
  async record(order: TakeOrder, shouldStop: (seconds: number) => boolean): Promise<TakeResult> {
    const { overruns } = this.ring
    this.isPaused = true
    const take = await this.begin(order, this.frame)
      .then((begun) => (this.running = begun))
      .finally(() => (this.isPaused = false))
    while (!shouldStop(take.seconds) && !take.problem && !this.endedUtcMs) await setTimeout(POLL_MS)
    if (this.endedUtcMs) await this.draining
    this.running = undefined
    take.gapCount = this.ring.overruns - overruns
    await this.writing
    return this.finish(take)
  }

  async saveLookBack(order: TakeOrder): Promise<TakeResult> {
    const { firstFrame, frameCount, blocks } = this.lookBack.snapshot()
    if (frameCount === 0) throw new UsageError('There is no signal to save yet')
    const take = await this.begin(order, firstFrame)
    for (const samples of blocks()) await take.write(samples)
    return this.finish(take)
  }

  async cutOut(order: ExcerptOrder): Promise<Excerpt | null> {
    const { format } = this
    const { page, path } = order
    const { before, after } = EXCERPT_MARGINS_SECONDS
    const seconds = this.ownSeconds(page.time)
    const [from, to] = [seconds - before, seconds + page.duration + after].map(
      (edge) => edge * format.rateHz,
    )
    // Its time would be that of an earlier stream.
    if (page.utcMs + 1000 * page.duration < this.startedUtcMs) return null
    if (this.frame < to && !this.endedUtcMs) await setTimeout(1000 * after)
    const { firstFrame, frameCount, blocks } = this.lookBack.snapshot(from, to)
    const time = seconds - firstFrame / format.rateHz
    if (frameCount === 0 || (time < 0 && firstFrame > 0)) return null
    await writeExcerpt(order, { format, startUtcMs: page.utcMs - 1000 * time, blocks: blocks() })
    return { path, time }
  }

  /** What it holds can still be saved afterwards. */
  end(): void {
    this.endedUtcMs ??= Date.now()
  }

  /** From the clock of the stream, of which the tap may have missed some. */
  private ownSeconds(streamSeconds: number): number {
    return streamSeconds - this.ring.missed / frameWidth(this.format) / this.format.rateHz
  }

  private get frame(): number {
    return this.ring.totalRead / frameWidth(this.format)
  }

  private async begin(order: TakeOrder, frame: number): Promise<Take> {
    const { format, ring } = this
    const ageSeconds = (ring.totalWritten / frameWidth(format) - frame) / format.rateHz
    const utcMs = Math.round((this.endedUtcMs ?? Date.now()) - 1000 * ageSeconds)
    const take = await Take.begin(order, { format, frame, utcMs })
    for (const page of this.pages) take.mark(page)
    this.listening.add(take)
    return take
  }

  private async finish(take: Take): Promise<TakeResult> {
    if (!take.problem && !this.endedUtcMs) await setTimeout(LINGER_MS)
    this.listening.delete(take)
    return take.finish()
  }

  private async drain(): Promise<void> {
    while (!this.endedUtcMs || this.ring.available > 0) {
      const samples = this.ring.read(this.block.subarray(0, this.isPaused ? 0 : BLOCK_LENGTH))
      this.lookBack.add(samples)
      if (samples.length > 0) this.writing = this.running?.write(samples)
      await this.writing
      if (samples.length < BLOCK_LENGTH) await setTimeout(POLL_MS)
    }
  }
}
