import type { Pager, PagerOptions } from '../../paging/pager'
import type { PagerFactory } from '../../paging/paging-system'
import type { ReceiverEvent } from '../../paging/receiver'
import type { EurosignalPagerState } from './inspection'
import { IqReceiver } from './receiver/iq-receiver'
import { ToneReceiver } from './receiver/tone-receiver'
import { pagerSettingsSchema, type EurosignalPagerSettings as Settings } from './schemas'
import { MESSAGE_SECONDS } from './tone-plan'

/** An ID heard again within this time is a repeat of the same call. */
const SAME_CALL_SECONDS = 2.5 * MESSAGE_SECONDS

/** A pager with up to four IDs and a lamp for each. */
class LampPager implements Pager<Settings, EurosignalPagerState> {
  private readonly receiver: IqReceiver | ToneReceiver
  private ids: string[]
  private alerts = 0
  private readonly lit = new Set<string>()
  private readonly heardUntil = new Map<string, number>()

  constructor({ format, settings }: PagerOptions<Settings>) {
    this.ids = settings.ids
    const hear = (event: ReceiverEvent) => this.hear(event)
    const { kind, rateHz } = format
    this.receiver =
      kind === 'iq' ? new IqReceiver({ rateHz, emit: hear }) : new ToneReceiver(rateHz, hear)
  }

  process(samples: Float32Array): void {
    this.receiver.process(samples)
  }

  configure({ ids }: Settings): void {
    this.ids = ids
  }

  acknowledge(): void {
    this.lit.clear()
  }

  state(): EurosignalPagerState {
    const lamps = this.ids.map((id) => this.lit.has(id))
    return { alerts: this.alerts, lamps, inRange: this.receiver.locked }
  }

  private hear({ recipient, time, duration }: ReceiverEvent): void {
    if (!this.ids.includes(recipient)) return
    const heardUntil = this.heardUntil.get(recipient) ?? -Infinity
    this.heardUntil.set(recipient, Math.max(heardUntil, time + duration))
    if (time - heardUntil <= SAME_CALL_SECONDS) return
    this.lit.add(recipient)
    this.alerts++
  }
}

export const eurosignalPager: PagerFactory<Settings> = {
  settingsSchema: pagerSettingsSchema,
  create: (options) => new LampPager(options),
}
