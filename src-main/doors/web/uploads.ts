import { createWriteStream } from 'node:fs'
import { mkdir, mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'

/** Temporary copies of files that a browser has opened, since it cannot tell their paths. */
export class Uploads {
  private root?: Promise<string>

  /** Returns the path of the copy. */
  async store(batch: string, name: string, contents: Readable): Promise<string> {
    this.root ??= mkdtemp(join(tmpdir(), 'funkruf-'))
    const folder = join(await this.root, plainName(batch))
    const path = join(folder, plainName(name))
    await mkdir(folder, { recursive: true })
    await pipeline(contents, createWriteStream(path, { flags: 'wx' }))
    return path
  }

  async removeAll(): Promise<void> {
    if (this.root) await rm(await this.root, { recursive: true, force: true })
  }
}

function plainName(name: string): string {
  return name.replace(/[/\\:]|^\.+$/g, '_')
}
