import { summariseImport } from '@shared/features/logbook/address-book'
import { AddressBook, describePager } from '../../../features/logbook/address-book/address-book'
import { pagerCsvLines, readPagerFile } from '../../../features/logbook/address-book/pager-csv'
import { csvFile } from '../../../files/store/csv'
import { printJson, printLine, printNote } from '../../../platform/command-line/terminal'
import { writeExport } from './write-export'

export function listPagers(asJson: boolean): void {
  const { pagers } = new AddressBook(printNote)
  if (pagers.length === 0) printNote('The address book is empty')
  const width = Math.max(...pagers.map(({ name }) => name.length))
  for (const pager of pagers) {
    if (asJson) printJson({ kind: 'pager', ...pager })
    else printLine(`${pager.name.padEnd(width)}  ${describePager(pager)}`)
  }
}

export async function importPagers(path: string): Promise<void> {
  const report = new AddressBook(printNote).merge(await readPagerFile(path))
  for (const line of [...report.notes, ...report.skipped]) printNote(line)
  printLine(summariseImport(report))
  if (report.skipped.length > 0) process.exitCode = 1
}

export async function exportPagers(path?: string): Promise<void> {
  const book = new AddressBook(printNote)
  const lines = pagerCsvLines(book.pagers)
  if (path === undefined) lines.forEach(printLine)
  else await writeExport(path, [csvFile(lines)], book.path)
}
