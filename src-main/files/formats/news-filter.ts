import type { ReceiverEvent } from '@shared/paging/receiver'

const REMEMBERED_PAGES = 64

/** For lists that people read: passes every page, but a call only if none of its pages was heard. */
export function newsFilter(): (event: ReceiverEvent) => boolean {
  const pages: ReceiverEvent[] = []
  return (event) => {
    if (event.kind === 'call') return !pages.some((page) => isPartOf(page, event))
    if (pages.push(event) > REMEMBERED_PAGES) pages.shift()
    return true
  }
}

function isPartOf(page: ReceiverEvent, call: ReceiverEvent): boolean {
  const overlaps = page.time + page.duration > call.time && page.time < call.time + call.duration
  return overlaps && page.recipient === call.recipient && page.channel === call.channel
}
