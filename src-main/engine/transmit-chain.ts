import { ReusedBuffer } from '@shared/dsp/reused-buffer'
import { frameWidth } from '@shared/dsp/signal'
import type { PagingSystem } from '@shared/paging/paging-system'
import { findSystem } from '@shared/systems'
import { Misadjustment } from '@shared/features/tune/misadjustment'
import type { TestSignal } from '@shared/features/tune/test-signal-schema'
import { SampleRing } from '../hardware/devices/sample-ring'
import { BurstGate } from './burst-gate'
import type {
  Departure,
  EngineEvent,
  EngineReport,
  LiveSettings,
  TransmitSetup,
} from './engine-types'
import { OutputClock } from './output-clock'
import { SignalMonitor } from './signal-monitor'
import { SignalSource, type PageEvent, type SourceBlock } from './signal-source'
import { laneFormat, TransmitLane } from './transmit-lane'

/** The engine keeps this much signal ready for the output device. */
const OUTPUT_LEAD_SECONDS = 0.3
const REPORTED_QUEUE_LENGTH = 100

/** Keeps the output's ring filled: source, burst gate, one lane for each channel, and their sum. */
export class TransmitChain {
  readonly system: PagingSystem
  readonly source: SignalSource
  readonly gate: BurstGate<SourceBlock>
  readonly clock: OutputClock
  private readonly ring: SampleRing
  private readonly lanes: TransmitLane[]
  private readonly monitor: SignalMonitor
  private readonly sum = new ReusedBuffer()
  /** How far the lanes have got, in signal time. */
  private renderedSeconds = 0
  private lastPageEnd = 0
  private knownUnderruns = 0
  private isInBurst = false
  private hasEnded = false

  constructor(
    readonly setup: TransmitSetup,
    private readonly emit: (event: EngineEvent) => void,
  ) {
    const { format, startUtcMs, channels } = setup
    this.system = findSystem(setup.system)
    this.ring = new SampleRing(setup.ring)
    this.monitor = new SignalMonitor(format)
    const disciplined = setup.hasOwnClock && this.system.transmitter.followsUtc
    this.clock = new OutputClock({ format, ring: this.ring, startUtcMs, disciplined })
    this.lanes = channels.map(({ frequencyHz }) => {
      const offsetHz = frequencyHz - (format.centerHz ?? frequencyHz)
      const hasSimulatedRadio = setup.simulated && format.kind === 'iq'
      const misadjustment = hasSimulatedRadio ? this.createMisadjustment() : undefined
      return new TransmitLane({ output: format, offsetHz, trimmable: disciplined, misadjustment })
    })
    const { blockLength, blockSeconds } = this.lanes[0]
    this.source = new SignalSource({ system: this.system, setup, blockLength, emit })
    this.gate = new BurstGate({
      blockSeconds,
      waits: setup.waitsForRadio,
      make: () => this.source.make(),
      skip: (block) => this.report(block),
      onBurstDue: () => emit({ type: 'burst-due' }),
    })
    this.setTestSignal(setup.testSignal)
    for (const page of setup.pages) this.source.bank.enqueue(page)
  }

  setTestSignal(signal: TestSignal | null): void {
    if (signal) this.source.startTest(signal)
    else this.startPages()
  }

  configure({ transmitter, faults }: LiveSettings): void {
    this.source.configure(transmitter)
    for (const lane of this.lanes) lane.misadjustment?.configure(transmitter, faults)
  }

  /** Only silence follows. Returns the position in the ring at which the signal ends. */
  end(): number {
    this.hasEnded = true
    return this.positionOf(this.renderedSeconds)
  }

  state(): Pick<EngineReport, 'queue' | 'outputLevel' | 'clockErrorSeconds'> {
    return {
      queue: this.source.bank.queue(REPORTED_QUEUE_LENGTH),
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
      const block = this.hasEnded ? undefined : this.gate.next()
      const samples = this.mix(block)
      // Told first: once in the ring, a page may leave even if this thread dies.
      this.followBursts(block?.isSignal ?? false)
      if (block) this.report(block)
      this.ring.write(samples)
      this.clock.countWritten(samples.length)
      this.renderedSeconds += this.lanes[0].blockSeconds
      this.monitor.process(samples)
      onBlock(samples)
      missing -= samples.length
    }
  }

  private createMisadjustment(): Misadjustment {
    const { format, system, settings } = this.setup
    const { transmitter, faults } = settings
    return new Misadjustment({ format: laneFormat(format), system, settings: transmitter, faults })
  }

  private startPages(): void {
    const { madeSeconds } = this.gate
    this.source.startPages(madeSeconds, this.clock.plannedUtcMs(madeSeconds))
  }

  /** A jump or a gap cuts whatever is on the air, so the transmitters start afresh and send it again. */
  private followClock(): void {
    const jumpSeconds = this.clock.observe()
    const { available, underruns } = this.ring
    const hasRunDry = available === 0 && underruns > this.knownUnderruns
    this.knownUnderruns = underruns
    if ((jumpSeconds !== 0 || hasRunDry) && !this.source.isTesting) this.startPages()
    for (const lane of this.lanes) lane.trim(this.clock.trimPpm)
  }

  private mix(block: SourceBlock | undefined): Float32Array {
    const parts = this.lanes.map((lane, index) => lane.next(block?.samples[index]))
    if (parts.length === 1) return parts[0]
    // Each channel gets an equal share of full scale, so the sum never clips.
    const share = 1 / parts.length
    const sum = this.sum.take(parts[0].length).fill(0)
    for (const part of parts) {
      for (let n = 0; n < sum.length; n++) sum[n] += share * part[n]
    }
    return sum
  }

  private followBursts(isSignal: boolean): void {
    if (isSignal === this.isInBurst) return
    this.isInBurst = isSignal
    const kind = isSignal ? 'burst-start' : 'burst-end'
    this.depart({ kind }, this.positionOf(this.renderedSeconds))
  }

  /** The block's samples stay valid until the source makes the next. */
  private report(block: SourceBlock): void {
    for (const pageEvent of block.events) this.reportPage(pageEvent)
    this.source.recycle(block)
  }

  private reportPage({ channel, event }: PageEvent): void {
    if (event.kind === 'finished') return this.depart(event, this.lastPageEnd)
    const seconds = event.time + this.gate.delaySeconds
    const placed = { time: this.outputSecondsOf(seconds), utcMs: this.clock.actualUtcMs(seconds) }
    this.lastPageEnd = this.positionOf(seconds + event.duration)
    this.depart({ ...event, ...placed, channel }, this.lastPageEnd)
  }

  private depart(departure: Departure, position: number): void {
    this.emit({ type: 'departure', departure, position })
  }

  /** The trimming of the clock lets the samples written drift from those rendered. */
  private outputSecondsOf(signalSeconds: number): number {
    const { format } = this.setup
    const writtenSeconds = this.ring.totalWritten / frameWidth(format) / format.rateHz
    return signalSeconds - this.renderedSeconds + writtenSeconds + this.lanes[0].delaySeconds
  }

  private positionOf(signalSeconds: number): number {
    const { format } = this.setup
    return Math.round(this.outputSecondsOf(signalSeconds) * format.rateHz) * frameWidth(format)
  }
}
