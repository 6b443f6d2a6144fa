import type { Readable } from 'node:stream'
import type { ByteSource, Pipe } from './byte-source'

const WINDOW_BYTES = 1 << 20
/** The start of a pipe is kept this long, so that it can be looked at and then read again. */
export const PIPE_HEAD_BYTES = 32 << 20

/** A pipe that is quiet for this long has stalled. Writers' buffers fill sooner. */
export const STALL_MS = 700

export class PipeBytes implements ByteSource {
  readonly pipe: Pipe = { end: () => this.endNow() }
  private coming?: Promise<IteratorResult<Buffer, undefined>>
  private hasEnded = false
  /** Whether the chunk that is coming is late already. */
  private hasStalled = false
  private interrupt?: () => void
  private readonly chunks: AsyncIterator<Buffer, undefined>
  private room = Buffer.allocUnsafeSlow(PIPE_HEAD_BYTES + WINDOW_BYTES)
  private start = 0
  private end = 0

  constructor(private readonly stream: Readable) {
    this.chunks = stream[Symbol.asyncIterator]()
  }

  get canRewind(): boolean {
    return this.start === 0
  }

  async read(position: number, length: number, least = length): Promise<Buffer> {
    if (position < this.start) throw new Error('a pipe cannot be read twice; save it as a file')
    while (this.end < position + least) {
      const chunk = await this.nextChunk()
      if (!chunk) break
      this.append(chunk, position)
    }
    return this.room.subarray(
      position - this.start,
      Math.min(position + length, this.end) - this.start,
    )
  }

  async close(): Promise<void> {
    this.endNow()
    this.stream.destroy()
  }

  private endNow(): void {
    this.hasEnded = true
    this.interrupt?.()
  }

  private nextChunk(): Promise<Buffer | undefined> {
    if (this.hasEnded) return Promise.resolve(undefined)
    // A read that was given up leaves its chunk to the next.
    const coming = (this.coming ??= this.chunks.next())
    return new Promise((resolve, reject) => {
      let isWaiting = true
      const settle = (finish: () => void) => {
        if (!isWaiting) return
        isWaiting = false
        clearTimeout(timer)
        finish()
      }
      const fail = (error: Error) => settle(() => reject(error))
      this.interrupt = () => settle(() => resolve(undefined))
      const stall = () => {
        if (!isWaiting) return
        this.hasStalled = true
        try {
          if (this.pipe.onStall?.() === 'give up') this.interrupt?.()
        } catch (error) {
          fail(error as Error)
        }
      }
      // On a busy computer the timer can run out with the chunk already there, but not yet polled.
      const timer = setTimeout(() => setImmediate(stall), this.hasStalled ? 0 : STALL_MS)
      const take = (chunk?: Buffer) => {
        this.coming = undefined
        this.hasStalled = false
        resolve(chunk)
      }
      coming.then(({ value }) => settle(() => take(value)), fail)
    })
  }

  private append(chunk: Buffer, neededFrom: number): void {
    if (this.end - this.start + chunk.length > this.room.length) {
      const start = this.end < PIPE_HEAD_BYTES ? 0 : Math.min(neededFrom, this.end)
      const kept = this.room.subarray(start - this.start, this.end - this.start)
      const needed = kept.length + chunk.length
      // Past the head, a small room stays in the processor's cache.
      if (needed > this.room.length || this.start === 0) {
        this.room = Buffer.allocUnsafeSlow(Math.max(WINDOW_BYTES, 2 * needed))
      }
      kept.copy(this.room)
      this.start = start
    }
    chunk.copy(this.room, this.end - this.start)
    this.end += chunk.length
  }
}
