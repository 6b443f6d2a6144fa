import type { QueuedPage } from '@shared/api/station'
import type { SignalFormat } from '@shared/dsp/signal'
import { messageOf } from '@shared/base/errors'
import type { PagingSystem } from '@shared/paging/paging-system'
import type { Transmitter, TransmitterEvent } from '@shared/paging/transmitter'
import { findChannel } from '@shared/systems'
import { utcOffsetMinutes } from '../platform/local-time'
import { countTransmission, type PendingPage } from './pending-page'

export interface BankOptions {
  system: PagingSystem
  format: SignalFormat
  settings: object
  /** By channel. */
  memories: Map<string, unknown>
  onEvent(channel: string, event: TransmitterEvent): void
  onRefused(ticket: number, reason: string): void
}

/** One transmitter for each channel. It can start them afresh without losing a page. */
export class TransmitterBank {
  readonly transmitters = new Map<string, Transmitter>()
  private readonly pages = new Map<number, PendingPage>()
  private settings: object

  constructor(private readonly options: BankOptions) {
    this.settings = options.settings
  }

  /** Every page that was not finished is sent again from its start. */
  start(startUtcMs: number): void {
    const { system, format, memories } = this.options
    for (const [name, memory] of memories) {
      const transmitter = system.transmitter.create({
        format,
        channel: findChannel(name, system.name).channel,
        settings: this.settings,
        startUtcMs,
        utcOffsetMinutes,
        memory,
        emit: (event) => this.follow(name, event),
      })
      this.transmitters.set(name, transmitter)
    }
    for (const page of [...this.pages.values()]) this.enqueue(page)
  }

  /** Pages wait until the next `start`. */
  stop(): void {
    this.transmitters.clear()
  }

  enqueue(page: PendingPage): void {
    const { ticket, system, channel, request } = page
    if (system !== this.options.system.name) return
    try {
      this.transmitters.get(channel)?.enqueue(ticket, request)
      this.pages.set(ticket, page)
    } catch (error) {
      this.pages.delete(ticket)
      this.options.onRefused(ticket, messageOf(error))
    }
  }

  cancel(ticket: number): void {
    this.pages.delete(ticket)
    for (const transmitter of this.transmitters.values()) transmitter.cancel(ticket)
  }

  configure(settings: object): void {
    this.settings = settings
    for (const transmitter of this.transmitters.values()) transmitter.configure(settings)
  }

  queue(limit: number): QueuedPage[] {
    return [...this.transmitters]
      .flatMap(([channel, transmitter]) =>
        transmitter.queue(limit).map((entry) => ({ ...entry, channel })),
      )
      .sort((a, b) => a.waitSeconds - b.waitSeconds)
      .slice(0, limit)
  }

  private follow(channel: string, event: TransmitterEvent): void {
    if (event.kind === 'sent') countTransmission(this.pages.get(event.ticket))
    if (event.kind === 'finished') this.pages.delete(event.ticket)
    if (event.kind === 'remember') this.options.memories.set(channel, event.memory)
    this.options.onEvent(channel, event)
  }
}
