// A channel carries one system at a time. While one receiver has it, the others run late, and skip
// what that one has explained by then. They get everything else, so no page is lost.
import { rounded } from '../../base/number-text'
import { SampleHistory } from '../../dsp/sample-history'
import { frameWidth, type SignalFormat } from '../../dsp/signal'
import type { Diagnosis, Receiver, ReceiverEvent, Stretch } from '../receiver'

/** A receiver explains its signal at most this late. */
const LAG_SECONDS = 2.5
/** For so long after another has explained something, a receiver runs late. */
const TURN_SECONDS = 10
/** One that has had its own signal so lately stays awake. */
const PATIENCE_SECONDS = 60
/** Heard at either end of what is skipped, for filters and clocks to settle. */
const MARGIN_SECONDS = 0.1
/** With the most that can arrive between two decisions. */
const KEPT_SECONDS = LAG_SECONDS + 2.5
/** More than can pass while one page is pending. */
const KEPT_SKIPS = 64

type Emit = (event: ReceiverEvent) => void

/** One stream and the receivers on it. */
export class SharedStream {
  readonly receivers: StandbyReceiver[] = []
  private readonly width: number
  private history?: SampleHistory
  private length = 0

  constructor(private readonly format: SignalFormat) {
    this.width = frameWidth(format)
  }

  get seconds(): number {
    return this.length / this.width / this.format.rateHz
  }

  process(samples: Float32Array): void {
    if (this.receivers.some(({ isResting }) => isResting)) {
      this.history ??= new SampleHistory(this.indexAt(KEPT_SECONDS))
      this.history.end = this.length
      this.history.append(samples)
    }
    this.length += samples.length
    for (const receiver of this.receivers) if (!receiver.isResting) receiver.own.process(samples)
  }

  /** What has come while someone rested. It is valid until the next call. */
  read(fromSeconds: number, untilSeconds: number): Float32Array {
    const first = this.indexAt(fromSeconds)
    return this.history?.read(first, this.indexAt(untilSeconds) - first) ?? new Float32Array(0)
  }

  onSample(seconds: number): number {
    return Math.round(seconds * this.format.rateHz) / this.format.rateHz
  }

  private indexAt(seconds: number): number {
    return Math.round(seconds * this.format.rateHz) * this.width
  }
}

/** A receiver that may skip some of its stream. All its times are moved back to the stream's clock. */
export class StandbyReceiver {
  readonly own: Receiver
  /** While it rests: how far it has heard. */
  private heardSeconds?: number
  private skippable: Stretch[] = []
  /** From each of these moments on the receiver's own clock, that clock is behind by so much. */
  private readonly skips = [{ ownSeconds: 0, behindSeconds: 0 }]

  constructor(
    private readonly stream: SharedStream,
    { create, emit }: { create(emit: Emit): Receiver; emit: Emit },
  ) {
    this.own = create((event) => emit({ ...event, time: this.streamSeconds(event.time) }))
    stream.receivers.push(this)
  }

  get isResting(): boolean {
    return this.heardSeconds !== undefined
  }

  /**
   * Takes the latest stretch that each other receiver has explained, and the latest with no carrier.
   * It must be called at the same moments however the input is cut.
   */
  decide(explained: Stretch[], empty?: Stretch): void {
    const nowSeconds = this.stream.seconds
    if (this.isResting) this.noteSkippable(empty ? [...explained, empty] : explained)
    const heldSeconds = this.heldUntilSeconds()
    const isOwnTurn = heldSeconds > Math.max(0, nowSeconds - PATIENCE_SECONDS)
    const isOthersTurn = [...explained, ...(empty && explained.length > 0 ? [empty] : [])].some(
      ({ untilSeconds }) => untilSeconds > nowSeconds - TURN_SECONDS,
    )
    if (isOwnTurn || !isOthersTurn) this.wake()
    else if (this.isResting) this.catchUpTo(nowSeconds - LAG_SECONDS)
    else this.heardSeconds = nowSeconds
  }

  explained(): Stretch | undefined {
    const stretch = this.own.explained?.()
    return (
      stretch && {
        fromSeconds: this.streamSeconds(stretch.fromSeconds),
        untilSeconds: this.streamSeconds(stretch.untilSeconds),
      }
    )
  }

  heldUntilSeconds(): number {
    const ownSeconds = this.own.heldUntilSeconds?.() ?? 0
    return ownSeconds > 0 ? this.streamSeconds(ownSeconds) : 0
  }

  finish(explained: Stretch[] = []): void {
    this.noteSkippable(explained)
    this.wake()
    this.own.finish()
  }

  diagnose(): Diagnosis[] {
    return this.isResting ? [] : this.own.diagnose()
  }

  private wake(): void {
    this.catchUpTo(this.stream.seconds)
    this.heardSeconds = undefined
    this.skippable = []
  }

  /** A stretch that has grown replaces its earlier self. */
  private noteSkippable(stretches: Stretch[]): void {
    const fresh = stretches.map(({ fromSeconds, untilSeconds }) => ({
      fromSeconds: fromSeconds + MARGIN_SECONDS,
      untilSeconds: untilSeconds - MARGIN_SECONDS,
    }))
    const isReplaced = (old: Stretch) => fresh.some((one) => one.fromSeconds === old.fromSeconds)
    this.skippable = [...this.skippable.filter((old) => !isReplaced(old)), ...fresh]
      .filter(({ untilSeconds }) => untilSeconds > (this.heardSeconds ?? 0))
      .sort((a, b) => a.fromSeconds - b.fromSeconds)
  }

  private catchUpTo(endSeconds: number): void {
    const { stream } = this
    for (const { fromSeconds, untilSeconds } of this.skippable) {
      this.hearUpTo(stream.onSample(Math.min(fromSeconds, endSeconds)))
      this.skipUpTo(stream.onSample(Math.min(untilSeconds, endSeconds)))
    }
    this.hearUpTo(stream.onSample(endSeconds))
  }

  private hearUpTo(seconds: number): void {
    if (this.heardSeconds === undefined || seconds <= this.heardSeconds) return
    this.own.process(this.stream.read(this.heardSeconds, seconds))
    this.heardSeconds = seconds
  }

  private skipUpTo(seconds: number): void {
    const { heardSeconds, skips } = this
    if (heardSeconds === undefined || seconds <= heardSeconds) return
    const last = skips[skips.length - 1]
    const ownSeconds = heardSeconds - last.behindSeconds
    if (ownSeconds - last.ownSeconds < 1e-6) skips.pop()
    if (skips.push({ ownSeconds, behindSeconds: seconds - ownSeconds }) > KEPT_SKIPS) skips.shift()
    this.heardSeconds = seconds
  }

  private streamSeconds(seconds: number): number {
    const skip = this.skips.findLast(({ ownSeconds }) => ownSeconds <= seconds) ?? this.skips[0]
    return rounded(seconds + skip.behindSeconds, 6)
  }
}
