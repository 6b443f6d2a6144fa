import { LogSearch } from '@main/features/logbook/log-search'
import { LogWriter } from '@main/features/logbook/log-writer'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { logText, numberedEntry } from '../support/logbook'

const ENTRY_COUNT = 100_000

const folder = mkdtempSync(join(tmpdir(), 'funkruf-bench-'))
const path = join(folder, 'logbook.jsonl')
writeFileSync(path, logText(ENTRY_COUNT))
const log = new LogSearch(path, console.error)
const writer = new LogWriter(path, console.error)

function measure(label: string, runs: number, work: (run: number) => unknown): void {
  const before = process.cpuUsage()
  for (let run = 0; run < runs; run++) work(run)
  const { user, system } = process.cpuUsage(before)
  console.log(`${label.padEnd(28)}${((user + system) / 1000 / runs).toFixed(1).padStart(8)} ms`)
}

console.log(`A logbook of ${ENTRY_COUNT} entries, in CPU time`)
measure('Read it', 1, () => log.search({}, 0, 200))
measure('Scroll', 100, (run) => log.search({}, 900 * run, 200))
measure('Search for a word', 10, (run) => log.search({ search: `77${run}` }, 0, 200))
measure('Add an entry and show it', 20, (run) => {
  writer.add(numberedEntry(ENTRY_COUNT + run))
  log.search({}, 0, 200)
})
measure('Export as CSV', 1, () => log.export({}, 'csv'))
rmSync(folder, { recursive: true })
