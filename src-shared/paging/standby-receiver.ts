import { SampleHistory } from '../dsp/sample-history'
import type { Diagnosis, Receiver, ReceiverEvent, Stretch } from './receiver'

/** A receiver explains its signal at most this late. */
const LAPSE_SECONDS = 2
/** Another system must have filled this much, so that all of this one's pages have come out. */
const PATIENCE_SECONDS = 6
/** Heard again from before the end of what was explained, for filters and clocks to settle. */
const MARGIN_SECONDS = 1
const HISTORY_SECONDS = LAPSE_SECONDS + MARGIN_SECONDS + 2
/** More than can pass while one page is pending. */
const KEPT_SKIPS = 64

export interface StandbyOptions {
  rateHz: number
  create(emit: (event: ReceiverEvent) => void): Receiver
  emit(event: ReceiverEvent): void
}

/**
 * Audio carries one system at a time, so a receiver may skip what another has explained without
 * a gap. It is given everything else, and its times are moved back to the input's clock.
 */
export class StandbyReceiver implements Receiver {
  private readonly receiver: Receiver
  private readonly history: SampleHistory
  private readonly secondFrames: number
  /** From each of these moments on the receiver's own clock, that clock is behind by so much. */
  private readonly skips = [{ ownSeconds: 0, behindSeconds: 0 }]
  private rest?: { startFrame: number; explained: Stretch }

  constructor(private readonly options: StandbyOptions) {
    this.secondFrames = Math.round(options.rateHz)
    this.history = new SampleHistory(HISTORY_SECONDS * this.secondFrames)
    this.receiver = options.create((event) =>
      options.emit({ ...event, time: this.inputSeconds(event.time) }),
    )
  }

  /** `decide` is due at each whole second, so that no cutting of the input changes its outcome. */
  get framesToDecision(): number {
    return this.secondFrames - (this.history.end % this.secondFrames)
  }

  process(samples: Float32Array): void {
    this.history.append(samples)
    if (!this.rest) this.receiver.process(samples)
  }

  /** Takes the latest stretch that each receiver of the input has explained. */
  decide(stretches: (Stretch | undefined)[]): void {
    const current = stretches.filter((stretch) => this.isCurrent(stretch))
    const { rest } = this
    if (rest) {
      const same = current.find(({ fromSeconds }) => fromSeconds === rest.explained.fromSeconds)
      if (same) rest.explained = same
      else this.wake()
    } else if (!this.isCurrent(this.explained())) {
      const explained = current.find(
        ({ fromSeconds, untilSeconds }) => untilSeconds - fromSeconds >= PATIENCE_SECONDS,
      )
      this.rest = explained && { startFrame: this.history.end, explained }
    }
  }

  explained(): Stretch | undefined {
    const own = this.receiver.explained?.()
    if (!own) return undefined
    const { fromSeconds, untilSeconds } = own
    return {
      fromSeconds: this.inputSeconds(fromSeconds),
      untilSeconds: this.inputSeconds(untilSeconds),
    }
  }

  heldUntilSeconds(): number {
    const ownSeconds = this.receiver.heldUntilSeconds?.() ?? 0
    return ownSeconds > 0 ? this.inputSeconds(ownSeconds) : 0
  }

  finish(): void {
    this.wake()
    this.receiver.finish()
  }

  configure(settings: object): void {
    this.receiver.configure(settings)
  }

  inspect(): object {
    return this.receiver.inspect()
  }

  diagnose(): Diagnosis[] {
    return this.rest ? [] : this.receiver.diagnose()
  }

  private isCurrent(stretch?: Stretch): stretch is Stretch {
    const nowSeconds = this.history.end / this.options.rateHz
    return stretch !== undefined && nowSeconds - stretch.untilSeconds <= LAPSE_SECONDS
  }

  private wake(): void {
    const { rest, history, skips } = this
    if (!rest) return
    this.rest = undefined
    const { rateHz } = this.options
    const wantedFrame = Math.floor((rest.explained.untilSeconds - MARGIN_SECONDS) * rateHz)
    const firstFrame = Math.min(history.end, Math.max(rest.startFrame, wantedFrame))
    const { behindSeconds } = skips[skips.length - 1]
    skips.push({
      ownSeconds: rest.startFrame / rateHz - behindSeconds,
      behindSeconds: behindSeconds + (firstFrame - rest.startFrame) / rateHz,
    })
    if (skips.length > KEPT_SKIPS) skips.shift()
    this.receiver.process(history.read(firstFrame, history.end - firstFrame))
  }

  private inputSeconds(seconds: number): number {
    const skip = this.skips.findLast(({ ownSeconds }) => ownSeconds <= seconds) ?? this.skips[0]
    return Number((seconds + skip.behindSeconds).toFixed(6))
  }
}
