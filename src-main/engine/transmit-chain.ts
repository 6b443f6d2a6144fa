import type { QueuedPage } from '@shared/api/station'
import { ReusedBuffer } from '@shared/dsp/reused-buffer'
import { frameWidth } from '@shared/dsp/signal'
import { messageOf } from '@shared/errors'
import type { PagingSystem } from '@shared/paging/paging-system'
import type { Transmitter } from '@shared/paging/transmitter'
import { findChannel, findSystem } from '@shared/systems'
import { SampleRing } from '../devices/sample-ring'
import { utcOffsetMinutes } from '../platform/local-time'
import {
  OUTPUT_LEAD_SECONDS,
  type EngineEvent,
  type LiveSettings,
  type PendingPage,
  type TransmitSetup,
} from './engine-types'
import { laneFormat, TransmitLane } from './transmit-lane'

/** Runs one transmitter for each channel, and keeps the output's ring filled with their sum. */
export class TransmitChain {
  readonly system: PagingSystem
  private readonly ring: SampleRing
  private readonly leadLength: number
  private readonly channels = new Map<string, { transmitter: Transmitter; lane: TransmitLane }>()
  private readonly sum = new ReusedBuffer()

  constructor(
    setup: TransmitSetup,
    private readonly emit: (event: EngineEvent) => void,
  ) {
    const { format, startUtcMs } = setup
    this.system = findSystem(setup.system)
    this.ring = new SampleRing(setup.ring)
    this.leadLength = OUTPUT_LEAD_SECONDS * format.rateHz * frameWidth(format)
    for (const { name, frequencyHz, memory } of setup.channels) {
      const transmitter = this.system.transmitter.create({
        format: laneFormat(format),
        channel: findChannel(name).channel,
        settings: setup.settings.transmitter,
        startUtcMs,
        utcOffsetMinutes,
        memory,
        emit: (event) => emit({ type: 'transmitter', channel: name, event }),
      })
      const lane = new TransmitLane(format, frequencyHz - (format.centerHz ?? frequencyHz))
      this.channels.set(name, { transmitter, lane })
    }
    for (const page of setup.pages) this.enqueue(page)
  }

  enqueue({ ticket, channel, request }: PendingPage): void {
    try {
      this.channels.get(channel)?.transmitter.enqueue(ticket, request)
    } catch (error) {
      this.emit({ type: 'refused', ticket, reason: messageOf(error) })
    }
  }

  cancel(ticket: number): void {
    for (const { transmitter } of this.channels.values()) transmitter.cancel(ticket)
  }

  configure(settings: LiveSettings): void {
    for (const { transmitter } of this.channels.values()) {
      transmitter.configure(settings.transmitter)
    }
  }

  queue(limit: number): QueuedPage[] {
    return [...this.channels]
      .flatMap(([channel, { transmitter }]) =>
        transmitter.queue(limit).map((entry) => ({ ...entry, channel })),
      )
      .sort((a, b) => a.waitSeconds - b.waitSeconds)
      .slice(0, limit)
  }

  /** Tops up the ring, and shows each new block to `onBlock`. */
  pump(onBlock: (samples: Float32Array) => void): void {
    // Counted in advance, so that a device which outruns us cannot hold the thread here.
    for (let missing = this.leadLength - this.ring.available; missing > 0;) {
      const block = this.nextBlock()
      this.ring.write(block)
      onBlock(block)
      missing -= block.length
    }
  }

  private nextBlock(): Float32Array {
    const blocks = [...this.channels.values()].map(({ transmitter, lane }) =>
      lane.next(transmitter),
    )
    if (blocks.length === 1) return blocks[0]
    // Each channel gets an equal share of full scale, so the sum never clips.
    const share = 1 / blocks.length
    const sum = this.sum.take(blocks[0].length).fill(0)
    for (const block of blocks) {
      for (let n = 0; n < sum.length; n++) sum[n] += share * block[n]
    }
    return sum
  }
}
