import type { Guess, RecordingField, RecordingInfo } from '@shared/api/recording-formats'
import { ReusedBuffer } from '@shared/dsp/reused-buffer'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import { fileError } from './file-errors'
import type { Pipe } from './read/byte-source'
import type { Container, Facts, Track } from './read/container'
import { applyReading, guessesOfReading, type Reading } from './read/reading'

export interface RecordingParts {
  name: string
  paths: string[]
  container: Container
  track: Track
  facts: Facts & { rateHz: number }
  guesses: Guess[]
  reading: Reading
  rivals: Reading[]
}

/** A signal in a file or a pipe, never loaded whole. Await each read before starting the next. */
export class Recording {
  private readonly picked = new ReusedBuffer()
  private readonly joined = new ReusedBuffer()

  constructor(private readonly parts: RecordingParts) {}

  /** Plain data, for a window or a report. */
  get info(): RecordingInfo {
    const { name, container, track, facts, guesses } = this.parts
    return {
      name,
      container: container.name,
      format: this.format,
      channelCount: track.channelCount,
      frameCount: track.frameCount,
      startUtcMs: facts.startUtcMs,
      guesses,
      warnings: container.warnings,
      annotations: container.annotations ?? [],
    }
  }

  get format(): SignalFormat {
    const { rateHz, centerHz } = this.parts.facts
    return { kind: this.reading.kind, rateHz, ...(centerHz && { centerHz }) }
  }

  /** With the centre that holds at this frame. */
  formatAt(frame: number): SignalFormat {
    const retune = this.parts.facts.retunes?.findLast(({ startFrame }) => startFrame <= frame)
    return retune ? { ...this.format, centerHz: retune.centerHz } : this.format
  }

  nextRetuneAfter(frame: number): number {
    const retune = this.parts.facts.retunes?.find(({ startFrame }) => startFrame > frame)
    return retune?.startFrame ?? Infinity
  }

  get channelCount(): number {
    return this.parts.track.channelCount
  }

  get pipe(): Pipe | undefined {
    return this.parts.container.pipe
  }

  isGuessed(wanted: RecordingField): boolean {
    return this.parts.guesses.some(({ field, source }) => field === wanted && source !== 'user')
  }

  /** The files that it is read from. */
  get paths(): readonly string[] {
    return this.parts.paths
  }

  /** False once a pipe has been read beyond what is kept of its start. */
  get canRewind(): boolean {
    return this.parts.track.canRewind
  }

  get reading(): Reading {
    return this.parts.reading
  }

  /** Other readings that the file leaves open. */
  get rivals(): readonly Reading[] {
    return this.parts.rivals
  }

  /** Replaces a guess that decoding has proved wrong. */
  revise(reading: Reading, reason: string): void {
    const { parts } = this
    const revised = guessesOfReading(reading, parts.track.channelCount, reason, 'signal').filter(
      ({ field }) => field !== 'kind' || reading.kind !== parts.reading.kind,
    )
    const replaced = ['audioChannel', 'swapIq', ...revised.map(({ field }) => field)]
    parts.guesses = [...parts.guesses.filter(({ field }) => !replaced.includes(field)), ...revised]
    parts.reading = reading
    parts.rivals = []
  }

  /** Gives fewer frames only at the end. The result is valid until the next read. */
  async read(startFrame: number, frameCount: number): Promise<Float32Array> {
    const width = frameWidth(this.reading)
    const next = async (done: number) =>
      this.pick(await this.readStored(startFrame + done, frameCount - done), this.reading)
    let part = await next(0)
    if (part.length === 0 || part.length === frameCount * width) return part

    const left = (this.parts.track.frameCount ?? Infinity) - startFrame
    const whole = this.joined.take(Math.min(frameCount, left) * width)
    let filled = 0
    for (; part.length > 0; part = await next(filled / width)) {
      whole.set(part, filled)
      filled += part.length
      if (filled === whole.length) break
    }
    return whole.subarray(0, filled)
  }

  /** All channels, interleaved. From a pipe it gives what has arrived; none means the end. */
  async readStored(startFrame: number, frameCount: number): Promise<Float32Array> {
    try {
      return await this.parts.track.read(startFrame, frameCount)
    } catch (error) {
      throw fileError('read', this.parts.name, error)
    }
  }

  /** One signal out of what `readStored` gave, valid until the next call. */
  pick(stored: Float32Array, reading: Reading): Float32Array {
    return applyReading(stored, this.parts.track.channelCount, reading, this.picked)
  }

  close(): Promise<void> {
    return this.parts.track.close()
  }
}
