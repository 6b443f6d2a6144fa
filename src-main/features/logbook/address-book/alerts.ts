import type { Station } from '../../../station/station'
import type { AddressBook } from './address-book'

/** The same page within this time is a repeat. */
const REPEAT_MS = 30_000
const LONGEST_QUOTE = 160

/** Tells the user when a pager with an alert is heard: once, not for each repeat. */
export function raiseAlerts(station: Station, book: AddressBook, onAlert?: () => void): void {
  const latestByName = new Map<string, { page: string; utcMs: number }>()
  station.on('heard', (heard) => {
    const { recipient, text = '', utcMs } = heard
    const page = `${recipient} ${text}`
    for (const { name, alert } of book.directory.pagersOf(heard)) {
      if (!alert) continue
      const latest = latestByName.get(name)
      if (latest?.page === page && Math.abs(utcMs - latest.utcMs) < REPEAT_MS) continue
      latestByName.set(name, { page, utcMs })
      const time = new Date(utcMs).toLocaleTimeString('en-GB')
      const quote = text && `: ${text.slice(0, LONGEST_QUOTE)}`
      station.notify({
        severity: 'warning',
        text: `${name} (${recipient}) was paged at ${time}${quote}`,
      })
      onAlert?.()
    }
  })
}
