import type { Pager, PagerOptions } from '../../paging/pager'
import type { PagerFactory } from '../../paging/paging-system'
import { formatNetwork, parseAddress } from './address'
import { servesSubset } from './channels'
import { detectorSettingsSchema } from '../../modem/fsk/detectors/settings'
import type { ChannelStatus } from './inspection'
import type { Batch } from './receiver/batch'
import { ChannelReceiver } from './receiver/channel-receiver'
import type { ErmesPage } from './receiver/page'
import { PagerSleep } from './receiver/messages/pager-sleep'
import { type ErmesPagerState, type PagerMessage } from './receiver/messages/pager-types'
import { ermesPagerSettingsSchema, type ErmesPagerSettings } from './schemas'

/** Fewer than there are message numbers, so a number that it holds can only be a repeat. */
const KEPT_MESSAGES = 20
const REPEAT_WINDOW_SECONDS = 3600

class ErmesPager implements Pager<ErmesPagerSettings, ErmesPagerState> {
  private readonly receiver: ChannelReceiver
  private settings: ErmesPagerSettings
  /** Only while it is locked. */
  private sleep?: PagerSleep
  private messages: PagerMessage[] = []
  private alerts = 0

  constructor({ format, settings }: PagerOptions<ErmesPagerSettings>) {
    this.settings = settings
    this.receiver = new ChannelReceiver({
      format,
      settings: detectorSettingsSchema.parse({}),
      onBatch: (batch) => this.follow(batch),
      emit: (page) => this.take(page),
      onStep: (seconds) => {
        if (!this.receiver.status(seconds).locked) this.sleep = undefined
      },
    })
  }

  process(samples: Float32Array): void {
    this.receiver.process(samples)
  }

  configure(settings: ErmesPagerSettings): void {
    if (JSON.stringify(settings) !== JSON.stringify(this.settings)) this.sleep = undefined
    this.settings = settings
  }

  acknowledge(): void {
    for (const message of this.messages) message.unread = false
  }

  state(): ErmesPagerState {
    const { seconds } = this.receiver
    const status = this.receiver.status(seconds)
    const lock = this.lockOn(status)
    const state: ErmesPagerState = {
      alerts: this.alerts,
      lock,
      heardNetwork: status.network?.identity,
      networkTime: (lock === 'locked' && status.network?.time) || {},
      messages: this.messages,
      asleep: this.sleep?.isAsleep(seconds) ?? false,
      sleepShare: this.sleep?.sleepShare ?? 0,
    }
    // A copy, and one without undefined fields.
    return JSON.parse(JSON.stringify(state))
  }

  private lockOn({ network }: ChannelStatus): ErmesPagerState['lock'] {
    if (network?.identity === undefined || network.fsi === undefined) return 'searching'
    // The zone is sent only now and then, and counts as right until it has been.
    const identity = network.identity.replace('?', this.settings.network[0])
    if (identity !== this.settings.network) return 'other-network'
    return servesSubset(network.fsi, this.settings.fsn) ? 'locked' : 'other-subset'
  }

  /** The home network, if that is not the one that it locks to. */
  private get foreignHome(): string | undefined {
    const { network } = parseAddress(this.settings.address)
    const home = network && formatNetwork(network)
    return home === this.settings.network ? undefined : home
  }

  private follow(batch: Batch): void {
    const status = this.receiver.status(batch.startSeconds + batch.wordSeconds)
    if (this.lockOn(status) !== 'locked') {
      this.sleep = undefined
      return
    }
    this.sleep ??= new PagerSleep({
      localAddress: parseAddress(this.settings.address).local,
      batterySaving: this.settings.batterySaving,
      isVisitor: this.foreignHome !== undefined,
    })
    const cycle = batch.si2?.cycle ?? status.network?.time.minute
    this.sleep.add(batch, cycle, this.receiver.readSeconds)
  }

  private take(page: ErmesPage): void {
    const { address, network } = this.settings
    const isOwn =
      page.address === parseAddress(address).local &&
      (page.homeNetwork ?? network) === (this.foreignHome ?? network)
    const { sleep } = this
    const starts = [page.time, page.parts?.firstSeconds ?? page.time]
    if (!isOwn || !sleep || !starts.some((start) => sleep.wasCalled(start))) return
    sleep.noteMessage(page.time + page.duration, page.parts?.count ?? 1)

    const { time, number, type, text, urgent, alert, damaged, doubtful } = page
    const earlier = this.messages.find((message) => isRepeatOf(message, page))
    if (earlier) {
      earlier.copies++
      if (earlier.damaged && !damaged) Object.assign(earlier, { type, text, damaged, doubtful })
      return
    }
    this.alerts++
    const message: PagerMessage = {
      ...{ time, number, type, text, urgent, alert, damaged, doubtful },
      networkTime: this.receiver.status(time).network?.time ?? {},
      isGroupCall: page.group !== undefined,
      copies: 1,
      unread: true,
    }
    this.messages = [message, ...this.messages].slice(0, KEPT_MESSAGES)
  }
}

function isRepeatOf(message: PagerMessage, page: ErmesPage): boolean {
  return (
    page.number !== 0 &&
    page.number === message.number &&
    page.time - message.time < REPEAT_WINDOW_SECONDS &&
    (page.text === message.text || page.damaged || message.damaged)
  )
}

export const ermesPager = {
  settingsSchema: ermesPagerSettingsSchema,
  create: (options): Pager<ErmesPagerSettings, ErmesPagerState> => new ErmesPager(options),
} satisfies PagerFactory<ErmesPagerSettings>
