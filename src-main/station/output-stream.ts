import { DEVICE_SIMULATED } from '@shared/api/settings'
import type { SentEntry } from '@shared/api/station'
import type { Keying } from '@shared/paging/modulation'
import type { Departure, OutputEvent } from '../engine/engine-types'
import type { SampleRing } from '../hardware/devices/sample-ring'
import { BurstKeyer, type BurstKeyerOptions } from './burst-keyer'
import { Departures } from './departures'
import type { FrequencyPlan } from './frequency-plan'
import { memoryKey, type TransmitterMemory } from './transmitter-memory'

export interface PageListeners {
  onSent(entry: SentEntry): void
  onFinished(ticket: number): void
}

export interface OutputStreamOptions extends PageListeners, BurstKeyerOptions {
  plan: FrequencyPlan
  keying: Keying
  device: string
  ring: SampleRing
  memory: TransmitterMemory
  onChange(): void
}

/** One opening of the output, as the station follows it: what has left, and when to key. */
export class OutputStream {
  readonly departures: Departures
  readonly keyer?: BurstKeyer
  /** Whether the device is playing a signal, and not the silence between bursts. */
  isSending = false
  private readonly draining = new AbortController()

  constructor(readonly options: OutputStreamOptions) {
    const { ring, keying, ended } = options
    this.departures = new Departures(ring, (departure) => this.onDeparted(departure))
    ended.addEventListener('abort', () => this.draining.abort())
    if (keying === 'bursts')
      this.keyer = new BurstKeyer({ ...options, ended: this.draining.signal })
  }

  get isEnding(): boolean {
    return this.draining.signal.aborted
  }

  /** Begins no further burst, and resolves when the device has played up to `end`. */
  async drain(end: Promise<number>, limitMs: number): Promise<void> {
    this.draining.abort()
    await this.departures.drain(await end, limitMs, this.options.ended)
  }

  onEngineEvent(event: OutputEvent): void {
    const { memory, plan } = this.options
    if (event.type === 'departure') this.departures.add(event.departure, event.position)
    else if (event.type === 'burst-due') this.keyer?.onDue()
    else memory.remember(memoryKey(plan, event.channel), event.memory)
  }

  private onDeparted(departure: Departure): void {
    if (departure.kind === 'sent') return this.options.onSent(this.entryOf(departure))
    if (departure.kind === 'finished') return this.options.onFinished(departure.ticket)
    this.isSending = departure.kind === 'burst-start'
    if (this.isSending) this.keyer?.onStart()
    else this.keyer?.onEnd()
    this.options.onChange()
  }

  private entryOf(page: Extract<Departure, { kind: 'sent' }>): SentEntry {
    const { plan, device } = this.options
    const { ticket, recipient, text, time, duration, utcMs } = page
    const { name, frequencyHz, isReplaced } =
      plan.channels.find(({ name }) => name === page.channel) ?? plan.channels[0]
    const place = { channel: isReplaced ? undefined : name, frequencyHz }
    const output = { device, simulated: device === DEVICE_SIMULATED }
    const { system } = plan
    return { system, ticket, recipient, text, time, duration, ...place, utcMs, ...output }
  }
}
