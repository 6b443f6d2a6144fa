import { messageOf } from '@shared/base/errors'
import { validate } from '@shared/base/validate'
import { existsSync, readFileSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import writeFileAtomic from 'write-file-atomic'
import * as z from 'zod'
import { homeFolder } from '../../platform/paths'
import { withLock } from './file-lock'
import { asidePath } from './stamped-name'

export interface DocumentOptions<Data> {
  /** The file is `NAME.json` in the home folder. */
  name: string
  version: number
  schema: z.ZodType<Data>
  /** What a missing or unusable file stands for. */
  fallback: Data
  /** Told when a file cannot be used. */
  onProblem(message: string): void
}

const envelopeSchema = z.object({ formatVersion: z.int().min(1), data: z.unknown() })

class NewerFormatError extends Error {}

/** One JSON file with a format version, which several processes may read and change. */
export class StoredDocument<Data> {
  readonly path: string

  constructor(private readonly options: DocumentOptions<Data>) {
    this.path = join(homeFolder(), `${options.name}.json`)
  }

  /** Never throws: a problem is reported, and the fallback returned. */
  read(): Data {
    if (!existsSync(this.path)) return this.options.fallback
    try {
      return withLock(this.path, () => this.load())
    } catch (error) {
      this.options.onProblem(`Cannot read ${this.path}: ${messageOf(error)}`)
      return this.options.fallback
    }
  }

  /** Applies `change` to what is stored now, and returns the result. Throws if it is not stored. */
  update(change: (data: Data) => Data): Data {
    const { version, schema } = this.options
    return withLock(this.path, () => {
      const data = validate(schema, change(this.load()))
      writeFileAtomic.sync(this.path, JSON.stringify({ formatVersion: version, data }, null, 1))
      return data
    })
  }

  private load(): Data {
    const { version, schema, fallback } = this.options
    if (!existsSync(this.path)) return fallback
    // The decoder drops the byte-order mark that some editors add.
    const text = new TextDecoder().decode(readFileSync(this.path))
    try {
      const { formatVersion, data } = validate(envelopeSchema, JSON.parse(text))
      if (formatVersion > version) {
        throw new NewerFormatError(`a newer Funkruf wrote ${this.path}, so it is left as it is`)
      }
      return validate(schema, data)
    } catch (error) {
      if (error instanceof NewerFormatError) throw error
      this.setAside(messageOf(error))
      return fallback
    }
  }

  private setAside(cause: string): void {
    const aside = asidePath(this.path)
    renameSync(this.path, aside)
    this.options.onProblem(`${this.path} is damaged (${cause}). It is kept as ${aside}`)
  }
}
