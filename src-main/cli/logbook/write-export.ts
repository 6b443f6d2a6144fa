import { messageOf, UsageError } from '@shared/errors'
import { createWriteStream, statSync } from 'node:fs'
import { pipeline } from 'node:stream/promises'

/** Replaces an earlier export, but never the file that the data comes from. */
export async function writeExport(path: string, pieces: Iterable<string>, sourcePath: string) {
  const [target, source] = [path, sourcePath].map((each) =>
    statSync(each, { throwIfNoEntry: false }),
  )
  if (target && target.ino === source?.ino && target.dev === source.dev) {
    throw new UsageError(`${path} is the file that is being read. Choose another name`)
  }
  try {
    await pipeline(pieces, createWriteStream(path))
  } catch (error) {
    throw new Error(`Cannot write ${path}: ${messageOf(error)}`, { cause: error })
  }
}
