import { DEVICE_OFF } from '@shared/api/settings'
import type { LinkState } from '@shared/api/station'
import { messageOf, UsageError } from '@shared/base/errors'
import type { TestSignal } from '@shared/features/tune/test-signal-schema'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Device } from '../hardware/devices/device'
import type { SampleRing } from '../hardware/devices/sample-ring'
import { withinTime } from '../platform/time-limit'
import { DeviceLink, type LinkPlan } from './device-link'
import { outputSetupOf, requireRoom } from './output-setup'
import { OutputStream, type PageListeners } from './output-stream'
import type { PageQueue } from './page-queue'
import type { RadioControl } from './radio-control'
import { detachStream, type StationParts } from './station-parts'
import type { TransmitterMemory } from './transmitter-memory'
import { frequencyPlanOf, keyingOf } from './frequency-plan'

/** The engine's time to fill the ring, before the first sample is due. */
const START_DELAY_MS = 200
/** Beyond the device's own latency, the longest that playing out the ring may take. */
const DRAIN_LIMIT_MS = 2000
const SUBJECTS = { output: 'output', arming: 'arming' }

export interface TransmissionParts extends StationParts, PageListeners {
  queue: PageQueue
  memory: TransmitterMemory
  radio: RadioControl
}

/** The station's sending half. An output that can radiate is open only while armed. */
export class Transmission {
  /** What the engine is sending, or last sent. */
  stream?: OutputStream
  testSignal: TestSignal | null = null
  private readonly link: DeviceLink
  private toldLatencySeconds?: number

  constructor(private readonly parts: TransmissionParts) {
    this.link = new DeviceLink({
      detach: () => detachStream(parts, 'output'),
      onReleased: () => this.stream?.departures.close(),
      onChange: () => parts.changed(),
      onLost: (cause) =>
        this.complain(`The output is lost: ${cause.message}. Queued pages are kept.`),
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

  /** A radio whose release is not confirmed counts as keyed. */
  get keyed(): boolean {
    const { radio } = this.parts
    if (radio.status.ptt.phase !== 'released') return true
    if (radio.isUsed || this.state.phase !== 'running') return false
    return this.stream?.options.keying === 'continuous' || (this.stream?.isSending ?? false)
  }

  async arm(): Promise<void> {
    if (this.parts.settings().output === DEVICE_OFF) {
      throw new UsageError('There is no output: choose one first')
    }
    const isDraining = this.state.phase === 'running' && this.stream?.isEnding
    if (this.active && !isDraining) return
    for (const subject of Object.values(SUBJECTS)) this.parts.withdraw(subject)
    await this.link.open(this.linkPlan())
    await this.stream?.keyer?.keying
  }

  /** Starts the output if that needs no arming. */
  async resume(): Promise<void> {
    if (!this.needsArming && this.parts.settings().output !== DEVICE_OFF) await this.arm()
  }

  /** Like `resume`, but a failure becomes a notice. */
  resumeInBackground(): void {
    this.parts.withdraw(SUBJECTS.output)
    this.resume().catch((error) =>
      this.complain(`The output cannot be opened: ${messageOf(error)}`),
    )
  }

  /** At once: neither the radio nor the device waits for the other. */
  stop(): Promise<void> {
    if (this.parts.radio.isUsed) this.stream?.departures.cutOff()
    return this.close({ afterTail: false })
  }

  /** `reason` is told to the user, if the station was armed. */
  stopBecause(reason: string): Promise<void> {
    const text = `Disarmed: ${reason.replace(/\.$/, '')}.`
    if (this.armed) this.parts.notify({ severity: 'warning', subject: SUBJECTS.arming, text })
    return this.stop()
  }

  /** Plays out what the engine has made, and then lets the radio keep its tail time. */
  async disarm(): Promise<void> {
    const { stream, link, parts } = this
    if (this.state.phase !== 'running' || !stream) return this.stop()
    const limitMs = DRAIN_LIMIT_MS + 1000 * link.latencySeconds
    const answer = withinTime(parts.engine.client.call('endSignal'), limitMs, 'The engine hangs')
    const end = answer.catch(() => 0)
    await stream.drain(end, limitMs)
    const isArmedAgain = stream.options.ended.aborted && this.active
    if (!isArmedAgain) await this.close({ afterTail: true })
  }

  setTestSignal(signal: TestSignal | null): void {
    if (signal === null && this.testSignal === null) return
    this.testSignal = signal
    this.parts.engine.tell('setTestSignal', signal)
    this.stream?.keyer?.restartLimit()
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

  private async close(release: { afterTail: boolean }): Promise<void> {
    this.testSignal = null
    await Promise.all([this.parts.radio.release(release), this.link.close()])
  }

  private complain(text: string): void {
    this.parts.notify({ severity: 'error', subject: SUBJECTS.output, text })
  }

  private linkPlan(): LinkPlan {
    const { engine, devices, radio } = this.parts
    const settings = this.parts.settings()
    const { output: address, outputSettings } = settings
    const plan = frequencyPlanOf(settings)
    const wanted = { ...plan.band, simulatedKind: settings.air.signal }
    return {
      address,
      open: (onLost) =>
        devices.open('output', { address, ...wanted, settings: outputSettings, onLost }),
      attach: async (device, ring, ended) => {
        requireRoom(device.format, plan)
        await engine.client.call('ping')
        ended.throwIfAborted()
        if (radio.isUsed) await radio.prepare(ended)
        ended.throwIfAborted()
        if (this.needsArming) this.limitTime(settings.radioSettings.limitSeconds, ended)
        if (radio.isUsed && keyingOf(settings) === 'continuous') await radio.key(ended)
        ended.throwIfAborted()
        this.stream = this.createStream(ring, ended)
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

  private createStream(ring: SampleRing, ended: AbortSignal): OutputStream {
    const { engine, radio, memory, onSent, onFinished, changed } = this.parts
    const settings = this.parts.settings()
    return new OutputStream({
      plan: frequencyPlanOf(settings),
      keying: keyingOf(settings),
      device: settings.output,
      radio: radio.isUsed ? radio : undefined,
      ring,
      memory,
      ended,
      isUnlimited: () => this.testSignal !== null || !this.needsArming,
      onKeyed: () => engine.tell('clearBurst'),
      onTrip: (reason) => void this.stopBecause(reason),
      onSent,
      onFinished,
      onChange: changed,
    })
  }

  private startStream({ format }: Device, ring: SampleRing, startUtcMs: number): Promise<void> {
    const { engine, devices, taps, queue, memory } = this.parts
    const settings = this.parts.settings()
    this.toldLatencySeconds = undefined
    const started = engine.client.call('startOutput', {
      ...outputSetupOf(settings, memory.recall()),
      format,
      ring: ring.memory,
      startUtcMs,
      hasOwnClock: devices.radiates(settings.output),
      pages: queue.all(),
      testSignal: this.testSignal,
    })
    taps.startStream('output', format)
    return started
  }
}
