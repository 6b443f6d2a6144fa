import { DEVICE_OFF, DEVICE_SIMULATED, type Settings } from '@shared/api/settings'
import type { LinkState } from '@shared/api/station'
import type { SignalFormat } from '@shared/dsp/signal'
import { UsageError } from '@shared/base/errors'
import { findSystem } from '@shared/systems'
import { requireFitting, type TestSignal } from '@shared/features/tune/test-signal-schema'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Device } from '../hardware/devices/device'
import type { SampleRing } from '../hardware/devices/sample-ring'
import { DeviceLink, type LinkPlan } from './device-link'
import type { PageQueue } from './page-queue'
import { radioKey, type RadioControl } from './radio-control'
import { detachStream, liveSettingsOf, type StationParts } from './station-parts'
import { memoryKey, type TransmitterMemory } from './transmitter-memory'
import { dialOf, frequencyPlanOf, type FrequencyPlan } from './frequency-plan'

/** The engine's time to fill the ring, before the first sample is due. */
const START_DELAY_MS = 200

/** The settings that cannot change without opening the output anew, and so disarming. */
export function transmissionKey(settings: Settings): unknown {
  const dial = settings.radio !== DEVICE_OFF && dialOf(settings)
  return [
    settings.output,
    settings.outputSettings,
    frequencyPlanOf(settings),
    radioKey(settings),
    dial,
  ]
}

/** What the engine is sending, or last sent. */
export interface OutputStream {
  plan: FrequencyPlan
  simulated: boolean
}

export interface TransmissionParts extends StationParts {
  queue: PageQueue
  memory: TransmitterMemory
  radio: RadioControl
}

/** The station's sending half. An output that can radiate is open only while armed. */
export class Transmission {
  stream?: OutputStream
  testSignal: TestSignal | null = null
  private readonly link: DeviceLink
  private toldLatencySeconds?: number

  constructor(private readonly parts: TransmissionParts) {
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
    const { devices, radio, settings } = this.parts
    const { output } = settings()
    return devices.radiates(output) || (radio.isUsed && output !== DEVICE_OFF)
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
    if (!this.active) await this.link.open(this.linkPlan())
  }

  /** Starts the output if that needs no arming. */
  async resume(): Promise<void> {
    if (!this.needsArming && this.parts.settings().output !== DEVICE_OFF) await this.arm()
  }

  /** Neither the radio nor the device waits for the other. */
  async stop({ afterTail = false } = {}): Promise<void> {
    this.testSignal = null
    await Promise.all([this.parts.radio.release({ afterTail }), this.link.close()])
  }

  /** `reason` is told to the user, if the station was armed. */
  stopBecause(reason: string): Promise<void> {
    if (this.armed) this.parts.notify({ severity: 'warning', text: `Disarmed: ${reason}.` })
    return this.stop()
  }

  setTestSignal(signal: TestSignal | null): void {
    if (signal) requireFitting(signal, this.parts.settings().system)
    if (signal === null && this.testSignal === null) return
    this.testSignal = signal
    this.parts.engine.tell('setTestSignal', signal)
    this.parts.changed()
  }

  /** The engine has shown that it is alive. */
  onEngineReport(): void {
    if (this.active) this.parts.radio.feed()
    const { latencySeconds } = this.link
    if (this.state.phase !== 'running' || latencySeconds === this.toldLatencySeconds) return
    this.toldLatencySeconds = latencySeconds
    this.parts.engine.tell('setOutputLatency', latencySeconds)
  }

  private linkPlan(): LinkPlan {
    const { engine, devices, radio } = this.parts
    const settings = this.parts.settings()
    const { output: address, outputSettings } = settings
    const plan = frequencyPlanOf(settings)
    return {
      address,
      open: (onLost) =>
        devices.open('output', { address, ...plan.band, settings: outputSettings, onLost }),
      attach: async (device, ring, ended) => {
        requireRoom(device.format, plan)
        await engine.client.call('ping')
        ended.throwIfAborted()
        if (radio.isUsed) await radio.key(ended)
        ended.throwIfAborted()
        if (this.needsArming) this.limitTime(settings.radioSettings.limitSeconds, ended)
        const dueUtcMs = Date.now() + START_DELAY_MS
        await this.startStream(device, ring, dueUtcMs + 1000 * device.latencySeconds)
        await sleep(Math.max(0, dueUtcMs - Date.now()), undefined, { signal: ended })
      },
    }
  }

  private limitTime(limitSeconds: number | undefined, ended: AbortSignal): void {
    if (limitSeconds === undefined) return
    const reason = `the transmit time limit of ${limitSeconds} s was reached`
    const timer = setTimeout(() => void this.stopBecause(reason), 1000 * limitSeconds)
    ended.addEventListener('abort', () => clearTimeout(timer))
  }

  private startStream({ format }: Device, ring: SampleRing, startUtcMs: number): Promise<void> {
    const { engine, devices, taps, queue, memory } = this.parts
    const settings = this.parts.settings()
    const plan = frequencyPlanOf(settings)
    const memories = memory.recall()
    const simulated = settings.output === DEVICE_SIMULATED
    this.stream = { plan, simulated }
    this.toldLatencySeconds = undefined
    const started = engine.client.call('startOutput', {
      system: plan.system,
      frequencyHz: plan.channels[0].frequencyHz,
      channels: plan.channels.map((channel) => ({
        ...channel,
        memory: memories[memoryKey(plan, channel.name)],
      })),
      format,
      ring: ring.memory,
      settings: liveSettingsOf(settings),
      simulated,
      startUtcMs,
      hasOwnClock: devices.radiates(settings.output),
      pages: queue.all(),
      testSignal: this.testSignal,
    })
    taps.startStream('output', format)
    return started
  }
}

function requireRoom(
  { kind, rateHz, centerHz }: SignalFormat,
  { system, channels }: FrequencyPlan,
): void {
  if (kind === 'audio') {
    if (channels.length === 1) return
    throw new UsageError('Audio carries one channel; several at once need an I/Q output')
  }
  for (const { name, frequencyHz } of channels) {
    const offsetHz = Math.abs(frequencyHz - (centerHz ?? frequencyHz))
    if (offsetHz > 0 && 2 * offsetHz + findSystem(system).modulation.bandwidthHz > rateHz) {
      throw new UsageError(`Channel ${name} does not fit into ${rateHz} samples a second`)
    }
  }
}
