import type { TrafficState } from '@shared/api/telephone'
import type { Settings } from '@shared/api/settings'
import { recipientRange } from '@shared/paging/offers/finder/candidates'
import { recipientOf } from '@shared/systems'
import type { FeatureContext } from '../../station/feature'
import { startFiller, startScan } from '../../station/traffic'
import type { Exchange } from './exchange'

const PAGES_FOR_PACE = 3

const placeOf = ({ system, channel, frequencyHz }: Settings) =>
  `${system} ${channel} ${frequencyHz}`

/** Switches the scan and the filler for a window. Neither survives a restart. */
export class TrafficControl {
  private state: TrafficState = { filler: false }
  private place: string
  private endScan?: () => void
  private endFiller?: () => void

  constructor(
    private readonly exchange: Exchange,
    private readonly context: FeatureContext,
  ) {
    this.place = placeOf(context.station.settings)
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
    const { channel, system } = station.settings
    const candidates = recipientRange(from, to, (typed) => recipientOf(channel, typed, system))
    const { count } = candidates
    this.stopScan()
    let firstSentMs = 0
    const show = (done: number) => {
      if (done === 1) firstSentMs = performance.now()
      const secondsEach = (performance.now() - firstSentMs) / 1000 / (done - 1)
      const secondsLeft = done >= PAGES_FOR_PACE ? (count - done) * secondsEach : undefined
      this.update({ scan: { channel, count, done, secondsLeft } })
    }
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
  private follow(settings: Settings): void {
    if (placeOf(settings) === this.place) return
    this.place = placeOf(settings)
    this.close()
  }

  private update(change: Partial<TrafficState>): void {
    this.state = { ...this.state, ...change }
    this.context.hub.publish('traffic', this.state)
  }
}
