// What reports of a recording and of a live run have in common.
import { listInWords } from '@shared/base/words'
import type { PageMeasure } from '@shared/paging/offers/report'
import type { Diagnosis, ReceiverEvent } from '@shared/paging/receiver'
import { countPages } from '@shared/features/recordings/page-list'
import { findSystem } from '@shared/systems'
import { tablePart, type Column, type Section, type Statement } from '../report'
import { fixed } from '../wording'

export const MOST_LISTED_PAGES = 5000

function measuresOf(system: string): PageMeasure[] {
  const { snr, report } = findSystem(system)
  return [
    { field: 'snrDb', label: snr.label, unit: 'dB', decimals: 1 },
    { field: 'levelDb', label: 'Level', unit: 'dBFS', decimals: 1 },
    ...(report?.measures ?? []),
    { field: 'offsetHz', label: 'Carrier, from the centre', unit: 'Hz', decimals: 0 },
    { field: 'deviationHz', label: 'Deviation', unit: 'Hz', decimals: 0 },
    { field: 'clockPpm', label: 'Clock error', unit: 'ppm', decimals: 0 },
  ]
}

export function receptionVerdicts(pages: ReceiverEvent[], diagnoses: Diagnosis[]): Statement[] {
  const recipients = new Set(pages.map(({ recipient }) => recipient)).size
  const systems = systemsOf(pages).map((name) => findSystem(name).label)
  const whom = recipients === 1 ? 'one recipient' : `${recipients} recipients`
  const heard: Statement = {
    text: `${listInWords(systems)} decoded, to ${whom}: ${countPages(pages)}.`,
    tone: pages.some(({ damaged }) => damaged) ? 'neutral' : 'good',
  }
  return [
    pages.length > 0 ? heard : { text: 'No page was decoded.', tone: 'neutral' },
    ...diagnoses.map(({ problem, advice }): Statement => ({
      text: `${problem} ${advice}`,
      tone: pages.length > 0 ? 'neutral' : 'bad',
    })),
  ]
}

export function measurementSection(events: ReceiverEvent[]): Section {
  const pages = events.filter(({ kind }) => kind === 'page')
  const rows = systemsOf(pages).flatMap((system) =>
    measuresOf(system).flatMap(({ field, label, unit, decimals }) => {
      const values = pages
        .filter((page) => page.system === system)
        .map((page) => Reflect.get(page, field) as number)
        .filter(Number.isFinite)
        .sort((a, b) => a - b)
      if (values.length === 0) return []
      const figures = [0, values.length >> 1, values.length - 1].map((at) =>
        fixed(values[at], decimals),
      )
      return [[findSystem(system).label, `${label} (${unit})`, ...figures]]
    }),
  )
  const columns: Column[] = [
    { heading: 'System', share: 2 },
    { heading: 'Over all pages', share: 5 },
    ...['Least', 'Median', 'Most'].map((heading) => ({ heading, share: 1.5, isNumeric: true })),
  ]
  return {
    heading: 'Measurements',
    parts: tablePart(columns, rows),
  }
}

/** `clock` is the first column, which says when each page was heard. */
export function pageSection<Page extends ReceiverEvent>(
  pages: Page[],
  clock: Column & { cellOf(page: Page): string },
): Section {
  const listed = pages.slice(0, MOST_LISTED_PAGES)
  const hasText = listed.some((page) => contentOf(page) !== '')
  const columns: Column[] = [
    clock,
    { heading: 'System', share: 1.9 },
    { heading: 'Recipient', share: 1.7 },
    { heading: 'SNR (dB)', share: 1.3, isNumeric: true },
    { heading: 'Level (dBFS)', share: 1.8, isNumeric: true },
    ...(hasText ? [{ heading: 'Message', share: 6.6 }] : []),
  ]
  const rows = listed.map((page) => [
    clock.cellOf(page),
    [findSystem(page.system).label, page.channel].filter(Boolean).join(' '),
    page.recipient,
    fixed(page.snrDb, 1),
    fixed(page.levelDb, 1),
    ...(hasText
      ? [page.damaged ? { text: contentOf(page), tone: 'bad' as const } : contentOf(page)]
      : []),
  ])
  const parts = tablePart(columns, rows)
  if (listed.length < pages.length) {
    const text = `The first ${listed.length} of ${pages.length} pages are listed.`
    parts.unshift({ kind: 'paragraph', text })
  }
  return { heading: 'Pages', parts }
}

function contentOf({ kind, text, damaged }: ReceiverEvent): string {
  const remarks = [kind === 'call' && '(from its repeats together)', damaged && '(damaged)']
  return [text === '' ? '(no text)' : text, ...remarks].filter(Boolean).join(' ')
}

export function systemsOf(pages: ReceiverEvent[]): string[] {
  return [...new Set(pages.map(({ system }) => system))]
}
