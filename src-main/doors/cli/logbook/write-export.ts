import { createWriteStream } from 'node:fs'
import { pipeline } from 'node:stream/promises'
import { fileError } from '../../../files/formats/file-errors'
import { protectInputs } from '../../../files/formats/same-file'
import { AddressBook } from '../../../features/logbook/address-book/address-book'
import { logbookPath } from '../../../features/logbook/log-file'
import { printNote } from '../../../platform/command-line/terminal'

/** Replaces an earlier export, but never its source, the logbook or the address book. */
export async function writeExport(path: string, pieces: Iterable<string>, sourcePath: string) {
  protectInputs(path, [sourcePath])
  protectInputs(path, [logbookPath(), new AddressBook(printNote).path], "Funkruf's own data")
  await pipeline(pieces, createWriteStream(path)).catch((error: unknown) => {
    throw fileError('write', path, error)
  })
}
