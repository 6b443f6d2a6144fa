import type { TrafficState } from '@shared/api/telephone'
import type { Settings } from '@shared/api/settings'
import { recipientRange } from '@shared/paging/offers/finder/candidates'
import { recipientOf } from '@shared/systems'
import type { FeatureContext } from '../../station/feature'
import { startFiller, startScan } from '../../station/traffic'
import type { Exchange } from './exchange'

/** Switches the scan and the filler for a window. Neither survives a restart. */
export class TrafficControl {
  private state: TrafficState = { filler: false }
  private channel: string
  private endScan?: () => void
  private endFiller?: () => void

  constructor(
    private readonly exchange: Exchange,
    private readonly context: FeatureContext,
  ) {
    this.channel = context.station.settings.channel
    context.station.on('settings', (settings) => this.follow(settings))
    this.update({})
  }

  setFiller(filler: boolean): void {
    this.update({ filler })
    this.restartFiller()
  }

  /** The filler spares the subscribers that it knew at its start. */
  restartFiller(): void {
    this.endFiller?.()
    const { station } = this.context
    this.endFiller = this.state.filler
      ? startFiller(station, this.exchange.subscribers())
      : undefined
  }

  startScan(from: string, to: string): void {
    const { station } = this.context
    const { channel } = station.settings
    const candidates = recipientRange(from, to, (typed) => recipientOf(channel, typed))
    const { count } = candidates
    this.stopScan()
    const show = (done: number) => this.update({ scan: { channel, count, done } })
    show(0)
    this.endScan = startScan(station, candidates, show)
  }

  stopScan(): void {
    this.endScan?.()
    this.endScan = undefined
    this.update({ scan: undefined })
  }

  close(): void {
    this.setFiller(false)
    this.stopScan()
  }

  /** Neither should go on, unasked, on a channel that it was not started for. */
  private follow({ channel }: Settings): void {
    if (channel === this.channel) return
    this.channel = channel
    this.close()
  }

  private update(change: Partial<TrafficState>): void {
    this.state = { ...this.state, ...change }
    this.context.hub.publish('traffic', this.state)
  }
}
