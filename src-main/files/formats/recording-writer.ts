import type { Annotation } from '@shared/api/recording-formats'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import { existsSync } from 'node:fs'
import { open, type FileHandle } from 'node:fs/promises'
import writeFileAtomic from 'write-file-atomic'
import { valueBytes, type Encoding } from './encoding'
import { fileError } from './file-errors'
import { filesOf, protectInputs, sigmfPair } from './same-file'
import { SampleEncoder } from './write/from-floats'
import { outputEncoding, outputForm, type OutputForm } from './write/output-form'
import { sigmfMeta } from './write/sigmf-meta'
import { wavHeader } from './write/wav-header'

/** New annotations are saved this often, and less often as saving them takes longer. */
const META_INTERVAL_MS = 1000
const META_MS_PER_ANNOTATION = 1
const SMALL_WAV_BYTES = 4e9

export interface WriterOptions {
  format: SignalFormat
  /** Without it, an existing file is an error. */
  overwrite?: boolean
  /** Files that must not be overwritten even so. */
  inputs?: readonly string[]
  /** For WAV and SigMF: `u8`, `s16` or `f32`. */
  encoding?: string
  startUtcMs?: number
  /** Kept only in SigMF. */
  description?: string
  /** If it is known. No more may be written. */
  frameCount?: number
}

/**
 * Writes the format that the path's ending names. The file is whole after every `write`, so a kill
 * or a full disk costs only what had not been written. Await each call before the next.
 */
export class RecordingWriter {
  private readonly encoder: SampleEncoder
  private readonly annotations: Annotation[] = []
  private dataBytes = 0
  private isSeekable = false
  private saved = { annotationCount: -1, atMs: 0 }
  private closing?: Promise<void>

  static async create(path: string, options: WriterOptions): Promise<RecordingWriter> {
    const form = outputForm(path)
    const encoding = outputEncoding(form, options.format.kind, options.encoding)
    protectInputs(path, options.inputs ?? [])
    let handle: FileHandle | undefined
    try {
      if (!options.overwrite && filesOf(path).some(existsSync)) throw new Error('it exists already')
      const dataPath = form.container === 'SigMF' ? sigmfPair(path).data : path
      handle = await open(dataPath, options.overwrite ? 'w' : 'wx')
      const writer = new RecordingWriter(path, handle, form.container, { ...options, encoding })
      await writer.begin()
      return writer
    } catch (error) {
      await handle?.close()
      throw fileError('write', path, error)
    }
  }

  private constructor(
    readonly path: string,
    private readonly handle: FileHandle,
    private readonly container: OutputForm['container'],
    private readonly about: Omit<WriterOptions, 'encoding'> & { encoding: Encoding },
  ) {
    this.encoder = new SampleEncoder(about.encoding)
  }

  get frameCount(): number {
    return Math.floor(this.dataBytes / this.frameBytes)
  }

  /** `samples` may be reused as soon as this has been called. */
  async write(samples: Float32Array): Promise<void> {
    try {
      const bytes = this.encoder.encode(samples)
      for (let done = 0; done < bytes.length;) {
        const { bytesWritten } = await this.handle.write(bytes, done)
        done += bytesWritten
        this.dataBytes += bytesWritten
      }
      const waitMs = Math.max(META_INTERVAL_MS, this.annotations.length * META_MS_PER_ANNOTATION)
      if (this.container === 'WAV' || performance.now() - this.saved.atMs > waitMs) {
        await this.describe()
      }
    } catch (error) {
      throw fileError('write', this.path, error)
    }
  }

  /** Kept only in SigMF. */
  annotate(annotation: Annotation): void {
    if (this.container === 'SigMF') this.annotations.push(annotation)
  }

  /** Safe after a failed write, and more than once. */
  close(): Promise<void> {
    this.closing ??= this.describe()
      .finally(() => this.handle.close())
      .catch((error) => Promise.reject(fileError('write', this.path, error)))
    return this.closing
  }

  private get frameBytes(): number {
    return frameWidth(this.about.format) * valueBytes(this.about.encoding)
  }

  private async begin(): Promise<void> {
    this.isSeekable = (await this.handle.stat()).isFile()
    if (this.container !== 'WAV') return this.describe()
    // A pipe's header cannot be mended later, so it names the length expected, or a long one.
    const expectedBytes = Math.min(this.expectedBytes, SMALL_WAV_BYTES)
    await this.handle.writeFile(this.header(this.isSeekable ? 0 : expectedBytes))
  }

  private get expectedBytes(): number {
    return (this.about.frameCount ?? Infinity) * this.frameBytes
  }

  private header(dataBytes: number): Buffer {
    return wavHeader({ ...this.about, staysSmall: this.expectedBytes < SMALL_WAV_BYTES }, dataBytes)
  }

  /** Brings the header or the metadata up to date. */
  private async describe(): Promise<void> {
    if (this.container === 'WAV' && this.isSeekable) {
      const header = this.header(this.dataBytes)
      await this.handle.write(header, 0, header.length, 0)
    }
    const annotationCount = this.annotations.length
    if (this.container === 'SigMF' && annotationCount !== this.saved.annotationCount) {
      await writeFileAtomic(sigmfPair(this.path).meta, sigmfMeta(this.about, this.annotations))
      this.saved = { annotationCount, atMs: performance.now() }
    }
  }
}
