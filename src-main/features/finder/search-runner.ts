import { messageOf } from '@shared/base/errors'
import type { GuidedSearch, SearchAction } from '@shared/paging/offers/finder/guided-search'
import { findChannel } from '@shared/systems'
import type { Station, StationEvents } from '../../station/station'
import { frequencyPlanOf } from '../../station/frequency-plan'

const POLL_MS = 50

export interface RunnerOptions {
  station: Station
  system: string
  search: GuidedSearch
  /** Where its pages go until the search names another. */
  channel: string
  nowSeconds(): number
  /** After every poll. */
  onStep(): void
  /** The search cannot go on, and the runner should be closed. */
  onInterrupted(reason: string): void
}

/** Puts a search on the air, from its start or resumption until it is closed. */
export class SearchRunner {
  private channel: string
  private readonly recipients = new Map<number, string>()
  private readonly timer = setInterval(() => this.step(), POLL_MS)
  /** The search's clock, which stands while nothing is sent: no pager could lock or beep. */
  private airSeconds = 0
  private lastSeconds: number
  /** Tells a stop by the user from the wait for an output that was just retuned. */
  private wasOnAir = false
  private closed = false

  constructor(private readonly options: RunnerOptions) {
    this.channel = options.channel
    this.lastSeconds = options.nowSeconds()
    options.station.on('done', this.onDone)
    options.station.on('change', this.onStationChange)
  }

  /** What the user has to do before the search can go on. */
  get heldBecause(): string | undefined {
    const { needsArming, armed, testSignal, output } = this.options.station.status
    if (testSignal) return 'A test signal is being sent in place of pages.'
    if (needsArming && !armed) return `Arm the station to transmit on channel ${this.channel}.`
    const isOff = output.phase === 'closed' || output.phase === 'failed'
    return isOff ? (output.problem ?? 'The station has no running output.') : undefined
  }

  /** Leaves the station alone if it sends this channel already, since retuning disarms it. */
  tune(channel: string): void {
    const { station, system } = this.options
    const { settings } = station
    this.channel = channel
    const isSameSystem = settings.system === system
    if (isSameSystem && [settings.channel, ...settings.extraChannels].includes(channel)) return
    const shiftHz = isSameSystem ? frequencyPlanOf(settings).shiftHz : 0
    const { frequencyHz } = findChannel(channel, system).channel
    this.wasOnAir = false
    station.configure({
      system,
      channel,
      frequencyHz: shiftHz === 0 ? null : frequencyHz + shiftHz,
    })
  }

  beep(): void {
    this.options.search.beep(this.readClock())
  }

  close(): void {
    const { station } = this.options
    this.closed = true
    clearInterval(this.timer)
    station.off('done', this.onDone)
    station.off('change', this.onStationChange)
    station.cancel([...this.recipients.keys()])
  }

  private get isOnAir(): boolean {
    const { station } = this.options
    const { output, testSignal } = station.status
    return output.phase === 'running' && !testSignal && station.channelsOnAir.includes(this.channel)
  }

  private readClock(): number {
    const nowSeconds = this.options.nowSeconds()
    if (this.isOnAir) this.airSeconds += nowSeconds - this.lastSeconds
    this.lastSeconds = nowSeconds
    return this.airSeconds
  }

  private step(): void {
    const { search, onStep } = this.options
    const seconds = this.readClock()
    try {
      this.wasOnAir ||= this.isOnAir
      if (this.isOnAir) for (const action of search.poll(seconds)) this.perform(action)
    } catch (error) {
      return this.interrupt(messageOf(error))
    }
    onStep()
  }

  private perform(action: SearchAction): void {
    const { station, system } = this.options
    if (action.kind === 'tune') {
      this.tune(action.channel ?? this.channel)
      station.configure({ systems: { [system]: { transmitter: action.settings } } })
    } else {
      const { recipient, request } = action
      const ticket = station.page({ ...request, recipient, repeats: 1 }, this.channel)
      this.recipients.set(ticket, recipient)
    }
  }

  /** Not from inside the station's own change, which would undo the settings made in answer. */
  private interrupt(reason: string): void {
    queueMicrotask(() => this.closed || this.options.onInterrupted(reason))
  }

  private readonly onDone = (...[ticket, outcome]: StationEvents['done']): void => {
    const recipient = this.recipients.get(ticket)
    if (recipient === undefined) return
    this.recipients.delete(ticket)
    if (outcome === 'sent') this.options.search.sent(recipient, this.readClock())
    else this.interrupt(`its page to ${recipient} was ${outcome}`)
  }

  private readonly onStationChange = (): void => {
    if (!this.wasOnAir || this.isOnAir) return
    this.interrupt(`channel ${this.channel} no longer sends pages`)
  }
}
