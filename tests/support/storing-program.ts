// Logs and counts in a document until it is killed, and prints each number once it is stored.
import { LogWriter } from '@main/features/logbook/log-writer'
import { logbookPath } from '@main/features/logbook/log-file'
import { StoredDocument } from '@main/files/store/document'
import * as z from 'zod'
import { numberedEntry } from './logbook'

const [device] = process.argv.slice(2)
const writer = new LogWriter(logbookPath(), ({ text }) => console.error(text))
const options = { name: 'count', version: 1, schema: z.int(), fallback: 0 }
const document = new StoredDocument({ ...options, onProblem: console.error })

let index = 0
setInterval(() => {
  writer.add(numberedEntry(index, { device }))
  document.update((count) => count + 1)
  console.log(index++)
}, 2)
