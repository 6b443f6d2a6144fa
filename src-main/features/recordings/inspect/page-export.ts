import type { RecordedPage } from '@shared/api/recordings'
import { csvFile, csvLine, rounded, type Cell } from '../../../files/store/csv'

const COLUMNS: Record<string, (page: RecordedPage) => Cell> = {
  'Time (s)': (page) => rounded(page.time, 3),
  Kind: (page) => page.kind,
  System: (page) => page.system,
  Channel: (page) => page.channel,
  ID: (page) => page.recipient,
  Text: (page) => page.text,
  Damaged: (page) => (page.damaged ? 'yes' : 'no'),
  'SNR (dB)': (page) => rounded(page.snrDb, 1),
  'Level (dBFS)': (page) => rounded(page.levelDb, 1),
}

export function exportPages(pages: readonly RecordedPage[]): string {
  const rows = pages.map((page) => Object.values(COLUMNS).map((cellOf) => cellOf(page)))
  return csvFile([Object.keys(COLUMNS), ...rows].map(csvLine))
}
