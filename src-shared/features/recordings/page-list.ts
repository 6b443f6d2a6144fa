import type { ReceiverEvent } from '../../paging/receiver'
import type { Annotation, Span } from './span'

/** Two decodings of one transmission place it this close together. */
const SAME_PAGE_SECONDS = 0.3

export const endOf = ({ time, duration }: ReceiverEvent) => time + duration

/** By its middle, so that a page belongs to just one of two adjoining spans. */
export function liesIn({ time, duration }: ReceiverEvent, [from, to]: Span): boolean {
  return time + duration / 2 >= from && time + duration / 2 < to
}

/** Returns a test of whether any of these pages is for a recipient and starts within a span. */
function pageFinder(events: readonly ReceiverEvent[]) {
  const timesByRecipient = new Map<string, number[]>()
  for (const { kind, recipient, time } of events) {
    const times = timesByRecipient.get(recipient) ?? []
    if (kind === 'page') times.push(time)
    timesByRecipient.set(recipient, times)
  }
  return (recipient: string, [from, to]: Span) =>
    (timesByRecipient.get(recipient) ?? []).some(
      (time) => time > from - SAME_PAGE_SECONDS && time < to + SAME_PAGE_SECONDS,
    )
}

/** In the order of their times. A call is worth a line only if none of its repeats was read. */
export function listPages<Event extends ReceiverEvent>(events: readonly Event[]): Event[] {
  const hasPage = pageFinder(events)
  return events
    .filter(
      (event) => event.kind === 'page' || !hasPage(event.recipient, [event.time, endOf(event)]),
    )
    .sort((a, b) => a.time - b.time)
}

/** Leaves out the annotations that only repeat a page, as those of our own recordings do. */
export function besidesPages(
  annotations: readonly Annotation[],
  pages: readonly ReceiverEvent[],
  rateHz: number,
): Annotation[] {
  const hasPage = pageFinder(pages)
  return annotations.filter(
    ({ label = '', startFrame }) => !hasPage(label, [startFrame / rateHz, startFrame / rateHz]),
  )
}

/** The part of an annotation that lies in a stretch of frames, counted from that stretch's start. */
export function cropAnnotation(annotation: Annotation, first: number, end: number): Annotation[] {
  const { startFrame, frameCount } = annotation
  const from = Math.max(startFrame, first)
  const to = Math.min(startFrame + (frameCount ?? 0), end)
  const isInside = frameCount ? to > from : startFrame >= first && startFrame < end
  if (!isInside) return []
  return [{ ...annotation, startFrame: from - first, frameCount: frameCount && to - from }]
}

export function countPages(events: readonly ReceiverEvent[]): string {
  const count = (number: number, word: string) => `${number} ${word}${number === 1 ? '' : 's'}`
  const callCount = events.filter(({ kind }) => kind === 'call').length
  const damagedCount = events.filter(({ damaged }) => damaged).length
  return [
    count(events.length - callCount, 'page'),
    ...(callCount > 0 ? [count(callCount, 'call')] : []),
    ...(damagedCount > 0 ? [`${damagedCount} damaged`] : []),
  ].join(', ')
}

export type PageStart = Pick<ReceiverEvent, 'recipient' | 'time'>

export function isSamePage(one: PageStart, other: PageStart): boolean {
  return one.recipient === other.recipient && Math.abs(one.time - other.time) < SAME_PAGE_SECONDS
}
