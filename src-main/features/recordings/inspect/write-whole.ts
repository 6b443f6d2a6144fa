import { messageOf } from '@shared/base/errors'
import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { fileError } from '../../../files/formats/file-errors'
import { RecordingWriter, type WriterOptions } from '../../../files/formats/recording-writer'
import { filesOf, protectInputs } from '../../../files/formats/same-file'
import { outputForm } from '../../../files/formats/write/output-form'

/** Writes beside `path` and then takes its place, so that a failure or a Cancel changes nothing. */
export async function writeWhole(
  path: string,
  options: WriterOptions,
  fill: (writer: RecordingWriter) => Promise<void>,
): Promise<void> {
  outputForm(path)
  protectInputs(path, options.inputs ?? [])
  const drafts = await mkdir(dirname(path), { recursive: true })
    .then(() => mkdtemp(join(dirname(path), '.funkruf-')))
    .catch((error) => Promise.reject(fileError('write', path, error)))
  const draftOf = (file: string) => join(drafts, basename(file))
  try {
    const writer = await RecordingWriter.create(draftOf(path), options)
    await fill(writer).finally(() => writer.close())
    for (const file of filesOf(path)) {
      await rename(draftOf(file), file).catch((error) =>
        Promise.reject(fileError('write', file, error)),
      )
    }
  } catch (error) {
    throw new Error(messageOf(error).replace(draftOf(path), path), { cause: error })
  } finally {
    await rm(drafts, { recursive: true, force: true })
  }
}
