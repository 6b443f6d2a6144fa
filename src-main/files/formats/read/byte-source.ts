import { open as openDescriptor, statSync } from 'node:fs'
import { open, type FileHandle } from 'node:fs/promises'
import type { Readable } from 'node:stream'
import { promisify } from 'node:util'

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
  if (isPipe(path)) return new PipeBytes(await openPipe(path))
  const handle = await open(path)
  const status = await handle.stat()
  if (status.isFile()) return new FileBytes(handle, status.size)
  if (!status.isDirectory()) return new PipeBytes(handle.createReadStream())
  await handle.close()
  throw new Error('it is a folder')
}

export function isPipe(path: string): boolean {
  return process.platform !== 'win32' && !!statSync(path, { throwIfNoEntry: false })?.isFIFO()
}

/** Unlike a file's stream, a socket can be closed while it waits for its writer. */
async function openPipe(path: string): Promise<Readable> {
  const { Socket } = await import('node:net')
  const fd = await promisify(openDescriptor)(path, 'r')
  return new Socket({ fd, readable: true, writable: false })
}

/** Some of a file's bytes, in a buffer that is used again. */
class FileWindow {
  private room = Buffer.alloc(0)
  start = 0
  end = 0

  holds(start: number, end: number): boolean {
    return start >= this.start && end <= this.end
  }

  bytes(start: number, end: number): Buffer {
    return this.room.subarray(start - this.start, Math.min(end, this.end) - this.start)
  }

  async load(handle: FileHandle, start: number, end: number): Promise<void> {
    if (end - start > this.room.length) this.room = Buffer.allocUnsafeSlow(end - start)
    this.start = this.end = start
    while (this.end < end) {
      const { bytesRead } = await handle.read(this.room, this.end - start, end - this.end, this.end)
      if (bytesRead === 0) break
      this.end += bytesRead
    }
  }
}

/** While a file is read in order, its next window is loaded ahead. */
class FileBytes implements ByteSource {
  readonly canRewind = true
  private window = new FileWindow()
  private ahead = new FileWindow()
  private loadingAhead?: Promise<void>

  constructor(
    private readonly handle: FileHandle,
    readonly size: number,
  ) {}

  async read(position: number, length: number): Promise<Buffer> {
    const end = Math.min(position + length, this.size)
    if (end <= position) return Buffer.alloc(0)
    if (!this.window.holds(position, end)) await this.moveTo(position, end)
    return this.window.bytes(position, end)
  }

  async close(): Promise<void> {
    await this.loadingAhead
    await this.handle.close()
  }

  private async moveTo(start: number, end: number): Promise<void> {
    const { window, ahead, handle, size } = this
    const isNext = start > window.start && start <= window.end
    const length = end - start
    const reach = isNext ? Math.max(WINDOW_BYTES, 4 * length) : Math.max(JUMP_WINDOW_BYTES, length)
    await this.loadingAhead
    if (!ahead.holds(start, end)) await ahead.load(handle, start, Math.min(size, start + reach))
    this.window = ahead
    this.ahead = window
    if (!isNext || ahead.end >= size) return
    // The first read that this window cannot serve, if they go on alike.
    const next = start + length * Math.floor((ahead.end - start) / length)
    // A failure comes again, to be reported, when these bytes are asked for.
    this.loadingAhead = window.load(handle, next, Math.min(size, next + reach)).catch(() => {})
  }
}

class PipeBytes implements ByteSource {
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
