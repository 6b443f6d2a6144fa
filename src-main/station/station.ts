import {
  DEVICE_OFF,
  DEVICE_SIMULATED,
  type Settings,
  type SettingsPatch,
} from '@shared/api/settings'
import type { HeardEntry, Notice, QueueState, SentEntry, StationStatus } from '@shared/api/station'
import type { TestSignal } from '@shared/features/tune/test-signal-schema'
import { EventEmitter } from 'node:events'
import { isDeepStrictEqual } from 'node:util'
import type { DeviceRegistry } from '../hardware/devices/device-registry'
import { EngineHost } from '../engine/engine-host'
import type { EngineEvent, EngineReport } from '../engine/engine-types'
import { checkRadioAddress } from '../hardware/radio/open-radio'
import { watchSystemClock } from './clock-watch'
import { EngineRecovery } from './engine-recovery'
import { monitorKey, MonitorOutput } from './monitor-output'
import { transmissionKey } from './output-setup'
import { PageQueue } from './page-queue'
import { RadioControl, radioKey } from './radio-control'
import { Reception, receptionKey } from './reception'
import { patchSettings } from './settings-rules'
import { liveSettingsOf, type StationParts } from './station-parts'
import { Taps } from './taps'
import { Transmission } from './transmission'
import { TransmitterMemory } from './transmitter-memory'
import { dialOf, frequencyPlanOf, keyingOf } from './frequency-plan'

const NO_REPORT: EngineReport = { diagnoses: [], queue: [] }

export interface StationOptions {
  settings: Settings
  devices: DeviceRegistry
  /** A window needs the drawn pager and the decoder's insides; a console does not. */
  hasWindow: boolean
}

export interface StationEvents {
  /** `status`, `queue` or `report` may have changed. */
  change: []
  settings: [Settings]
  heard: [HeardEntry]
  sent: [SentEntry]
  /** A page has left the queue. */
  done: [ticket: number, outcome: 'sent' | 'cancelled' | 'refused']
  notice: [Notice]
  /** The cause of the notices about this subject has gone. */
  withdraw: [subject: string]
  /** The engine keeps dying. Only arming, starting or other equipment tries it again. */
  givenUp: []
}

/** The running instrument, behind every door: it owns the engine, the devices and the queue. */
export class Station extends EventEmitter<StationEvents> {
  settings: Settings
  /** The engine's latest word. */
  report = NO_REPORT
  readonly devices: DeviceRegistry
  readonly engine: EngineHost
  readonly taps: Taps
  readonly radio: RadioControl
  private readonly pages = new PageQueue()
  private readonly memory: TransmitterMemory
  private readonly reception: Reception
  private readonly transmission: Transmission
  private readonly monitor: MonitorOutput
  private readonly stopClockWatch = watchSystemClock((seconds) => this.onClockStep(seconds))
  private readonly recovery = new EngineRecovery({
    closeStreams: () => this.closeStreams(),
    openStreams: (what) => this.openStreams(what),
    notify: (notice) => this.notify(notice),
    withdraw: (subject) => this.withdraw(subject),
    onGivenUp: () => this.emit('givenUp'),
  })
  private heardCount = 0
  private closed = false

  constructor({ settings, devices, hasWindow }: StationOptions) {
    super()
    this.setMaxListeners(0)
    this.settings = settings
    this.devices = devices
    this.engine = new EngineHost((event) => this.onEngineEvent(event), this.recovery)
    this.taps = new Taps((direction, rings) => {
      const memories = rings.map(({ memory }) => memory)
      this.engine.tell('setTaps', direction, memories)
    })
    const parts: StationParts = {
      engine: this.engine,
      devices,
      taps: this.taps,
      settings: () => this.settings,
      notify: (notice) => this.notify(notice),
      withdraw: (subject) => this.withdraw(subject),
      changed: () => this.emit('change'),
    }
    this.memory = new TransmitterMemory((text) => this.notify({ severity: 'error', text }))
    this.reception = new Reception(parts, hasWindow)
    this.monitor = new MonitorOutput(parts)
    this.radio = new RadioControl(parts, (reason) => void this.stop(lowerFirst(reason)))
    const { pages: queue, memory, radio } = this
    this.transmission = new Transmission({
      ...parts,
      queue,
      memory,
      radio,
      onSent: (entry) => this.onSent(entry),
      onFinished: (ticket) => this.settle(ticket, 'sent'),
    })
  }

  get status(): StationStatus {
    const { level, outputLevel, clockErrorSeconds, diagnoses } = this.report
    return {
      input: this.reception.state,
      output: this.transmission.state,
      monitor: this.monitor.state,
      radio: this.radio.status,
      needsArming: this.transmission.needsArming,
      armed: this.transmission.armed,
      keyed: this.transmission.keyed,
      keying: this.transmission.testSignal ? 'continuous' : keyingOf(this.settings),
      frequencyHz: frequencyPlanOf(this.settings).channels[0].frequencyHz,
      testSignal: this.transmission.testSignal,
      level,
      outputLevel,
      clockErrorSeconds,
      diagnoses,
    }
  }

  get queue(): QueueState {
    return this.pages.state(this.transmission.stream?.departures.tickets ?? [], this.report.queue)
  }

  /** The main channel first; none while the output is closed. */
  get channelsOnAir(): string[] {
    const { channel, extraChannels } = this.settings
    return this.transmission.active ? [channel, ...extraChannels] : []
  }

  /** Opens radio and input, and the output if it needs no arming. Rejects if one fails. */
  async start(): Promise<void> {
    this.monitor.restart()
    await this.radio.start()
    await this.reception.start()
    await this.resume()
  }

