import type { QueuedPage, QueueState } from '@shared/api/station'
import { UsageError } from '@shared/base/errors'
import { QUEUE_LIMIT, type PageSummary } from '@shared/paging/transmitter'
import { findChannel } from '@shared/systems'
import { validate } from '@shared/base/validate'
import { countTransmission, type PendingPage } from '../engine/pending-page'

const SHOWN_LENGTH = 100

/** Every page not yet fully sent. It outlives devices and engines, which only get copies. */
export class PageQueue {
  private readonly pages = new Map<number, PendingPage & { summary: PageSummary }>()
  private nextTicket = 1

  get length(): number {
    return this.pages.size
  }

  /** The channel is looked for in `ownSystem` first. */
  add(channelName: string, ownSystem: string, given: unknown): PendingPage {
    const { system, channel } = findChannel(channelName, ownSystem)
    const request = validate(system.transmitter.requestSchema, given)
    if (this.pages.size >= QUEUE_LIMIT) {
      throw new UsageError(`The queue is full: it holds at most ${QUEUE_LIMIT} pages`)
    }
    const page = { ticket: this.nextTicket++, system: system.name, channel: channel.name, request }
    this.pages.set(page.ticket, { ...page, summary: system.transmitter.summarise(request) })
    return page
  }

  countSent(ticket: number): void {
    countTransmission(this.pages.get(ticket))
  }

  remove(ticket: number): boolean {
    return this.pages.delete(ticket)
  }

  all(): PendingPage[] {
    return [...this.pages.values()]
  }

  /** First the pages that are leaving, then the engine's timetable, then what it does not hold. */
  state(leaving: number[], timetable: QueuedPage[]): QueueState {
    const onAir = leaving.flatMap((ticket) => {
      const page = this.pages.get(ticket)
      return page ? { ...page.summary, ticket, channel: page.channel, waitSeconds: 0 } : []
    })
    const isWaiting = ({ ticket }: QueuedPage) =>
      this.pages.has(ticket) && !leaving.includes(ticket)
    const entries: QueuedPage[] = [...onAir, ...timetable.filter(isWaiting)]
    const listed = new Set(entries.map(({ ticket }) => ticket))
    for (const { ticket, channel, summary } of this.pages.values()) {
      if (entries.length >= SHOWN_LENGTH) break
      if (!listed.has(ticket)) entries.push({ ...summary, ticket, channel })
    }
    return { length: this.pages.size, entries }
  }
}
