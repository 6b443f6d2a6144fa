import type { Annotation } from '@shared/api/recording-formats'
import { messageOf } from '@shared/base/errors'
import type { SignalFormat } from '@shared/dsp/signal'
import { cropAnnotation } from '@shared/features/recordings/page-list'
import { mkdir } from 'node:fs/promises'
import { dirname } from 'node:path'
import { fileError } from '../../../files/formats/file-errors'
import { RecordingWriter } from '../../../files/formats/recording-writer'

export interface TakeOrder {
  path: string
  description: string
  /** In place of the format's usual one. */
  encoding?: string
}

export interface TakeResult {
  path: string
  seconds: number
  /** Why it ended early. What had been written is kept. */
  problem?: string
  /** How often samples came faster than the disk took them. */
  gapCount: number
}

/** One file that is being recorded, which holds a stream from `firstFrame` on. */
export class Take {
  problem?: string
  gapCount = 0
  /** Pages that are reported before their samples have been written. */
  private waiting: Annotation[] = []

  static async begin(
    { path, ...about }: TakeOrder,
    start: { format: SignalFormat; frame: number; utcMs: number },
  ): Promise<Take> {
    await mkdir(dirname(path), { recursive: true }).catch((error) =>
      Promise.reject(fileError('write', path, error)),
    )
    const { format, frame, utcMs: startUtcMs } = start
    const writer = await RecordingWriter.create(path, { ...about, format, startUtcMs })
    return new Take(writer, format.rateHz, frame)
  }

  private constructor(
    private readonly writer: RecordingWriter,
    private readonly rateHz: number,
    private readonly firstFrame: number,
  ) {}

  get seconds(): number {
    return this.writer.frameCount / this.rateHz
  }

  /** A failure ends the writing, and is kept in `problem`. */
  async write(samples: Float32Array): Promise<void> {
    if (this.problem) return
    await this.writer.write(samples).catch((error) => (this.problem = messageOf(error)))
    this.annotateUpTo(this.firstFrame + this.writer.frameCount)
  }

  /** Its frames count from the start of the stream. */
  mark(page: Annotation): void {
    this.waiting.push(page)
  }

  async finish(): Promise<TakeResult> {
    this.annotateUpTo(Infinity)
    await this.writer.close().catch((error) => (this.problem ??= messageOf(error)))
    const { seconds, problem, gapCount } = this
    return { path: this.writer.path, seconds, problem, gapCount }
  }

  private annotateUpTo(frame: number): void {
    const isDue = ({ startFrame, frameCount = 0 }: Annotation) => startFrame + frameCount <= frame
    const end = this.firstFrame + this.writer.frameCount
    for (const page of this.waiting.filter(isDue)) {
      for (const part of cropAnnotation(page, this.firstFrame, end)) this.writer.annotate(part)
    }
    this.waiting = this.waiting.filter((page) => !isDue(page))
  }
}
