import { neighbourOf } from '@shared/paging/neighbour'
import { SimulatedAir, type SnrReference } from '@shared/air/simulated-air'
import type { OfSystem, SpectrumFrame } from '@shared/api/station'
import { Decoder } from '@shared/systems/decoder'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import { snrReferenceOf, type PagingSystem } from '@shared/paging/paging-system'
import type { ReceiverEvent } from '@shared/paging/receiver'
import { findSystem } from '@shared/systems'
import { SampleRing } from '../hardware/devices/sample-ring'
import type { EngineEvent, EngineReport, LiveSettings, ReceiveSetup } from './engine-types'
import { SignalMonitor } from './signal-monitor'
import { TunedPager } from './tuned-pager'

const BLOCK_SECONDS = 0.02
/** A backlog is worked off in portions, so that commands and the output get their turn. */
const LONGEST_TURN_MS = 40

/** Takes the input's samples through the air, the decoder, the pager and the monitor. */
export class ReceiveChain {
  readonly system: PagingSystem
  private readonly ring: SampleRing
  private readonly block: Float32Array
  private readonly air?: SimulatedAir
  private readonly decoder: Decoder
  private readonly pager?: TunedPager
  private lastingValues?: unknown[]

  /** A chain that takes over a running stream is given its `monitor`, and with it the time. */
  constructor(
    readonly setup: ReceiveSetup,
    emit: (event: EngineEvent) => void,
    readonly monitor = new SignalMonitor(setup.format),
  ) {
    const { format, settings, window, simulated, shiftHz, frequencyHz } = setup
    this.system = findSystem(setup.system)
    this.ring = new SampleRing(setup.ring)
    this.block = new Float32Array(Math.ceil(BLOCK_SECONDS * format.rateHz) * frameWidth(format))
    const startSeconds = monitor.seconds
    this.decoder = new Decoder({
      format: { ...format, centerHz: format.centerHz ?? frequencyHz },
      shiftHz,
      system: setup.system,
      settings: settings.receivers,
      // The simulated air carries only what the station itself sends.
      hearOthers: !simulated,
      watchOthers: format.kind === 'audio' || setup.hasEverySystem,
      inspecting: window !== undefined,
      emit: (event) => {
        const time = startSeconds + event.time
        emit({
          type: 'heard',
          event: { ...placed(event, format), time },
          utcMs: this.utcMsAt(time),
        })
      },
    })
    if (simulated) {
      const reference = this.snrReference(settings)
      const neighbour = neighbourOf(this.system, settings.transmitter)
      this.air = new SimulatedAir({ format, settings: settings.air, reference, neighbour })
    }
    if (window) {
      this.pager = new TunedPager({
        system: this.system,
        settings: settings.pager,
        input: { ...format, centerHz: format.centerHz ?? frequencyHz },
        frequencyHz: window.pagerFrequencyHz,
      })
    }
  }

  configure(settings: LiveSettings): void {
    this.air?.configure(settings.air, this.snrReference(settings))
    for (const [name, own] of Object.entries(settings.receivers)) this.decoder.configure(name, own)
    this.pager?.pager.configure(settings.pager)
  }

  /** Works on what has arrived, and shows each block to `onBlock`. */
  pump(onBlock: (samples: Float32Array) => void): void {
    const endMs = performance.now() + LONGEST_TURN_MS
    while (this.ring.available > 0 && performance.now() < endMs) onBlock(this.nextBlock())
  }

  finish(onBlock: (samples: Float32Array) => void): void {
    const lastLength = this.ring.totalWritten
    while (this.ring.totalRead < lastLength) onBlock(this.nextBlock())
    this.decoder.finish()
  }

  acknowledgePager(): void {
    this.pager?.pager.acknowledge()
  }

  spectrum(size?: number): SpectrumFrame {
    return { ...this.monitor.spectrum(size), utcMs: this.utcMsAt(this.monitor.seconds) }
  }

  /** The lasting part comes only when it has changed. */
  inspection(): { time: number; moving: OfSystem<object>; lasting?: OfSystem<object> } | undefined {
    const { name: system, receiver } = this.system
    const whole = this.decoder.inspect(system)
    if (!whole) return undefined
    const fields: [string, unknown][] = Object.entries(whole)
    const lasting = fields.filter(([name]) => receiver.lastingFields?.includes(name))
    const moving = fields.filter((field) => !lasting.includes(field))
    const isKnown = this.lastingValues?.every((value, index) => value === lasting[index][1])
    this.lastingValues = lasting.map(([, value]) => value)
    return {
      time: this.monitor.seconds,
      moving: { system, data: Object.fromEntries(moving) },
      lasting: isKnown ? undefined : { system, data: Object.fromEntries(lasting) },
    }
  }

  report(): Omit<EngineReport, 'queue'> {
    return {
      level: this.monitor.level(),
      diagnoses: this.decoder.diagnose(),
      pager: this.pager && { system: this.system.name, data: this.pager.pager.state() },
    }
  }

  /** Counted back from now, so that neither a device's drift nor a stepped clock adds up. */
  private utcMsAt(seconds: number): number {
    const { format } = this.setup
    const arrivedSeconds = this.ring.totalWritten / frameWidth(format) / format.rateHz
    return Date.now() - 1000 * (arrivedSeconds - seconds)
  }

  private nextBlock(): Float32Array {
    const arrived = this.ring.read(this.block)
    const samples = this.decoder.process(this.air?.process(arrived) ?? arrived)
    this.pager?.process(samples)
    this.monitor.process(samples)
    return samples
  }

  private snrReference(settings: LiveSettings): SnrReference {
    const { format, channelCount } = this.setup
    const alone = snrReferenceOf(this.system, format.kind, settings.transmitter)
    // Channels that are sent together share the amplitude.
    return { ...alone, signalPower: alone.signalPower / channelCount ** 2 }
  }
}

/** A page that was found off every channel is given the frequency of its carrier. */
function placed(event: ReceiverEvent, { centerHz }: SignalFormat): ReceiverEvent {
  const { frequencyHz, offsetHz } = event
  if (frequencyHz !== undefined || offsetHz === undefined || centerHz === undefined) return event
  return { ...event, frequencyHz: Math.round(centerHz + offsetHz) }
}
