import { rounded } from '../../base/number-text'
import { SampleHistory } from '../../dsp/sample-history'
import { frameWidth, type SignalFormat } from '../../dsp/signal'
import { BirdieCanceller } from '../../modem/conditioning/birdie-canceller'
import type { SparedTone } from '../../modem/conditioning/birdie-search'
import { ClickBlanker } from '../../modem/conditioning/click-blanker'
import { birdie, clicks } from '../air-diagnoses'
import { InspectionClock } from '../inspection-time'
import type { PagingSystem } from '../paging-system'
import type { Diagnosis, ReceiverEvent, Stretch } from '../receiver'
import { SharedStream, StandbyReceiver } from './standby'

const SQUARE_HARMONICS = [1, 3]
/** A clock may be off, and a preamble with a sync word in it has its lines beside the square wave's. */
const SQUARE_SHARE = 0.04
/** A receiver has read so much without loss, and said so this lately. A frame may last 2 s. */
const CLEAN_READING = { leastSeconds: 0.4, mostAgeSeconds: 2.5 }

/** A system as one input hears it. */
export interface WantedSystem {
  system: PagingSystem
  settings: object
  inspecting?: boolean
  /** Whether its receiver may skip what another has explained. */
  mayRest?: boolean
  /** How far its channels have been moved from their plan. */
  shiftHz: number
}

/** The last seconds of a stream. */
export interface Sound {
  format: SignalFormat
  samples: Float32Array
}

export interface TunedChannelOptions {
  /** Of the channel's own stream. */
  format: SignalFormat
  /** Where that stream lies in the input. */
  offsetHz: number
  startSeconds: number
  wanted: readonly WantedSystem[]
  /** How much of the stream to keep for `sound`. */
  keptFrames?: number
  /** Times and offsets are those of the input. */
  emit(event: ReceiverEvent, channel: TunedChannel): void
}

/** One stream of audio, or of I/Q around one carrier, rid of clicks and birdies, with a receiver for each system. */
export class TunedChannel {
  readonly offsetHz: number
  private readonly receivers = new Map<PagingSystem, StandbyReceiver>()
  private readonly heardUntil = new Map<PagingSystem, number>()
  private readonly clock: InspectionClock
  private readonly blanker: ClickBlanker
  private readonly canceller?: BirdieCanceller
  private readonly afterBlanker: SharedStream
  private readonly afterCanceller: SharedStream
  private empty?: Stretch
  private latestPage?: ReceiverEvent
  private handedOverSeconds = Infinity
  private cancelledLength = 0
  private readonly kept?: { history: SampleHistory; length: number }

  constructor(private readonly options: TunedChannelOptions) {
    const { format, wanted, offsetHz, startSeconds, keptFrames = 0 } = options
    const isAudio = format.kind === 'audio'
    const hasFsk = wanted.some(({ system }) => system.modulation.kind === 'fsk')
    const length = keptFrames * frameWidth(format)
    if (length > 0) this.kept = { history: new SampleHistory(length), length }
    this.offsetHz = offsetHz
    this.clock = new InspectionClock(startSeconds)
    this.blanker = new ClickBlanker(format, isAudio)
    if (hasFsk)
      this.canceller = new BirdieCanceller(format, isAudio ? wanted.flatMap(lastingTones) : [])
    this.afterBlanker = new SharedStream(format)
    this.afterCanceller = new SharedStream(format)
    for (const each of wanted) {
      // The carrier of AM is as steady as a birdie.
      const needsCarrier = !isAudio && each.system.modulation.kind === 'tones'
      const stage = needsCarrier || !hasFsk ? this.afterBlanker : this.afterCanceller
      this.receivers.set(each.system, this.create(each, stage))
    }
  }

  process(samples: Float32Array): void {
    // The sound is wanted only where nothing can be read.
    if (!this.canceller?.isNeedless) this.kept?.history.append(samples.subarray(-this.kept.length))
    this.passOn(this.blanker.process(samples))
  }

  finish(): void {
    this.passOn(this.blanker.finish())
    if (this.canceller) this.afterCanceller.process(this.canceller.finish())
    const all = [...this.receivers.values()]
    const resting = all.filter(({ isResting }) => isResting)
    const awake = all.filter(({ isResting }) => !isResting)
    for (const receiver of awake) receiver.finish()
    const explained = awake.flatMap((receiver) => receiver.explained() ?? [])
    for (const receiver of resting) receiver.finish(explained.concat(this.empty ?? []))
  }

  /** Finishes what is older than its latest page. What came since is left to another channel. */
  handOver(): void {
    this.handedOverSeconds = this.latestPage?.time ?? -Infinity
    this.finish()
  }

  /** No carrier has been seen here between these times of the input. */
  noteEmpty(fromSeconds: number, untilSeconds: number): void {
    if (untilSeconds <= fromSeconds) return
    const { startSeconds } = this.options
    this.empty = {
      fromSeconds: fromSeconds - startSeconds,
      untilSeconds: untilSeconds - startSeconds,
    }
  }

  /** Where in the input the carrier of its latest page was. */
  get carrierHz(): number | undefined {
    return this.latestPage?.offsetHz
  }

  get isReading(): boolean {
    return [...this.receivers.values()].some(
      ({ own, isResting }) => !isResting && own.isReading?.(),
    )
  }

  hears(system: PagingSystem): boolean {
    return this.receivers.has(system)
  }

