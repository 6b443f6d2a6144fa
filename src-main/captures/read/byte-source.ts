import { open, type FileHandle } from 'node:fs/promises'
import type { Readable } from 'node:stream'

/** Few large reads cost less than many small ones. */
const WINDOW_BYTES = 1 << 20
/** A jump reads no more than this beyond what was asked for. */
const JUMP_WINDOW_BYTES = 1 << 14
/** The start of a pipe is kept this long, so that it can be looked at and then read again. */
export const PIPE_HEAD_BYTES = 32 << 20

export interface ByteSource {
  /** Unknown for a pipe. */
  readonly size?: number
  /** Whether the start can still be read. */
  readonly canRewind: boolean
  /**
   * Gives `length` bytes, or fewer at the end. A pipe gives what has arrived once that is `least`.
   * The result must not be changed, and is valid until the next call.
   */
  read(position: number, length: number, least?: number): Promise<Buffer>
  close(): Promise<void>
}

/** `-` is standard input. */
export async function openBytes(path: string): Promise<ByteSource> {
  if (path === '-') return new PipeBytes(process.stdin)
  const handle = await open(path)
  const status = await handle.stat()
  if (status.isFile()) return new FileBytes(handle, status.size)
  if (!status.isDirectory()) return new PipeBytes(handle.createReadStream())
  await handle.close()
  throw new Error('it is a folder')
}

class FileBytes implements ByteSource {
  readonly canRewind = true
  private room = Buffer.alloc(0)
  private start = 0
  private end = 0

  constructor(
    private readonly handle: FileHandle,
    readonly size: number,
  ) {}

  async read(position: number, length: number): Promise<Buffer> {
    const end = Math.min(position + length, this.size)
    if (end <= position) return this.room.subarray(0, 0)
    if (position < this.start || end > this.end) await this.load(position, end - position)
    return this.room.subarray(position - this.start, Math.min(end, this.end) - this.start)
  }

  close(): Promise<void> {
    return this.handle.close()
  }

  private async load(position: number, length: number): Promise<void> {
    const isNext = position > this.start && position <= this.end
    const wanted = Math.max(length, isNext ? WINDOW_BYTES : JUMP_WINDOW_BYTES)
    if (wanted > this.room.length) this.room = Buffer.allocUnsafeSlow(wanted)
    this.start = this.end = position
    while (this.end < position + length) {
      const filled = this.end - position
      const { bytesRead } = await this.handle.read(this.room, filled, wanted - filled, this.end)
      if (bytesRead === 0) break
      this.end += bytesRead
    }
  }
}

class PipeBytes implements ByteSource {
  private readonly chunks: AsyncIterator<Buffer, undefined>
  private room = Buffer.allocUnsafeSlow(WINDOW_BYTES)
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
      const { done, value } = await this.chunks.next()
      if (done) break
      this.append(value, position)
    }
    return this.room.subarray(
      position - this.start,
      Math.min(position + length, this.end) - this.start,
    )
  }

  async close(): Promise<void> {
    this.stream.destroy()
  }

  private append(chunk: Buffer, neededFrom: number): void {
    if (this.end - this.start + chunk.length > this.room.length) {
      const start = this.end < PIPE_HEAD_BYTES ? 0 : Math.min(neededFrom, this.end)
      const kept = this.room.subarray(start - this.start, this.end - this.start)
      const needed = kept.length + chunk.length
      if (needed > this.room.length) this.room = Buffer.allocUnsafeSlow(2 * needed)
      kept.copy(this.room)
      this.start = start
    }
    chunk.copy(this.room, this.end - this.start)
    this.end += chunk.length
  }
}