  /** Like `start`, but a failure becomes a notice. */
  startInBackground(): void {
    this.radio.restart()
    this.openStreams({ withOutput: true })
  }

  /** Throws, and changes nothing, if the result would be invalid. */
  configure(patch: SettingsPatch): void {
    const before = this.settings
    const after = patchSettings(before, patch)
    if (after.input !== before.input) this.devices.check('input', after.input)
    if (after.output !== before.output) this.devices.check('output', after.output)
    if (after.radio !== DEVICE_OFF) checkRadioAddress(after.radio)
    const differs = (key: (settings: Settings) => unknown) =>
      !isDeepStrictEqual(key(before), key(after))

    // Arming was for one frequency and one device, and does not carry over to others.
    if (differs(transmissionKey)) void this.stop('the settings have changed')
    this.settings = after
    this.emit('settings', after)
    if (differs(liveSettingsOf)) {
      this.engine.tell('configure', after.system, liveSettingsOf(after))
    }
    if (differs(receptionKey) || differs(transmissionKey)) this.engine.revive()
    if (differs(monitorKey)) this.monitor.restart()
    // A radio that only receives follows the channel at once; one that sends, when it is armed.
    const isRetuned = after.output === DEVICE_OFF && differs(dialOf)
    if (differs(radioKey) || isRetuned) this.radio.restart()
    if (differs(receptionKey)) this.reception.follow(before)
    if (differs(transmissionKey)) this.transmission.resumeInBackground()
    this.emit('change')
  }

  /** Queues a page as a user typed it, and returns its ticket. It waits if its channel is silent. */
  page(request: unknown, channel = this.settings.channel): number {
    const page = this.pages.add(channel, this.settings.system, request)
    this.engine.tell('enqueue', page)
    this.emit('change')
    return page.ticket
  }

  /** Without tickets, cancels every page. */
  cancel(tickets = this.pages.all().map(({ ticket }) => ticket)): void {
    this.engine.tell('cancel', tickets)
    for (const ticket of tickets) this.settle(ticket, 'cancelled')
    this.emit('change')
  }

  async arm(): Promise<void> {
    this.engine.revive()
    if (!this.closed) await this.transmission.arm()
  }

  /** Starts a stopped output, unless that needs arming. */
  async resume(): Promise<void> {
    this.engine.revive()
    if (!this.closed) await this.transmission.resume()
  }

  /** Disarms and ends the transmission; queued pages are kept. `reason` is told to the user. */
  stop(reason?: string): Promise<void> {
    this.recovery.leaveOutputClosed()
    return reason ? this.transmission.stopBecause(reason) : this.transmission.stop()
  }

  /** The orderly stop: what is on its way is played out, and a radio keeps its tail time. */
  disarm(): Promise<void> {
    this.recovery.leaveOutputClosed()
    return this.transmission.disarm()
  }

  /** Sends this in place of pages, or with null goes back to them. It never arms. */
  setTestSignal(signal: TestSignal | null): void {
    this.transmission.setTestSignal(signal)
  }

  notify(notice: Notice): void {
    this.emit('notice', notice)
  }

  withdraw(subject: string): void {
    this.emit('withdraw', subject)
  }

  async close(): Promise<void> {
    this.closed = true
    this.stopClockWatch()
    await Promise.all([this.stop(), this.radio.close(), this.reception.stop(), this.monitor.stop()])
    await this.engine.close()
    this.memory.flush()
  }

  private onEngineEvent(message: EngineEvent): void {
    switch (message.type) {
      case 'report':
        this.report = message.report
        this.transmission.onEngineReport()
        this.emit('change')
        break
      case 'heard': {
        const utcMs = Math.round(message.utcMs - 1000 * this.reception.latencySeconds)
        this.emit('heard', { ...message.event, serial: this.heardCount++, utcMs })
        break
      }
      case 'refused':
        this.settle(message.ticket, 'refused')
        this.notify({ severity: 'error', text: `A page was not sent: ${message.reason}` })
        break
      default:
        this.transmission.stream?.onEngineEvent(message)
    }
  }

  private onSent(entry: SentEntry): void {
    this.pages.countSent(entry.ticket)
    this.emit('sent', entry)
  }

  private settle(ticket: number, outcome: StationEvents['done'][1]): void {
    if (this.pages.remove(ticket)) this.emit('done', ticket, outcome)
  }

  private closeStreams(): boolean {
    const { active } = this.transmission
    void this.transmission.stopBecause('the signal engine has failed')
    void this.reception.stop('The signal engine has failed')
    void this.monitor.stop()
    this.report = NO_REPORT
    return active
  }

  private openStreams({ withOutput }: { withOutput: boolean }): void {
    if (this.closed) return
    this.monitor.restart()
    this.reception.restart()
    if (withOutput) this.transmission.resumeInBackground()
  }

  /** Hardware follows the new time by itself; the simulation starts again from it. */
  private onClockStep(seconds: number): void {
    const step = `${Math.abs(seconds).toFixed(0)} s ${seconds > 0 ? 'forward' : 'back'}`
    this.notify({ severity: 'warning', text: `The system's clock was set ${step}.` })
    const { active, armed } = this.transmission
    if (!active || armed || this.settings.output !== DEVICE_SIMULATED) return
    void this.stop()
    this.transmission.resumeInBackground()
  }
}

function lowerFirst(sentence: string): string {
  return sentence.charAt(0).toLowerCase() + sentence.slice(1)
}