  /** When the system, or else any, last had its signal here; −Infinity if never. */
  heldUntilSeconds(system?: PagingSystem): number {
    if (!system) {
      return Math.max(...[...this.receivers.keys()].map((each) => this.heldUntilSeconds(each)))
    }
    const ownSeconds = this.receivers.get(system)?.heldUntilSeconds() ?? 0
    const heldSeconds = ownSeconds > 0 ? this.options.startSeconds + ownSeconds : -Infinity
    return Math.max(heldSeconds, this.heardUntil.get(system) ?? -Infinity)
  }

  explainedUntilSeconds(system: PagingSystem): number {
    const stretch = this.receivers.get(system)?.explained()
    return this.options.startSeconds + (stretch?.untilSeconds ?? -Infinity)
  }

  /** What is kept. It is valid until the next call. */
  sound(mostSeconds = Infinity): Sound | undefined {
    if (!this.kept) return undefined
    const { history } = this.kept
    const { format } = this.options
    const mostLength = Math.ceil(mostSeconds * format.rateHz) * frameWidth(format)
    const length = Math.min(mostLength, this.kept.length, history.end)
    return { format, samples: history.read(history.end - length, length) }
  }

  configure(system: PagingSystem, settings: object): void {
    this.receivers.get(system)?.own.configure(settings)
  }

  inspect(system: PagingSystem): object | undefined {
    const inspection = this.receivers.get(system)?.own.inspect()
    return inspection && this.clock.move(inspection)
  }

  status(system: PagingSystem): object | undefined {
    return this.receivers.get(system)?.own.status?.()
  }

  diagnose(system: PagingSystem): Diagnosis[] {
    return this.receivers.get(system)?.diagnose() ?? []
  }

  interference(): Diagnosis[] {
    const { format, wanted } = this.options
    const hasCarrier = wanted.some(
      ({ system }) => system.modulation.kind === 'tones' && this.heldUntilSeconds(system) > 0,
    )
    const birdies = format.kind === 'iq' && hasCarrier ? [] : (this.canceller?.birdies ?? [])
    return [...clicks(this.blanker), ...birdie(birdies, format.kind, this.offsetHz)]
  }

  private passOn(blanked: Float32Array): void {
    const { canceller } = this
    if (!canceller) return this.afterBlanker.process(blanked)
    for (let at = 0; at < blanked.length;) {
      const { lengthToLook } = canceller
      const block = blanked.subarray(at, at + lengthToLook)
      at += block.length
      this.cancelledLength += block.length
      this.afterBlanker.process(block)
      this.afterCanceller.process(canceller.process(block))
      if (block.length < lengthToLook) continue
      canceller.isNeedless = this.readsCleanly()
      this.decideWhoRests()
    }
  }

  private readsCleanly(): boolean {
    const { format } = this.options
    const nowSeconds = this.cancelledLength / frameWidth(format) / format.rateHz
    return this.afterCanceller.receivers.some((receiver) => {
      const { fromSeconds, untilSeconds } = receiver.explained() ?? {
        fromSeconds: 0,
        untilSeconds: 0,
      }
      return (
        untilSeconds - fromSeconds > CLEAN_READING.leastSeconds &&
        nowSeconds - untilSeconds < CLEAN_READING.mostAgeSeconds
      )
    })
  }

  private create(wanted: WantedSystem, stream: SharedStream): StandbyReceiver {
    const { system, settings, inspecting, shiftHz } = wanted
    const { centerHz } = this.options.format
    // A receiver knows only its system's own plan.
    const format = { ...this.options.format, ...(centerHz && { centerHz: centerHz - shiftHz }) }
    return new StandbyReceiver(stream, {
      create: (emit) =>
        system.receiver.create({ format, settings, inspecting, isTuned: true, emit }),
      emit: (event) => this.hear(system, event),
    })
  }

  private decideWhoRests(): void {
    const all = [...this.receivers.values()]
    const stretches = all.map((receiver) => receiver.explained())
    this.options.wanted.forEach(({ mayRest }, own) => {
      if (!mayRest) return
      const ofOthers = stretches.filter((stretch, other) => stretch && other !== own) as Stretch[]
      all[own].decide(ofOthers, this.empty)
      // In catching up it may have explained more.
      stretches[own] = all[own].explained()
    })
  }

  private hear(system: PagingSystem, event: ReceiverEvent): void {
    const { format, offsetHz, startSeconds, emit } = this.options
    const moved = { ...event, time: rounded(event.time + startSeconds, 6) }
    if (moved.time > this.handedOverSeconds) return
    if (format.kind === 'iq') moved.offsetHz = Math.round(offsetHz + (event.offsetHz ?? 0)) + 0
    this.latestPage = moved
    this.heardUntil.set(system, moved.time + moved.duration)
    emit(moved, this)
  }
}

/** What a system's audio may hold for long: a test tone, or the square wave of a preamble. */
function lastingTones({ system: { modulation } }: WantedSystem): SparedTone[] {
  if (modulation.kind === 'tones') return modulation.tonesHz.map((frequencyHz) => ({ frequencyHz }))
  return modulation.modes.flatMap(({ symbolRateHz }) =>
    SQUARE_HARMONICS.map((harmonic) => ({
      frequencyHz: (harmonic * symbolRateHz) / 2,
      share: SQUARE_SHARE,
    })),
  )
}
