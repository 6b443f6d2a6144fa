import type { SignalFormat } from '../../dsp/signal'
import { BandSplitter, ChannelTap } from '../../modem/conditioning/band-splitter'
import { CarrierFinder, type FoundCarrier } from '../../modem/conditioning/carrier-finder'
import { ClickBlanker } from '../../modem/conditioning/click-blanker'
import { DynamicRange } from './dynamic-range'
import type { TunedChannel } from './tuned-channel'

/** Channels are fed in steps, since a receiver pays for each call. */
const STEP_SECONDS = 0.05
const STEPS_PER_LOOK = 4
const FALL_DB_PER_LOOK = 1
/** A carrier this close to a channel is left to it: any channel, and one that has its signal. */
const COVERED_HZ = 1500
const HELD_COVERED_HZ = 3000
/** Data that dwells on one tone seems to lie this far from its channel. */
const READING_COVERED_HZ = 6000
const SIDEBAND_HZ = 10_000
/** Pages whose carriers were measured this close together are from one transmitter. */
const SAME_TRANSMITTER_HZ = 500
/** Receivers say this late that they have their signal. */
const HOLDING_SECONDS = 3
/** After its carrier has gone, a channel stays open: a little, or for the rest of a long message. */
const LINGER_SECONDS = { neverHeld: 1.5, held: 70 }
/** A weak carrier may go unseen for so long, before it is first seen and after it was last. */
const UNSEEN_SECONDS = 0.5
const MOST_CHANNELS = { wide: 32, lines: 8 }
/** With all places taken, a channel that gave nothing for so long makes way, and for so long. */
const PROBATION_SECONDS = 3
const SHUNNED_SECONDS = 10

export interface ScannerOptions {
  format: SignalFormat
  /** Whether any system has a carrier that may show as a bare line. */
  wantsLines: boolean
  /** The nearest frequency worth tuning to, such as a preset. */
  snap(offsetHz: number): number
  open(place: ChannelPlace): TunedChannel
  /** Called at the same moments however the input is cut. */
  onStep(seconds: number): void
}

export interface ChannelPlace {
  rateHz: number
  offsetHz: number
  startSeconds: number
  isLine: boolean
}

export interface Watch {
  channel: TunedChannel
  /** The carrier as it was last seen. */
  seen?: FoundCarrier & { seconds: number }
  /** Since when a carrier has been seen without a long break. */
  busySinceSeconds: number
  isLine: boolean
  /** None at the centre of an input that is narrow already. */
  tap?: ChannelTap
}

/** Keeps a channel open at the centre of I/Q, and one on every carrier that it finds. */
export class BandScanner {
  /** The centre's comes first. */
  readonly watches: Watch[] = []
  /** Clicks are shortest before any filter, and would hide weak carriers. */
  readonly blanker: ClickBlanker
  readonly range = new DynamicRange()
  private readonly splitter: BandSplitter
  private readonly finder: CarrierFinder
  private readonly stepBlocks: number
  private lookedBlocks = 0
  private shunned: { offsetHz: number; untilSeconds: number }[] = []

  constructor(private readonly options: ScannerOptions) {
    const { rateHz } = options.format
    this.blanker = new ClickBlanker(options.format)
    this.splitter = new BandSplitter(rateHz)
    this.finder = new CarrierFinder(rateHz, this.splitter.size, options.wantsLines)
    this.stepBlocks = Math.round(STEP_SECONDS / this.splitter.blockSeconds)
    if (this.splitter.channelRateHz < rateHz) this.watch(0, false)
    else {
      const channel = options.open({ rateHz, offsetHz: 0, startSeconds: 0, isLine: false })
      this.watches.push({ channel, busySinceSeconds: 0, isLine: false })
    }
  }

  get seconds(): number {
    return this.splitter.blockCount * this.splitter.blockSeconds
  }

  process(iq: Float32Array): void {
    this.split(this.blanker.process(iq))
  }

  finish(): void {
    const { splitter } = this
    this.split(this.blanker.finish())
    // The cut at the end splatters, so the last look is at whole blocks only.
    if (splitter.blockCount - this.lookedBlocks >= this.stepBlocks) this.look()
    // The second block brings out what lay in the margin of the first.
    for (let block = 0; block < 2; block++) splitter.append(new Float32Array(splitter.room))
    this.feed()
    for (const { channel } of this.watches) channel.finish()
  }

  private split(iq: Float32Array): void {
    const { splitter, stepBlocks } = this
    const [centre] = this.watches
    for (let at = 0; at < iq.length;) {
      const part = iq.subarray(at, at + splitter.room)
      at += part.length
      if (!centre.tap) centre.channel.process(part)
      if (!splitter.append(part) || splitter.blockCount % stepBlocks !== 0) continue
      if (splitter.blockCount % (stepBlocks * STEPS_PER_LOOK) === 0) this.look()
      this.feed()
      this.options.onStep(this.seconds)
    }
  }

  private feed(): void {
    for (const { channel, tap } of this.watches) if (tap) channel.process(tap.read())
  }

