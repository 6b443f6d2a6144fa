import { ReusedBuffer } from '@shared/dsp/reused-buffer'
import { frameWidth } from '@shared/dsp/signal'
import type { PagingSystem } from '@shared/paging/paging-system'
import type { TransmitterEvent } from '@shared/paging/transmitter'
import { findSystem } from '@shared/systems'
import { Misadjustment } from '@shared/features/tune/misadjustment'
import type { TestSignal } from '@shared/features/tune/test-signal-schema'
import { TestTransmitter } from '@shared/features/tune/test-transmitter'
import { SampleRing } from '../hardware/devices/sample-ring'
import {
  OUTPUT_LEAD_SECONDS,
  type EngineEvent,
  type EngineReport,
  type LiveSettings,
  type TransmitSetup,
} from './engine-types'
import { OutputClock } from './output-clock'
import { SignalMonitor } from './signal-monitor'
import { laneFormat, TransmitLane } from './transmit-lane'
import { TransmitterBank } from './transmitter-bank'

const REPORTED_QUEUE_LENGTH = 100

/** Keeps the output's ring filled with the sum of all channels, or with a test signal. */
export class TransmitChain {
  readonly system: PagingSystem
  readonly bank: TransmitterBank
  readonly clock: OutputClock
  private readonly ring: SampleRing
  private readonly lanes = new Map<string, TransmitLane>()
  private readonly monitor: SignalMonitor
  private readonly sum = new ReusedBuffer()
  private settings: LiveSettings
  private test?: TestTransmitter
  /** In signal time: how far the lanes have got, and when the transmitters last started. */
  private renderedSeconds = 0
  private bankStartSeconds = 0

  constructor(
    readonly setup: TransmitSetup,
    private readonly emit: (event: EngineEvent) => void,
  ) {
    const { format, startUtcMs, settings, channels } = setup
    this.system = findSystem(setup.system)
    this.settings = settings
    this.ring = new SampleRing(setup.ring)
    this.monitor = new SignalMonitor(format)
    const disciplined = setup.hasOwnClock && this.system.transmitter.followsUtc
    this.clock = new OutputClock({ format, ring: this.ring, startUtcMs, disciplined })
    for (const { name, frequencyHz } of channels) {
      const offsetHz = frequencyHz - (format.centerHz ?? frequencyHz)
      const misadjustment = setup.simulated ? this.createMisadjustment() : undefined
      const options = { output: format, offsetHz, trimmable: disciplined, misadjustment }
      this.lanes.set(name, new TransmitLane(options))
    }
    this.bank = new TransmitterBank({
      system: this.system,
      format: laneFormat(format),
      settings: settings.transmitter,
      memories: new Map(channels.map(({ name, memory }) => [name, memory])),
      onEvent: (channel, event) => this.pass(channel, event),
      onRefused: (ticket, reason) => emit({ type: 'refused', ticket, reason }),
    })
    this.setTestSignal(setup.testSignal)
    for (const page of setup.pages) this.bank.enqueue(page)
  }

  /** Pages wait while a test signal is sent. */
  setTestSignal(signal: TestSignal | null): void {
    if (signal === null) {
      this.test = undefined
      return this.startBank()
    }
    const { system, format } = this.setup
    const settings = this.settings.transmitter
    this.test = new TestTransmitter({ format: laneFormat(format), system, settings, signal })
    this.bank.stop()
  }

  configure(settings: LiveSettings): void {
    this.settings = settings
    this.bank.configure(settings.transmitter)
    this.test?.configure(settings.transmitter)
    for (const lane of this.lanes.values()) {
      lane.misadjustment?.configure(settings.transmitter, settings.faults)
    }
  }

  report(): Pick<EngineReport, 'queue' | 'outputLevel' | 'clockErrorSeconds'> {
    return {
      queue: this.bank.queue(REPORTED_QUEUE_LENGTH),
      outputLevel: this.monitor.level(),
      clockErrorSeconds: this.clock.errorSeconds,
    }
  }

  /** Tops up the ring, and shows each new block to `onBlock`. */
  pump(onBlock: (samples: Float32Array) => void): void {
    this.followClock()
    const { format } = this.setup
    const leadLength = OUTPUT_LEAD_SECONDS * format.rateHz * frameWidth(format)
    // Counted in advance, so that a device which outruns us cannot hold the thread here.
    for (let missing = leadLength - this.ring.available; missing > 0;) {
      const block = this.nextBlock()
      this.ring.write(block)
      this.clock.countWritten(block.length)
      this.monitor.process(block)
      onBlock(block)
      missing -= block.length
    }
  }

  private createMisadjustment(): Misadjustment {
    const { format, system, settings } = this.setup
    const { transmitter, faults } = settings
    return new Misadjustment({ format: laneFormat(format), system, settings: transmitter, faults })
  }

  private startBank(): void {
    this.bankStartSeconds = this.renderedSeconds
    this.bank.start(this.clock.plannedUtcMs(this.renderedSeconds))
  }

  /** A jump cuts whatever is on the air, so the transmitters start afresh and send it again. */
  private followClock(): void {
    const jumpSeconds = this.clock.observe()
    if (jumpSeconds !== 0 && !this.test) this.startBank()
    for (const lane of this.lanes.values()) lane.trim(this.clock.trimPpm)
  }

  private pass(channel: string, event: TransmitterEvent): void {
    const seconds =
      event.kind === 'sent' ? this.bankStartSeconds + event.time : this.renderedSeconds
    const utcMs = this.clock.actualUtcMs(seconds)
    // The trimming of the clock lets the samples written drift from those rendered.
    const { format } = this.setup
    const writtenSeconds = this.ring.totalWritten / frameWidth(format) / format.rateHz
    const time = seconds + writtenSeconds - this.renderedSeconds
    const placed = event.kind === 'sent' ? { ...event, time } : event
    this.emit({ type: 'transmitter', channel, event: placed, utcMs })
  }

  private nextBlock(): Float32Array {
    const lanes = [...this.lanes]
    const blocks = lanes.map(([channel, lane], index) =>
      lane.next(this.test && index === 0 ? this.test : this.bank.transmitters.get(channel)),
    )
    this.renderedSeconds += lanes[0][1].blockSeconds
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
