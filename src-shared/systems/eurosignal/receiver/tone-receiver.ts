import { rounded } from '../../../base/number-text'
import { median } from '../../../dsp/median'
import { Biquad } from '../../../dsp/biquad'
import { createRateConverter, type RateConverter } from '../../../dsp/block-resampler'
import { HALVER_PASS_SHARE, RateHalver } from '../../../dsp/rate-halver'
import { SampleHistory } from '../../../dsp/sample-history'
import { BirdieCanceller } from '../../../modem/conditioning/birdie-canceller'
import { ClickBlanker } from '../../../modem/conditioning/click-blanker'
import { birdie, clicks } from '../../../paging/air-diagnoses'
import type { Diagnosis, Stretch } from '../../../paging/receiver'
import type { EurosignalCall, EurosignalInspection, EurosignalPage } from '../inspection'
import { IDLE, MESSAGE_SECONDS, toneIndex, TONES } from '../tone-plan'
import { CallCombiner } from './call-combiner'
import { FrameTracker } from './frame-tracker'
import { levelDbOf, snrDbOf, type Message } from './message'
import { endSeconds, startSeconds, WORK_RATE_HZ } from './timing'
import type { Decision } from './tone-decision'
import { diagnoseTones } from './tone-diagnosis'
import { inspectTones } from './tone-inspection'

const HISTORY_SECONDS = 7
const PORTION_LENGTH = WORK_RATE_HZ / 2
const KEPT_MESSAGES = 8
/** A longer gap between two messages could hold another system's page. */
const LONGEST_GAP_SECONDS = 0.03
/** With less of the audio in its tone, another signal could lie under a digit. */
const LEAST_EXPLAINED_SHARE = 0.5
/** Idle on a tape that runs 11 % fast. */
const PASS_HZ = 1280
/** Whatever folds back from above this still misses the tones. */
const STOP_HZ = WORK_RATE_HZ - PASS_HZ
/** A fourth-order Butterworth high-pass, against mains hum and DC. */
const HUM_FILTER = [0.5412, 1.3066].map(
  (q) => ({ type: 'high-pass', rateHz: WORK_RATE_HZ, cornerHz: 230, q }) as const,
)

export type ToneEvent = EurosignalPage | EurosignalCall

/** From one stream of audio to pages and calls. */
export class ToneReceiver {
  /** The latest messages, oldest first. */
  readonly recent: Message[] = []
  /** The latest unbroken run of messages that were read for sure. */
  explained?: Stretch
  heldUntilSeconds = 0
  private readonly halvers: RateHalver[] = []
  // Tones bear a keener blanker than FSK does, and after a demodulator nobody has cleaned them.
  private readonly blanker: ClickBlanker
  // Idle may last for any time before a message.
  private readonly canceller = new BirdieCanceller({ kind: 'audio', rateHz: WORK_RATE_HZ }, [
    TONES[toneIndex(IDLE)],
  ])
  private readonly resampler: RateConverter
  private readonly humFilter = HUM_FILTER.map((section) => new Biquad(section))
  private readonly history = new SampleHistory(HISTORY_SECONDS * WORK_RATE_HZ)
  private readonly tracker: FrameTracker

  constructor(
    rateHz: number,
    private readonly emit: (event: ToneEvent) => void,
  ) {
    for (; rateHz * HALVER_PASS_SHARE >= PASS_HZ; rateHz /= 2) this.halvers.push(new RateHalver())
    this.blanker = new ClickBlanker({ kind: 'audio', rateHz })
    this.resampler = createRateConverter({
      kind: 'audio',
      inputRateHz: rateHz,
      outputRateHz: WORK_RATE_HZ,
      passHz: PASS_HZ,
      stopHz: Math.min(STOP_HZ, rateHz - PASS_HZ),
      attenuationDb: 48,
    })
    const combiner = new CallCombiner(({ messages, decision }) =>
      emit({ kind: 'call', ...describe(messages, decision), transmissions: messages.length }),
    )
    this.tracker = new FrameTracker(this.history, {
      onMessage: (message) => {
        combiner.add(message)
        this.take(message)
      },
      onBreak: () => combiner.flush(),
    })
  }

  get seconds(): number {
    return this.history.end / WORK_RATE_HZ
  }

  get locked(): boolean {
    return this.tracker.pitch !== undefined
  }

  process(audio: Float32Array): void {
    const slower = this.halvers.reduce((samples, halver) => halver.process(samples), audio)
    this.filter(this.resampler.process(this.blanker.process(slower)))
  }

  finish(): void {
    this.filter(this.resampler.process(this.blanker.finish()))
    this.filter(this.resampler.finish())
    this.work(this.canceller.finish())
    this.tracker.finish()
  }

  inspect(): EurosignalInspection {
    return inspectTones(this.history, this.recent, this.tracker.pitch)
  }

  diagnose(): Diagnosis[] {
    const own = diagnoseTones(this.recent, this.seconds)
    const whistle = birdie(this.canceller.birdies, 'audio')
    // Other signals trip so keen a blanker too, FSK behind a high-pass for one.
    return [...own, ...(own.length > 0 ? clicks(this.blanker) : []), ...whistle]
  }

  private filter(audio: Float32Array): void {
    const [first, second] = this.humFilter
    first.processInPlaceWith(second, audio)
    this.work(this.canceller.process(audio))
  }

  private work(audio: Float32Array): void {
    for (let at = 0; at < audio.length; at += PORTION_LENGTH) {
      this.history.append(audio.subarray(at, at + PORTION_LENGTH))
      this.tracker.advance()
    }
  }

  private explain({ fit }: Message): void {
    if (fit.slots.some((slot) => slot.tonePower < LEAST_EXPLAINED_SHARE * slot.audioPower)) return
    const run = this.explained
    const followsOn = run && startSeconds(fit) - run.untilSeconds <= LONGEST_GAP_SECONDS
    const fromSeconds = followsOn ? run.fromSeconds : startSeconds(fit)
    this.explained = { fromSeconds, untilSeconds: endSeconds(fit) }
  }

  private take(message: Message): void {
    const before = this.recent.at(-1)
    const isInStep = before && startSeconds(message.fit) - endSeconds(before.fit) < MESSAGE_SECONDS
    // One message that cannot be read may be anything.
    if (message.kind !== 'unread' || isInStep) this.heldUntilSeconds = endSeconds(message.fit)
    if (this.recent.push(message) > KEPT_MESSAGES) this.recent.shift()
    if (message.kind !== 'unread') this.explain(message)
    if (message.kind === 'page') this.emit({ kind: 'page', ...describe([message], message.page) })
  }
}

function describe(messages: Message[], { id, confidence }: Decision) {
  const fits = messages.map(({ fit }) => fit)
  const last = fits[fits.length - 1]
  const time = Math.max(0, startSeconds(fits[0]))
  const toneEnergy = median(fits.map((fit) => fit.toneEnergy - fit.noise.common))
  return {
    system: 'eurosignal' as const,
    time: rounded(time, 3),
    id,
    recipient: id,
    duration: rounded(endSeconds(last) - time, 3),
    levelDb: rounded(levelDbOf(toneEnergy), 1),
    snrDb: rounded(median(fits.map(snrDbOf)), 1),
    pitchErrorPercent: rounded(100 * (median(fits.map(({ pitch }) => pitch)) - 1), 2),
    confidence: rounded(confidence, 4),
  }
}