  private look(): void {
    const { splitter, seconds } = this
    const blocks = splitter.blockCount - this.lookedBlocks
    const carriers = this.finder.find(splitter.powers, blocks)
    this.range.note(seconds, splitter.meanPower(blocks))
    splitter.powers.fill(0)
    this.lookedBlocks = splitter.blockCount
    this.shunned = this.shunned.filter(({ untilSeconds }) => untilSeconds > seconds)
    for (const carrier of carriers) {
      const watch = this.covering(carrier) ?? this.admit(carrier)
      if (!watch || watch.seen?.seconds === seconds) continue
      const restSeconds = seconds - (watch.seen?.seconds ?? -Infinity)
      if (restSeconds > LINGER_SECONDS.neverHeld) watch.busySinceSeconds = seconds
      // A look may catch only the edge of a burst.
      const levelDb = Math.max(
        carrier.levelDb,
        (watch.seen?.levelDb ?? -Infinity) - FALL_DB_PER_LOOK,
      )
      watch.seen = { ...carrier, levelDb, seconds }
    }
    for (const watch of this.watches.slice(1)) {
      const seenSeconds = watch.seen?.seconds ?? seconds
      if (this.isOutdone(watch)) this.remove(watch).handOver()
      else if (this.isOver(watch)) this.remove(watch).finish()
      else watch.channel.noteEmpty(seenSeconds + UNSEEN_SECONDS, seconds - UNSEEN_SECONDS)
    }
  }

  private covering({ offsetHz, isLine }: FoundCarrier): Watch | undefined {
    const distanceHz = ({ channel }: Watch) => Math.abs(channel.offsetHz - offsetHz)
    const hasHeld = ({ channel }: Watch, seconds: number) =>
      channel.heldUntilSeconds() > this.seconds - seconds
    // The oldest, so that a second channel on the same carrier sees it no more and closes.
    const owner = this.watches.find(
      (watch) =>
        !watch.isLine && distanceHz(watch) < HELD_COVERED_HZ && hasHeld(watch, HOLDING_SECONDS),
    )
    const covers = (watch: Watch) =>
      distanceHz(watch) <= COVERED_HZ &&
      (isLine || !watch.isLine || hasHeld(watch, HOLDING_SECONDS))
    const isReader = (watch: Watch) =>
      distanceHz(watch) < READING_COVERED_HZ && !isLine && watch.channel.isReading
    return (
      owner ??
      this.watches
        .filter(covers)
        .sort((a, b) => distanceHz(a) - distanceHz(b))
        .at(0) ??
      this.watches.find(isReader)
    )
  }

  /** A preamble or an idle pattern has lines of its own. */
  private isSideband({ offsetHz }: FoundCarrier): boolean {
    return this.watches.some(
      ({ channel, isLine }) =>
        !isLine &&
        Math.abs(channel.offsetHz - offsetHz) < SIDEBAND_HZ &&
        channel.heldUntilSeconds() > this.seconds - LINGER_SECONDS.held,
    )
  }

  private admit(carrier: FoundCarrier): Watch | undefined {
    const { offsetHz, isLine } = carrier
    if (isLine && this.isSideband(carrier)) return undefined
    if (this.shunned.some((other) => Math.abs(other.offsetHz - offsetHz) < COVERED_HZ)) return
    const peers = this.watches.slice(1).filter((watch) => watch.isLine === isLine)
    const hasRoom = peers.length < MOST_CHANNELS[isLine ? 'lines' : 'wide'] || this.makeRoom(peers)
    return hasRoom ? this.watch(this.options.snap(offsetHz), isLine) : undefined
  }

  private makeRoom(peers: Watch[]): boolean {
    const usefulSeconds = ({ channel, busySinceSeconds }: Watch) =>
      Math.max(channel.heldUntilSeconds(), busySinceSeconds)
    const [idlest] = peers.sort((a, b) => usefulSeconds(a) - usefulSeconds(b))
    if (usefulSeconds(idlest) > this.seconds - PROBATION_SECONDS) return false
    const { offsetHz } = idlest.channel
    if (idlest.channel.heldUntilSeconds() === -Infinity) {
      this.shunned.push({ offsetHz, untilSeconds: this.seconds + SHUNNED_SECONDS })
    }
    this.remove(idlest).finish()
    return true
  }

  private watch(offsetHz: number, isLine: boolean): Watch {
    const tap = new ChannelTap(this.splitter, offsetHz)
    const place = { rateHz: this.splitter.channelRateHz, startSeconds: tap.startSeconds }
    const channel = this.options.open({ ...place, offsetHz: tap.offsetHz, isLine })
    const watch = { channel, tap, isLine, busySinceSeconds: this.seconds }
    this.watches.push(watch)
    return watch
  }

  /** Whether another channel is reading the same transmitter, and is tuned closer to it. */
  private isOutdone({ channel: own }: Watch): boolean {
    const { carrierHz } = own
    if (carrierHz === undefined || !own.isReading) return false
    return this.watches.some(
      ({ channel }) =>
        Math.abs((channel.carrierHz ?? NaN) - carrierHz) < SAME_TRANSMITTER_HZ &&
        Math.abs(channel.offsetHz - carrierHz) < Math.abs(own.offsetHz - carrierHz) &&
        channel.isReading,
    )
  }

  private isOver(watch: Watch): boolean {
    const { channel, seen } = watch
    const seenSeconds = seen?.seconds ?? 0
    const heldSeconds = channel.heldUntilSeconds()
    // A receiver may also hold a carrier that another channel is better tuned to.
    const isDoubled = this.watches.some(
      (other) =>
        Math.abs(other.channel.offsetHz - channel.offsetHz) < 2 * HELD_COVERED_HZ &&
        (other.seen?.seconds ?? 0) > seenSeconds + HOLDING_SECONDS &&
        other.channel.heldUntilSeconds() >= heldSeconds - HOLDING_SECONDS,
    )
    const isKept = !isDoubled && this.seconds - heldSeconds < LINGER_SECONDS.held
    return !isKept && this.seconds - seenSeconds > LINGER_SECONDS.neverHeld
  }

  private remove(watch: Watch): TunedChannel {
    this.watches.splice(this.watches.indexOf(watch), 1)
    return watch.channel
  }
}
