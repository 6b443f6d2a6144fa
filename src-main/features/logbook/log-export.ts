import type { LogFormat, NamedEntry } from '@shared/features/logbook/entry'
import { BYTE_ORDER_MARK, CSV_LINE_END, csvLine, rounded, type Cell } from '../../files/store/csv'

const yesOrNo = (value?: boolean) => (value ? 'yes' : 'no')
const utcOf = ({ utcMs }: NamedEntry) => new Date(utcMs).toISOString()

const COLUMNS: Record<string, (entry: NamedEntry) => Cell> = {
  'Time (UTC)': utcOf,
  Direction: (entry) => entry.direction,
  Kind: (entry) => entry.kind,
  System: (entry) => entry.system,
  Channel: (entry) => entry.channel,
  'Frequency (Hz)': (entry) => entry.frequencyHz,
  ID: (entry) => entry.recipient,
  Name: (entry) => entry.name,
  Text: (entry) => entry.text,
  Damaged: (entry) => yesOrNo(entry.damaged),
  'SNR (dB)': (entry) => rounded(entry.snrDb, 1),
  'Level (dBFS)': (entry) => rounded(entry.levelDb, 1),
  Device: (entry) => entry.device,
  Simulated: (entry) => yesOrNo(entry.simulated),
}

/** Without their line ends. */
export function* exportLines(entries: Iterable<NamedEntry>, format: LogFormat): Generator<string> {
  if (format === 'csv') yield csvLine(Object.keys(COLUMNS))
  for (const entry of entries) {
    if (format === 'csv') yield csvLine(Object.values(COLUMNS).map((cellOf) => cellOf(entry)))
    else yield JSON.stringify({ utc: utcOf(entry), ...entry })
  }
}

/** The text of a file, piece by piece. */
export function* exportFile(entries: Iterable<NamedEntry>, format: LogFormat): Generator<string> {
  if (format === 'csv') yield BYTE_ORDER_MARK
  for (const line of exportLines(entries, format)) {
    yield line + (format === 'csv' ? CSV_LINE_END : '\n')
  }
}
