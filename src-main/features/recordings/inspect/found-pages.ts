import type { RecordedPage, Span } from '@shared/api/recordings'
import type { ReceiverEvent } from '@shared/paging/receiver'
import { liesIn, listPages } from '@shared/features/recordings/page-list'

export const MOST_EVENTS = 50_000
/** The whole list is sent each time, so a long one is sent less often. */
const PUBLISH_MS_PER_EVENT = 0.2

/** The pages of a recording, as decodings of all or of parts of it have found them. */
export class FoundPages {
  list: RecordedPage[] = []
  isOverflowing = false
  private events: RecordedPage[] = []
  private nextSerial = 0
  private publishedMs = 0

  constructor(private readonly onList: (pages: RecordedPage[]) => void) {}

  within(span: Span): RecordedPage[] {
    return this.list.filter((page) => liesIn(page, span))
  }

  forget(span: Span): void {
    this.events = this.events.filter((event) => !liesIn(event, span))
    this.isOverflowing = false
  }

  add(events: readonly ReceiverEvent[]): void {
    for (const event of events) {
      if (this.events.length >= MOST_EVENTS) this.isOverflowing = true
      else this.events.push({ ...event, serial: this.nextSerial++ })
    }
    const isDue = performance.now() - this.publishedMs > PUBLISH_MS_PER_EVENT * this.events.length
    if (events.length > 0 && isDue && !this.isOverflowing) this.publish()
  }

  publish(): void {
    this.list = listPages(this.events)
    this.onList(this.list)
    this.publishedMs = performance.now()
  }
}
