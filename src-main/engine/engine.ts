import type { TestSignal } from '@shared/features/tune/test-signal-schema'
import type { Direction } from '../hardware/devices/device'
import { SampleRing } from '../hardware/devices/sample-ring'
import type {
  EngineEvent,
  LiveSettings,
  LoudspeakerSetup,
  ReceiveSetup,
  TransmitSetup,
  TunedReception,
} from './engine-types'
import { Loudspeaker } from './loudspeaker'
import type { PendingPage } from './pending-page'
import { ReceiveChain } from './receive-chain'
import { TransmitChain } from './transmit-chain'

const PUMP_INTERVAL_MS = 10
const REPORT_INTERVAL_MS = 100

/** All live DSP, in a thread of its own. Samples come and go through shared rings. */
export class Engine {
  private transmit?: TransmitChain
  private receive?: ReceiveChain
  private loudspeaker?: Loudspeaker
  private settings?: LiveSettings
  private readonly taps: Record<Direction, SampleRing[]> = { input: [], output: [] }
  private readonly streamLengths: Record<Direction, number> = { input: 0, output: 0 }

  constructor(private readonly emit: (event: EngineEvent) => void) {
    setInterval(() => this.pump(), PUMP_INTERVAL_MS)
    setInterval(() => this.report(), REPORT_INTERVAL_MS)
  }

  /** When this returns, the ring is filled. */
  startOutput(setup: TransmitSetup): void {
    this.streamLengths.output = 0
    this.transmit = new TransmitChain(setup, this.emit)
    this.settings = setup.settings
    this.tuneLoudspeaker()
    this.pump()
  }

  startInput(setup: ReceiveSetup): void {
    this.streamLengths.input = 0
    this.receive = new ReceiveChain(setup, this.emit)
    this.settings = setup.settings
    this.tuneLoudspeaker()
  }

  /** Listens elsewhere in the same stream, whose clock and taps go on. */
  retuneInput(tuned: TunedReception): void {
    const { receive } = this
    if (!receive) return
    receive.finish((samples) => this.feedTaps('input', samples))
    this.receive = new ReceiveChain({ ...receive.setup, ...tuned }, this.emit, receive.monitor)
    this.settings = tuned.settings
    this.tuneLoudspeaker()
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
    this.settings = settings
    this.tuneLoudspeaker()
  }

  setLoudspeaker(setup: LoudspeakerSetup | undefined): void {
    this.loudspeaker = setup && new Loudspeaker(setup)
    this.tuneLoudspeaker()
  }

  setTestSignal(signal: TestSignal | null): void {
    this.transmit?.setTestSignal(signal)
  }

  /** The radio is keyed for the burst that is due. */
  clearBurst(): void {
    this.transmit?.gate.clear()
  }

  /** Silence follows. Returns the position in the ring at which the signal ends. */
  endSignal(): number {
    return this.transmit?.end() ?? 0
  }

  setOutputLatency(seconds: number): void {
    if (this.transmit) this.transmit.clock.latencySeconds = seconds
  }

  /** Its answer shows that the engine is up. */
  ping(): void {}

  enqueue(page: PendingPage): void {
    this.transmit?.source.bank.enqueue(page)
  }

  cancel(tickets: number[]): void {
    for (const ticket of tickets) this.transmit?.source.bank.cancel(ticket)
  }

  acknowledgePager(): void {
    this.receive?.acknowledgePager()
  }

  spectrum(size?: number) {
    return this.receive?.spectrum(size)
  }

  inspection() {
    return this.receive?.inspection()
  }

  private pump(): void {
    this.transmit?.pump((samples) => this.feedTaps('output', samples))
    this.receive?.pump((samples) => this.feedTaps('input', samples))
  }

  private feedTaps(direction: Direction, samples: Float32Array): void {
    const streamLength = (this.streamLengths[direction] += samples.length)
    for (const ring of this.taps[direction]) ring.writeCopy(samples, streamLength)
    if (this.loudspeaker?.setup.source === direction) this.loudspeaker.play(samples)
  }

  private tuneLoudspeaker(): void {
    const { loudspeaker, settings } = this
    const chain = loudspeaker?.setup.source === 'input' ? this.receive : this.transmit
    if (!loudspeaker || !chain || !settings) return
    const { format, frequencyHz } = chain.setup
    loudspeaker.tune(format, frequencyHz, chain.system.transmitter.carrier(settings.transmitter))
  }

  private report(): void {
    const report = {
      diagnoses: [],
      queue: [],
      ...this.receive?.report(),
      ...this.transmit?.state(),
    }
    this.emit({ type: 'report', report })
  }
}
