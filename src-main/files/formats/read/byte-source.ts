import { existsSync, open as openDescriptor, readdirSync, statSync } from 'node:fs'
import { open, type FileHandle } from 'node:fs/promises'
import { basename, dirname, sep } from 'node:path'
import type { Readable } from 'node:stream'
import { promisify } from 'node:util'
import { PipeBytes } from './pipe-bytes'

/** Few large reads cost less than many small ones. */
const WINDOW_BYTES = 1 << 20
/** A jump reads no more than this beyond what was asked for. */
const JUMP_WINDOW_BYTES = 1 << 14

export interface Pipe {
  /** Called once for each wait that stalls. To give up ends that read, and not the pipe. */
  onStall?(): 'wait' | 'give up'
  /** Nothing more is taken from it. */
  end(): void
}

export interface ByteSource {
  readonly pipe?: Pipe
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
  const handle = await open(pathOnDisk(path))
  const status = await handle.stat()
  if (status.isFile()) return new FileBytes(handle, status.size)
  if (!status.isDirectory()) return new PipeBytes(handle.createReadStream())
  await handle.close()
  throw new Error('it is a folder')
}

/** All of a small file. The limit holds for a pipe or a device too, which may never end. */
export async function readWhole(path: string, mostBytes: number): Promise<Buffer> {
  const bytes = await openBytes(path)
  try {
    const whole = await bytes.read(0, mostBytes + 1)
    if (whole.length <= mostBytes) return whole
    throw new Error(`it is larger than ${describeSize(mostBytes)}`)
  } finally {
    await bytes.close()
  }
}

export function describeSize(byteCount: number): string {
  const [unit, size] = byteCount >= 1e6 ? ['MB', 1e6] : ['kB', 1e3]
  return `${Number((byteCount / size).toPrecision(3))} ${unit}`
}

/** Node replaces the bytes of an argument that are no UTF-8, so such a name is looked up. */
export function pathOnDisk(path: string): string | Buffer {
  if (!path.includes('\ufffd') || existsSync(path)) return path
  const folder = pathOnDisk(dirname(path))
  const names = existsSync(folder) ? readdirSync(folder, 'buffer') : []
  const [name, other] = names.filter((each) => each.toString() === basename(path))
  if (other) throw new Error('its name is not UTF-8, and another differs only there; rename it')
  return name ? Buffer.concat([Buffer.from(folder), Buffer.from(sep), name]) : path
}

function isPipe(path: string): boolean {
  return (
    process.platform !== 'win32' &&
    !!statSync(pathOnDisk(path), { throwIfNoEntry: false })?.isFIFO()
  )
}

/** Unlike a file's stream, a socket can be closed while it waits for its writer. */
async function openPipe(path: string): Promise<Readable> {
  const { Socket } = await import('node:net')
  const fd = await promisify(openDescriptor)(pathOnDisk(path), 'r')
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
