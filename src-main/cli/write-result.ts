import { messageOf } from '@shared/errors'
import writeFileAtomic from 'write-file-atomic'

/** Writes a whole file or nothing. An error names it, and not the temporary file beside it. */
export async function writeResult(path: string, contents: string | Buffer): Promise<void> {
  await writeFileAtomic(path, contents).catch((error: unknown) => {
    throw new Error(`Cannot write ${path}: ${messageOf(error).split(',')[0]}`)
  })
}
