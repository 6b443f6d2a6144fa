import { EAR_DRAWN_PAGER, EAR_KEY, type EarStatus } from '@shared/api/finder'
import { messageOf, UsageError } from '@shared/base/errors'
import { WorkerClient } from '../../platform/worker-calls'
import { DeviceLink, type LinkPlan } from '../../station/device-link'
import type { Station } from '../../station/station'
import { frequencyPlanOf } from '../../station/frequency-plan'
import type { BeepListener, Hearing } from './beep-listener'

export interface EarOptions {
  station: Station
  onBeep(): void
  onChange(status: EarStatus): void
}

/** Reports a pager's beeps: from the key, and from a microphone or the drawn pager if chosen. */
export class Ear {
  private address = EAR_KEY
  private beeps = 0
  private level?: Hearing['level']
  private drawnAlerts = 0
  private listener?: WorkerClient<BeepListener, Hearing>
  private readonly microphone = new DeviceLink({
    detach: async () => this.listener?.close(),
    onChange: () => this.show(),
    onLost: (cause) => this.complain(cause),
  })

  constructor(private readonly options: EarOptions) {
    options.station.on('change', () => this.watchDrawnPager())
    this.show()
  }

  async choose(address: string): Promise<void> {
    const isMicrophone = /^audio(:|$)/.test(address)
    if (!isMicrophone && address !== EAR_KEY && address !== EAR_DRAWN_PAGER) {
      throw new UsageError(`Only a sound card (audio or audio:NAME) can listen, not "${address}"`)
    }
    this.address = address
    this.level = undefined
    await (isMicrophone ? this.microphone.open(this.plan(address)) : this.microphone.close())
  }

  report(): void {
    this.beeps++
    this.options.onBeep()
    this.show()
  }

  close(): Promise<void> {
    return this.microphone.close()
  }

  private plan(address: string): LinkPlan {
    const { devices, settings } = this.options.station
    const { band } = frequencyPlanOf(settings)
    return {
      address,
      open: (onLost) => devices.open('input', { address, ...band, settings: {}, onLost }),
      attach: ({ format }, ring) => {
        this.listener = new WorkerClient('beep', {
          onEvent: (hearing) => this.hear(hearing),
          onDied: (cause) => void this.microphone.close(cause.message),
        })
        return this.listener.call('listen', format.rateHz, ring.memory)
      },
    }
  }

  private hear({ level, beeped }: Hearing): void {
    this.level = level
    if (beeped) this.report()
    else this.show()
  }

  private watchDrawnPager(): void {
    const alerts = this.options.station.report.pager?.data.alerts ?? 0
    const hasAlerted = alerts > this.drawnAlerts
    this.drawnAlerts = alerts
    if (hasAlerted && this.address === EAR_DRAWN_PAGER) this.report()
  }

  private complain(cause: Error): void {
    const text = `The microphone is lost, so press the key at a beep: ${messageOf(cause)}`
    this.options.station.notify({ severity: 'error', text })
  }

  private show(): void {
    const { address, beeps, level, microphone } = this
    this.options.onChange({ address, beeps, level, microphone: microphone.state })
  }
}
