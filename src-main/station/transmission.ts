import { DEVICE_OFF, DEVICE_SIMULATED, type Settings } from '@shared/api/settings'
import type { LinkState } from '@shared/api/station'
import type { SignalFormat } from '@shared/dsp/signal'
import { UsageError } from '@shared/errors'
import { CHANNEL_SPACING_HZ } from '@shared/paging/channel'
import { setTimeout as sleep } from 'node:timers/promises'
import type { TunedChannel } from '../engine/engine-types'
import { DeviceLink, type LinkPlan } from './device-link'
import type { PageQueue } from './page-queue'
import { detachStream, liveSettingsOf, type StationParts } from './station-parts'
import { memoryKey, type TransmitterMemory } from './transmitter-memory'
import { tuningOf, type Tuning } from './tuning'

/** The engine's time to fill the ring, before the first sample is due. */
const START_DELAY_MS = 200

/** The settings that cannot change without opening the output anew, and so disarming. */
export function transmissionKey(settings: Settings): unknown {
  return [settings.output, settings.outputSettings, tuningOf(settings)]
}

/** What the engine is sending, or last sent. */
export interface OutputStream {
  tuning: Tuning
  startUtcMs: number
  simulated: boolean
}

/** The station's sending half. An output that can radiate is open only while armed. */
export class Transmission {
  stream?: OutputStream
  private readonly link: DeviceLink

  constructor(
    private readonly parts: StationParts,
    private readonly queue: PageQueue,
    private readonly memory: TransmitterMemory,
  ) {
    this.link = new DeviceLink({
      detach: () => detachStream(parts, 'output'),
      onChange: () => parts.changed(),
      onLost: (cause) => {
        const text = `The output is lost: ${cause.message}. Queued pages are kept.`
        parts.notify({ severity: 'error', text })
      },
    })
  }

  get state(): LinkState {
    return this.link.state
  }

  get needsArming(): boolean {
    return this.parts.devices.radiates(this.parts.settings().output)
  }

  get active(): boolean {
    return this.state.phase === 'opening' || this.state.phase === 'running'
  }

  /** Being armed is no flag of its own, so it cannot outlive the transmission. */
  get armed(): boolean {
    return this.needsArming && this.active
  }

  async arm(): Promise<void> {
    if (this.parts.settings().output === DEVICE_OFF) {
      throw new UsageError('There is no output: choose one first')
    }
    if (!this.active) await this.link.open(this.plan())
  }

  /** Starts the output if that needs no arming. */
  async resume(): Promise<void> {
    if (!this.needsArming && this.parts.settings().output !== DEVICE_OFF) await this.arm()
  }

  stop(): Promise<void> {
    return this.link.close()
  }

  private plan(): LinkPlan {
    const { engine, devices, taps } = this.parts
    const settings = this.parts.settings()
    const { output: address, outputSettings } = settings
    const tuning = tuningOf(settings)
    const { system, channels, band } = tuning
    return {
      address,
      open: (onLost) =>
        devices.open('output', { address, ...band, settings: outputSettings, onLost }),
      attach: async ({ format, latencySeconds }, ring, cancelled) => {
        requireRoom(format, channels)
        const memories = this.memory.recall()
        const dueUtcMs = Date.now() + START_DELAY_MS
        const startUtcMs = dueUtcMs + 1000 * latencySeconds
        this.stream = { tuning, startUtcMs, simulated: address === DEVICE_SIMULATED }
        const started = engine.client.call('startOutput', {
          system,
          channels: channels.map((channel) => ({
            ...channel,
            memory: memories[memoryKey(tuning, channel.name)],
          })),
          format,
          ring: ring.memory,
          settings: liveSettingsOf(this.parts.settings()),
          startUtcMs,
          pages: this.queue.all(),
        })
        taps.startStream('output', format)
        await started
        await sleep(Math.max(0, dueUtcMs - Date.now()), undefined, { signal: cancelled })
      },
    }
  }
}

function requireRoom({ kind, rateHz, centerHz }: SignalFormat, channels: TunedChannel[]): void {
  if (kind === 'audio') {
    if (channels.length === 1) return
    throw new UsageError('Audio carries one channel; several at once need an I/Q output')
  }
  for (const { name, frequencyHz } of channels) {
    const offsetHz = Math.abs(frequencyHz - (centerHz ?? frequencyHz))
    if (offsetHz > 0 && 2 * offsetHz + CHANNEL_SPACING_HZ > rateHz) {
      throw new UsageError(`Channel ${name} does not fit into ${rateHz} samples a second`)
    }
  }
}
