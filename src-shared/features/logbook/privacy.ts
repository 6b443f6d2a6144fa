import type { LogEntry } from './entry'

/** Says where and to whom a page went, and nothing of what it held. */
const ENVELOPE = new Set([
  ...['direction', 'kind', 'system', 'recipient', 'channel', 'network', 'device'],
  ...['type', 'mode', 'phase'],
])

/** A system may give the content in further fields, so only figures and the envelope stay. */
export function withoutContent(entry: LogEntry): LogEntry {
  if (!entry.text) return entry
  const kept = Object.entries(entry).filter(
    ([name, value]) =>
      ENVELOPE.has(name) || typeof value === 'number' || typeof value === 'boolean',
  )
  return { ...(Object.fromEntries(kept) as LogEntry), textWithheld: true }
}
