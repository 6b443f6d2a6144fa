import { SampleRing } from '../devices/sample-ring'
import type {
  Direction,
  EngineEvent,
  LiveSettings,
  PendingPage,
  ReceiveSetup,
  TransmitSetup,
} from './engine-types'
import { ReceiveChain } from './receive-chain'
import { TransmitChain } from './transmit-chain'

const PUMP_INTERVAL_MS = 10
const REPORT_INTERVAL_MS = 100
const REPORTED_QUEUE_LENGTH = 100

/** All live DSP, in a thread of its own. Samples come and go through shared rings. */
export class Engine {
  private transmit?: TransmitChain
  private receive?: ReceiveChain
  private readonly taps: Record<Direction, SampleRing[]> = { input: [], output: [] }

  constructor(private readonly emit: (event: EngineEvent) => void) {
    setInterval(() => this.pump(), PUMP_INTERVAL_MS)
    setInterval(() => this.report(), REPORT_INTERVAL_MS)
  }

  /** When this returns, the ring is filled. */
  startOutput(setup: TransmitSetup): void {
    this.transmit = new TransmitChain(setup, this.emit)
    this.pump()
  }

  startInput(setup: ReceiveSetup): void {
    this.receive = new ReceiveChain(setup, this.emit)
  }

  stopStream(direction: Direction): void {
    if (direction === 'output') {
      this.transmit = undefined
    } else {
      this.receive?.finish((samples) => this.feedTaps('input', samples))
      this.receive = undefined
    }
    this.taps[direction] = []
  }

  /** Each of these rings gets a copy of the stream from now on. */
  setTaps(direction: Direction, rings: SharedArrayBuffer[]): void {
    this.taps[direction] = rings.map((memory) => new SampleRing(memory))
  }

  configure(system: string, settings: LiveSettings): void {
    if (this.transmit?.system.name === system) this.transmit.configure(settings)
    if (this.receive?.system.name === system) this.receive.configure(settings)
  }

  enqueue(page: PendingPage): void {
    this.transmit?.enqueue(page)
  }

  cancel(tickets: number[]): void {
    for (const ticket of tickets) this.transmit?.cancel(ticket)
  }

  acknowledgePager(): void {
    this.receive?.acknowledgePager()
  }

  spectrum() {
    return this.receive?.spectrum()
  }

  inspection() {
    return this.receive?.inspection()
  }

  private pump(): void {
    this.transmit?.pump((samples) => this.feedTaps('output', samples))
    this.receive?.pump((samples) => this.feedTaps('input', samples))
  }

  private feedTaps(direction: Direction, samples: Float32Array): void {
    for (const ring of this.taps[direction]) ring.write(samples)
  }

  private report(): void {
    const queue = this.transmit?.queue(REPORTED_QUEUE_LENGTH) ?? []
    this.emit({ type: 'report', report: { diagnoses: [], ...this.receive?.report(), queue } })
  }
}
