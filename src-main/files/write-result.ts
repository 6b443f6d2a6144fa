import { stat, writeFile } from 'node:fs/promises'
import writeFileAtomic from 'write-file-atomic'
import { fileError } from './formats/file-errors'

/** Writes a whole file or nothing. A pipe or a device is written to, and not replaced. */
export async function writeResult(path: string, contents: string | Buffer): Promise<void> {
  const existing = await stat(path).catch(() => undefined)
  try {
    if (existing && !existing.isFile()) await writeFile(path, contents)
    else await writeFileAtomic(path, contents)
  } catch (error) {
    throw fileError('write', path, error)
  }
}
