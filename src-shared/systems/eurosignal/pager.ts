import type { Pager, PagerOptions } from '../../paging/pager'
import type { PagerFactory } from '../../paging/paging-system'
import type { ReceiverEvent } from '../../paging/receiver'
import { CHANNELS } from './channels'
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
    // A pager looks for no carriers beside its own channel; which one that is makes no difference.
    const tuned = { ...format, centerHz: CHANNELS[0].frequencyHz }
    this.receiver =
      format.kind === 'iq' ? new IqReceiver(tuned, hear) : new ToneReceiver(format.rateHz, hear)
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

  private hear({ recipient, time, duration, channel = CHANNELS[0].name }: ReceiverEvent): void {
    if (!this.ids.includes(recipient) || channel !== CHANNELS[0].name) return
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
