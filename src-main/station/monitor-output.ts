import { DEVICE_OFF, type Settings } from '@shared/api/settings'
import type { LinkState } from '@shared/api/station'
import { messageOf } from '@shared/base/errors'
import { DeviceLink, type LinkPlan } from './device-link'
import type { StationParts } from './station-parts'
import { frequencyPlanOf } from './frequency-plan'

export const monitorKey = (settings: Settings): unknown => [settings.monitor, settings.output]

const SUBJECT = 'monitor'

/** The sound card on which the user listens to what is received or sent. It needs no arming. */
export class MonitorOutput {
  private readonly link: DeviceLink

  constructor(private readonly parts: StationParts) {
    this.link = new DeviceLink({
      detach: async () => parts.engine.tell('setLoudspeaker', undefined),
      onChange: () => parts.changed(),
      onLost: (cause) => this.complain(cause),
    })
  }

  get state(): LinkState {
    return this.link.state
  }

  /** A failure becomes a notice: the station works without its monitor. */
  restart(): void {
    this.parts.withdraw(SUBJECT)
    if (this.parts.settings().monitor.address === DEVICE_OFF) void this.stop()
    else this.link.open(this.plan()).catch((error) => this.complain(error))
  }

  stop(): Promise<void> {
    return this.link.close()
  }

  private complain(cause: unknown): void {
    this.parts.notify({
      severity: 'error',
      subject: SUBJECT,
      text: `The monitor is silent: ${messageOf(cause)}`,
    })
  }

  private plan(): LinkPlan {
    const { engine, devices, settings } = this.parts
    const { address, source, gainDb } = settings().monitor
    const { band } = frequencyPlanOf(settings())
    const apartFrom = settings().output
    return {
      address,
      open: (onLost) =>
        devices.open('output', { address, ...band, settings: { gainDb }, apartFrom, onLost }),
      attach: ({ format: { rateHz } }, ring) =>
        engine.client.call('setLoudspeaker', { source, rateHz, ring: ring.memory }),
    }
  }
}
