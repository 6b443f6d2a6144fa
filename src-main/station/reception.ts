import { DEVICE_BUSY_BAND, DEVICE_OFF, DEVICE_SIMULATED, type Settings } from '@shared/api/settings'
import type { LinkState } from '@shared/api/station'
import { messageOf } from '@shared/base/errors'
import { findChannel } from '@shared/systems'
import { isDeepStrictEqual } from 'node:util'
import type { TunedReception } from '../engine/engine-types'
import { holdsBand } from '../hardware/devices/sdr-tuning'
import { DeviceLink, type LinkPlan } from './device-link'
import { detachStream, liveSettingsOf, type StationParts } from './station-parts'
import { frequencyPlanOf } from './frequency-plan'

const RETRY_MS = 2000
const SUBJECT = 'input'

/** The settings that the receiver cannot take while it runs. */
export function receptionKey(settings: Settings): unknown {
  const { input, inputSettings, pagerChannel, air } = settings
  const simulatedKind = input === DEVICE_SIMULATED && air.signal
  return [input, inputSettings, simulatedKind, pagerChannel, frequencyPlanOf(settings)]
}

/** The station's receiving half. An input that fails is tried again until it works. */
export class Reception {
  private readonly link: DeviceLink
  private retry?: NodeJS.Timeout

  constructor(
    private readonly parts: StationParts,
    private readonly hasWindow: boolean,
  ) {
    this.link = new DeviceLink({
      detach: () => detachStream(parts, 'input'),
      onChange: () => parts.changed(),
      onLost: (cause) => this.recover('The input is lost', cause),
    })
  }

  get state(): LinkState {
    return this.link.state
  }

  get latencySeconds(): number {
    return this.link.latencySeconds
  }

  start(): Promise<void> {
    clearTimeout(this.retry)
    return this.parts.settings().input === DEVICE_OFF ? this.stop() : this.link.open(this.plan())
  }

  /** Like `start`, but a failure becomes a notice. */
  restart(): void {
    this.parts.withdraw(SUBJECT)
    this.start().catch((error) => this.recover('The input cannot be opened', error))
  }

  /** Follows a change of `receptionKey`. An SDR stays as it is while it holds the new channel. */
  follow(before: Settings): void {
    const settings = this.parts.settings()
    const { input, inputSettings } = settings
    const { phase, format } = this.state
    const isSameDevice = isDeepStrictEqual(
      [before.input, before.inputSettings],
      [input, inputSettings],
    )
    const band = { ...frequencyPlanOf(settings).band, settings: inputSettings }
    // The simulated air is a wire from the output, and so moves with it.
    const mayStay = isSameDevice && input !== DEVICE_SIMULATED && phase === 'running'
    const stays = mayStay && format && (input === DEVICE_BUSY_BAND || holdsBand(format, band))
    if (stays) this.parts.engine.tell('retuneInput', this.tuned())
    else this.restart()
  }

  /** `problem` leaves the input marked as failed. */
  stop(problem?: string): Promise<void> {
    clearTimeout(this.retry)
    return this.link.close(this.parts.settings().input === DEVICE_OFF ? undefined : problem)
  }

  private recover(what: string, cause: unknown): void {
    this.parts.notify({ severity: 'error', subject: SUBJECT, text: `${what}: ${messageOf(cause)}` })
    this.retryLater()
  }

  private retryLater(): void {
    const reconnect = async () => {
      await this.start()
      if (this.state.phase !== 'running') return
      this.parts.notify({
        severity: 'info',
        subject: SUBJECT,
        text: `The input ${this.state.address} is back`,
      })
    }
    this.retry = setTimeout(() => void reconnect().catch(() => this.retryLater()), RETRY_MS)
  }

  private plan(): LinkPlan {
    const { engine, devices, taps } = this.parts
    const settings = this.parts.settings()
    const { input: address, inputSettings, air } = settings
    const wanted = { ...frequencyPlanOf(settings).band, simulatedKind: air.signal }
    return {
      address,
      open: (onLost) =>
        devices.open('input', { address, ...wanted, settings: inputSettings, onLost }),
      attach: async ({ format }, ring) => {
        const simulated = address === DEVICE_SIMULATED
        const stream = { format, ring: ring.memory, simulated }
        await engine.client.call('startInput', { ...this.tuned(), ...stream })
        taps.startStream('input', format)
      },
    }
  }

  private tuned(): TunedReception {
    const settings = this.parts.settings()
    const { system, channels, shiftHz } = frequencyPlanOf(settings)
    const { pagerChannel, channel } = settings
    const pagerFrequencyHz =
      pagerChannel === null || pagerChannel === channel
        ? channels[0].frequencyHz
        : findChannel(pagerChannel, system).channel.frequencyHz + shiftHz
    return {
      system,
      settings: liveSettingsOf(settings),
      frequencyHz: channels[0].frequencyHz,
      shiftHz,
      channelCount: channels.length,
      hasEverySystem: settings.input === DEVICE_BUSY_BAND,
      window: this.hasWindow ? { pagerFrequencyHz } : undefined,
    }
  }
}
