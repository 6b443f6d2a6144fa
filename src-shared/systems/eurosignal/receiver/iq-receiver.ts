import type { SignalFormat } from '../../../dsp/signal'
import type { Channel } from '../../../paging/channel'
import type { Diagnosis } from '../../../paging/receiver'
import { CHANNELS } from '../channels'
import type { EurosignalInspection } from '../inspection'
import { CarrierScout } from './carrier-scout'
import { ChannelListener } from './channel-listener'
import { EchoFilter } from './echo-filter'
import { levelDbOf, snrDbOf } from './message'
import type { ToneEvent, ToneReceiver } from './tone-receiver'

/** Work goes in portions of fixed length, so that no decision depends on how the input was cut. */
const PORTION_SECONDS = 0.05
/** While scouting, a portion is looked at before it is decoded, so it must be long enough. */
const SCOUTING_PORTION_SECONDS = 0.4
/** These bound the memory at high rates: of a portion, and of every buffer behind a listener. */
const MOST_PORTION_FRAMES = 2 ** 22
const SLICE_FRAMES = 2 ** 15
/** The slowest detector reports a page this long after the quickest. */
const PAGE_SPREAD_SECONDS = 0.8
/** A call is reported when its run has ended, which a weak path may see two messages later. */
const CALL_SPREAD_SECONDS = 2
/** A listener hears an AM carrier this far from its own frequency. */
const COVERED_HZ = 2500
const LEAST_SCOUTED_RATE_HZ = 16_000
/** A scouted signal that shows no Eurosignal frame for this long is left alone for a while. */
const PROBATION_SECONDS = 3
const SHUNNED_SECONDS = 20
const MOST_SCOUTED = 6

/** Hears every channel in I/Q: by the channel plan, or else by looking for carriers. */
export class IqReceiver {
  private readonly fixed: ChannelListener[]
  /** Each with the time at which it last had a frame. */
  private readonly scouted = new Map<ChannelListener, number>()
  private shunned: { offsetHz: number; untilSeconds: number }[] = []
  private readonly scout?: CarrierScout
  private readonly echoes: EchoFilter
  private readonly portion: Float32Array
  private filled = 0
  private doneFrames = 0

  constructor(
    private readonly format: SignalFormat,
    emit: (event: ToneEvent) => void,
  ) {
    const { rateHz, centerHz = 0 } = format
    const planned = CHANNELS.filter(
      ({ frequencyHz }) => Math.abs(frequencyHz - centerHz) < rateHz / 2,
    )
    this.echoes = new EchoFilter(emit)
    this.fixed = planned.map((channel) =>
      this.listen(channel.frequencyHz - centerHz, true, channel),
    )
    if (planned.length === 0) this.fixed.push(this.listen(0, true))
    if (planned.length === 0 && rateHz >= LEAST_SCOUTED_RATE_HZ)
      this.scout = new CarrierScout(format)
    const portionSeconds = this.scout ? SCOUTING_PORTION_SECONDS : PORTION_SECONDS
    const portionFrames = Math.min(Math.ceil(portionSeconds * rateHz), MOST_PORTION_FRAMES)
    this.portion = new Float32Array(2 * portionFrames)
  }

  get locked(): boolean {
    return this.best().receiver.locked
  }

  process(samples: Float32Array): void {
    for (let at = 0; at < samples.length;) {
      const part = samples.subarray(at, at + this.portion.length - this.filled)
      this.portion.set(part, this.filled)
      this.filled += part.length
      at += part.length
      if (this.filled === this.portion.length) this.work()
    }
  }

  finish(): void {
    this.work()
    for (const listener of this.listeners) listener.finish()
    this.echoes.advanceTo(Infinity)
  }

  inspect(): EurosignalInspection {
    const { receiver, startSeconds } = this.best()
    const inspection = receiver.inspect()
    inspection.startTime += startSeconds
    for (const frame of inspection.frames) {
      for (const timed of [frame, ...frame.tones]) timed.time += startSeconds
    }
    return inspection
  }

  diagnose(): Diagnosis[] {
    return this.best().receiver.diagnose()
  }

  private get seconds(): number {
    return this.doneFrames / this.format.rateHz
  }

  private get listeners(): ChannelListener[] {
    return [...this.fixed, ...this.scouted.keys()]
  }

  /** The path that hears best; with none locked, AM on the channel nearest the centre. */
  private best(): { receiver: ToneReceiver; startSeconds: number } {
    const ranked = this.listeners.flatMap(({ receivers, options: { offsetHz, startSeconds } }) =>
      receivers.map((receiver) => {
        const fit = receiver.locked ? receiver.recent.at(-1)?.fit : undefined
        const merit = fit ? levelDbOf(fit.toneEnergy) + Math.min(snrDbOf(fit), 15) : -1000
        return { receiver, startSeconds, merit: merit - Math.abs(offsetHz) / 10_000 }
      }),
    )
    return ranked.reduce((best, other) => (other.merit > best.merit ? other : best))
  }

  private work(): void {
    const samples = this.portion.subarray(0, this.filled)
    if (this.scout) this.reviewScouted(this.scout.find(samples))
    for (let at = 0; at < samples.length; at += 2 * SLICE_FRAMES) {
      const slice = samples.subarray(at, at + 2 * SLICE_FRAMES)
      for (const listener of this.listeners) listener.process(slice)
    }
    this.doneFrames += this.filled / 2
    this.filled = 0
    this.echoes.advanceTo(this.seconds)
  }

  private reviewScouted(foundHz: number[]): void {
    const { seconds, scouted } = this
    this.shunned = this.shunned.filter(({ untilSeconds }) => untilSeconds > seconds)
    for (const [listener, lockedSeconds] of scouted) {
      if (listener.receivers.some(({ locked }) => locked)) {
        scouted.set(listener, seconds)
      } else if (seconds - lockedSeconds > PROBATION_SECONDS) {
        scouted.delete(listener)
        const { offsetHz, startSeconds } = listener.options
        const hasNeverLocked = lockedSeconds === startSeconds
        if (hasNeverLocked) this.shunned.push({ offsetHz, untilSeconds: seconds + SHUNNED_SECONDS })
      }
    }
    for (const offsetHz of foundHz) {
      const known = [...this.listeners.map(({ options }) => options), ...this.shunned]
      const isKnown = known.some((other) => Math.abs(other.offsetHz - offsetHz) < COVERED_HZ)
      if (!isKnown && scouted.size < MOST_SCOUTED)
        scouted.set(this.listen(offsetHz, false), seconds)
    }
  }

  private listen(offsetHz: number, withSides: boolean, channel?: Channel): ChannelListener {
    return new ChannelListener({
      rateHz: this.format.rateHz,
      offsetHz,
      channel,
      withSides,
      startSeconds: this.seconds,
      emit: (event, siteHz) => {
        const endSeconds = event.time + event.duration
        const dueSeconds =
          event.kind === 'page'
            ? endSeconds + PAGE_SPREAD_SECONDS
            : this.seconds + CALL_SPREAD_SECONDS
        this.echoes.add(event, siteHz, dueSeconds)
      },
    })
  }
}
