import { LOGBOOK_COMMANDS } from '@shared/api/logbook'
import { WorkerClient } from '../../platform/worker-calls'
import type { FeatureContext } from '../../station/feature'
import { csvFile } from '../../files/store/csv'
import { AddressBook } from './address-book/address-book'
import { raiseAlerts } from './address-book/alerts'
import { pagerCsvLines, readPagerFile } from './address-book/pager-csv'
import { changeDetector } from './file-watch'
import { keepLog } from './keep-log'
import { logbookPath } from './log-file'
import type { LogSearch } from './log-search'

/** Other processes change the same files. */
const POLL_MS = 400

export function addLogbookFeature({ station, hub, onClose }: FeatureContext): void {
  const warn = (text: string) => station.notify({ severity: 'warning', text })
  const book = new AddressBook(warn)
  onClose(keepLog(station, book))

  let alertCount = 0
  hub.publish('pagerAlerts', alertCount)
  raiseAlerts(station, book, () => hub.publish('pagerAlerts', ++alertCount))

  // The thread starts with the first question, and again if it has died.
  let client: WorkerClient<LogSearch, string> | undefined
  const tellPagers = () => void client?.call('setPagers', book.pagers).catch(() => {})
  const thread = () => {
    if (client && !client.ended) return client
    client = new WorkerClient('logbook', { onEvent: warn })
    tellPagers()
    return client
  }
  onClose(() => client?.close())

  const hasLogChanged = changeDetector(logbookPath())
  let publishedPagers: unknown
  let revision = 0
  const publish = () => {
    const { pagers } = book
    const isBookNew = pagers !== publishedPagers
    publishedPagers = pagers
    if (isBookNew) {
      hub.publish('pagers', pagers)
      tellPagers()
    }
    if (hasLogChanged() || isBookNew) hub.publish('logbookRevision', ++revision)
  }
  const timer = setInterval(publish, POLL_MS)
  onClose(() => clearInterval(timer))
  publish()

  hub.handle(LOGBOOK_COMMANDS, {
    searchLogbook: ({ filter, start, count }) => thread().call('search', filter, start, count),
    listLogbook: ({ filter, unfolded, start, count }) =>
      thread().call('list', filter, unfolded, start, count),
    exportLogbook: ({ filter, format }) => thread().call('export', filter, format),
    archiveLogbook: async () => {
      const path = await thread().call('archive')
      publish()
      if (path) station.notify({ severity: 'info', text: `The old logbook is kept as ${path}` })
    },
    savePager: ({ pager, replaces }) => {
      book.save(pager, replaces)
      publish()
    },
    deletePager: ({ name }) => {
      book.delete(name)
      publish()
    },
    importPagers: async ({ path }) => {
      const report = book.merge(await readPagerFile(path))
      publish()
      return report
    },
    exportPagers: () => csvFile(pagerCsvLines(book.pagers)),
  })
}
