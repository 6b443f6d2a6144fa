import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'

const MOST_EXCERPTS = 20

/** Temporary places for the latest excerpts. They may hold others' pages, so none outlasts the run. */
export class ExcerptShelf {
  private paths: string[] = []

  /** `openPath` is the recording that is being inspected, which must stay. */
  async newPath(name: string, openPath?: string): Promise<string> {
    const spare = this.paths.slice(0, 1 - MOST_EXCERPTS).filter((path) => path !== openPath)
    await this.remove(spare)
    const folder = await mkdtemp(join(tmpdir(), 'funkruf-heard-'))
    const path = join(folder, `${name.replace(/[^\w-]/g, '_')}.sigmf-meta`)
    this.paths.push(path)
    return path
  }

  clear(): Promise<void> {
    return this.remove(this.paths)
  }

  private async remove(paths: string[]): Promise<void> {
    this.paths = this.paths.filter((path) => !paths.includes(path))
    await Promise.all(paths.map((path) => rm(dirname(path), { recursive: true, force: true })))
  }
}
