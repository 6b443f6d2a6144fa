import { DEVICE_OFF, DEVICE_SIMULATED, type Settings } from '@shared/api/settings'
import type { LinkState } from '@shared/api/station'
import { messageOf } from '@shared/base/errors'
import { findChannel } from '@shared/systems'
import { DeviceLink, type LinkPlan } from './device-link'
import { detachStream, liveSettingsOf, type StationParts } from './station-parts'
import { frequencyPlanOf } from './frequency-plan'

const RETRY_MS = 2000

/** The settings that cannot change without opening the input anew. */
export function receptionKey(settings: Settings): unknown {
  return [settings.input, settings.inputSettings, settings.pagerChannel, frequencyPlanOf(settings)]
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
    this.start().catch((error) => this.recover('The input cannot be opened', error))
  }

  stop(): Promise<void> {
    clearTimeout(this.retry)
    return this.link.close()
  }

  private recover(what: string, cause: unknown): void {
    this.parts.notify({ severity: 'error', text: `${what}: ${messageOf(cause)}` })
    this.retryLater()
  }

  private retryLater(): void {
    const reconnect = async () => {
      await this.start()
      if (this.state.phase !== 'running') return
      this.parts.notify({ severity: 'info', text: `The input ${this.state.address} is back` })
    }
    this.retry = setTimeout(() => void reconnect().catch(() => this.retryLater()), RETRY_MS)
  }

  private plan(): LinkPlan {
    const { engine, devices, taps } = this.parts
    const settings = this.parts.settings()
    const { input: address, inputSettings, pagerChannel, channel } = settings
    const { system, channels, shiftHz, band } = frequencyPlanOf(settings)
    const pagerFrequencyHz =
      findChannel(pagerChannel ?? channel, system).channel.frequencyHz + shiftHz
    return {
      address,
      open: (onLost) =>
        devices.open('input', { address, ...band, settings: inputSettings, onLost }),
      attach: async ({ format }, ring) => {
        await engine.client.call('startInput', {
          system,
          format,
          ring: ring.memory,
          settings: liveSettingsOf(this.parts.settings()),
          frequencyHz: channels[0].frequencyHz,
          shiftHz,
          channelCount: channels.length,
          simulated: address === DEVICE_SIMULATED,
          window: this.hasWindow ? { pagerFrequencyHz } : undefined,
        })
        taps.startStream('input', format)
      },
    }
  }
}
