import { isSimulated } from '@shared/api/settings'
import type { HeardEntry, SentEntry } from '@shared/api/station'
import type { LogEntry } from '@shared/features/logbook/entry'
import { withoutContent } from '@shared/features/logbook/privacy'
import { findSystem } from '@shared/systems'
import type { Station } from '../../station/station'
import type { AddressBook } from './address-book/address-book'
import { logbookPath } from './log-file'
import { LogWriter } from './log-writer'

/** These mean nothing once the station has ended. */
const PASSING_FIELDS = { serial: undefined, ticket: undefined, time: undefined }

/** Logs every page that a station sends or hears. Returns the function that ends it. */
export function keepLog(station: Station, book: AddressBook): () => void {
  const writer = new LogWriter(logbookPath(), (notice) => station.notify(notice))
  const add = (entry: LogEntry) => writer.add({ ...entry, ...PASSING_FIELDS })
  const onHeard = (heard: HeardEntry) => {
    const { input: device, logsAllTexts } = station.settings
    const entry = { ...heard, direction: 'heard', device, simulated: isSimulated(device) } as const
    const isPrivate = findSystem(heard.system).hasPrivateTraffic && !entry.simulated
    const isKept = !isPrivate || logsAllTexts || book.directory.pagersOf(heard).length > 0
    add(isKept ? entry : withoutContent(entry))
  }
  const onSent = (sent: SentEntry) => {
    add({ ...sent, direction: 'sent', kind: 'page' })
  }
  // First in line, so that a page is on disk before anyone is shown it.
  station.prependListener('heard', onHeard).prependListener('sent', onSent)
  return () => {
    station.off('heard', onHeard).off('sent', onSent)
    writer.close()
  }
}
