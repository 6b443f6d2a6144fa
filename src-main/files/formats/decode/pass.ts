import { SampleHistory } from '@shared/dsp/sample-history'
import type { DecoderOptions } from '@shared/paging/decoder'
import type { Diagnosis, ReceiverEvent } from '@shared/paging/receiver'
import { TimeOrder } from '@shared/paging/time-order'
import type { Reading } from '../read/reading'
import type { Recording } from '../recording'
import { DiagnosisTally } from './diagnosis-tally'
import { Lanes, type LaneEvent } from './lanes'

/** Small enough for the processor's cache. */
const BLOCK_FRAMES = 32_768
/** Receivers remember a few seconds, so they are asked this often what is wrong. */
const DIAGNOSIS_SECONDS = 4
/** What is kept of a pipe for a stall: a message of several frames, within 32 MB. */
const KEPT_SECONDS = 16
const MOST_KEPT_VALUES = 2 ** 23
/** A page that ended longer before a stall has been reported already. */
const PENDING_SECONDS = 6
const SAME_PAGE_SECONDS = 0.2
const SAME_CARRIER_HZ = 5000
const REMEMBERED_PAGES = 512
/** The lane of the pages that were reported ahead of their decoder. */
const AHEAD = -1
const NOTHING = new Float32Array(0)

export interface DecodeOptions extends Pick<
  DecoderOptions,
  'system' | 'detector' | 'settings' | 'emit'
> {
  /** Reports each page as soon as it is known, also when the input stalls, and not in order of time. */
  isLive?: boolean
  /** Starts here, and counts times and frames from here. */
  firstFrame?: number
  /** Stops here. */
  mostFrames?: number
  /** Ends the input where it is. What is pending is still reported. */
  signal?: AbortSignal
  /** A block has arrived, and is about to be decoded. */
  onInput?(doneFrames: number): void
  /** After each block. Decoding waits for it, and fails with what it throws. */
  onProgress?(doneFrames: number): void | Promise<void>
  /** What is wrong at this moment, every few seconds. */
  onDiagnoses?(diagnoses: Diagnosis[], seconds: number): void
}

export interface PassRules {
  /** Asked at the first event. If so, the pass ends without reporting anything. */
  isMisread?(event: ReceiverEvent, diagnoses: Diagnosis[]): boolean
  /** It gives up after this many frames without an event. */
  patienceFrames?: number
  onFirstEvent?(): void
}

/** One run through a recording. */
export class Pass {
  private lanes: Lanes
  private readonly pending: LaneEvent[] = []
  private readonly recent: LaneEvent[] = []
  private readonly recentLanes = new Set<number>()
  private readonly tally = new DiagnosisTally()
  private readonly order = new TimeOrder((event) => this.options.emit(event))
  private readonly kept?: { history: SampleHistory; frames: number }
  private readonly firstFrame: number
  private frameCount = 0
  private diagnosedFrames = 0
  private eventCount = 0
  private pageCount = 0
  private wasMisread = false

  constructor(
    private readonly recording: Recording,
    private readonly reading: Reading,
    private readonly options: DecodeOptions,
    private readonly rules: PassRules = {},
  ) {
    this.firstFrame = options.firstFrame ?? 0
    this.lanes = this.startLanes(0, (heard) => this.pending.push(heard))
    if (!options.isLive) return
    const { channelCount, format } = recording.info
    const wanted = Math.min(KEPT_SECONDS * format.rateHz, MOST_KEPT_VALUES / channelCount)
    const frames = Math.max(BLOCK_FRAMES, Math.floor(wanted))
    this.kept = { history: new SampleHistory(frames * channelCount), frames }
  }

  async run() {
    const { recording, options } = this
    const { pipe } = recording
    const endPipe = () => pipe?.end()
    options.signal?.addEventListener('abort', endPipe)
    if (pipe) pipe.onStall = () => this.lookAhead()
    try {
      while (!this.wasMisread && (await this.step())) await options.onProgress?.(this.frameCount)
    } finally {
      options.signal?.removeEventListener('abort', endPipe)
      if (pipe) pipe.onStall = undefined
      this.order.advance(Infinity)
    }
    await options.onProgress?.(this.frameCount)
    const { pageCount, eventCount, frameCount, wasMisread } = this
    return {
      pageCount,
      eventCount,
      frameCount,
      wasMisread,
      diagnoses: this.tally.summary(pageCount > 0),
    }
  }

  private get seconds(): number {
    return this.frameCount / this.recording.format.rateHz
  }

  /** Returns whether there is more. */
  private async step(): Promise<boolean> {
    const { recording, options } = this
    const retuneFrames =
      recording.nextRetuneAfter(this.firstFrame + this.frameCount) - this.firstFrame
    const stored = await this.read(retuneFrames)
    this.frameCount += stored.length / recording.channelCount
    const hasEnded = stored.length === 0
    if (!hasEnded) {
      options.onInput?.(this.frameCount)
      this.kept?.history.append(stored)
      this.lanes.process(stored)
    }
    const isRetuned = !hasEnded && this.frameCount === retuneFrames
    if (hasEnded || isRetuned) this.lanes.finish()
    this.report(this.pending.splice(0), this.lanes)

    const isDue =
      this.frameCount - this.diagnosedFrames >= DIAGNOSIS_SECONDS * recording.format.rateHz
    if (hasEnded || isRetuned || isDue) {
      this.diagnosedFrames = this.frameCount
      this.diagnose(this.lanes, { tell: !hasEnded })
    }
    if (isRetuned)
      this.lanes = this.startLanes(this.frameCount, (heard) => this.pending.push(heard))
    return !hasEnded
  }

  private async read(untilFrames: number): Promise<Float32Array> {
    const { mostFrames = Infinity, signal } = this.options
    const isHopeless =
      this.eventCount === 0 && this.frameCount > (this.rules.patienceFrames ?? Infinity)
    const wanted = Math.min(
      BLOCK_FRAMES,
      Math.min(untilFrames, Math.ceil(mostFrames)) - this.frameCount,
    )
    if (wanted <= 0 || isHopeless || signal?.aborted) return NOTHING
    return this.recording.readStored(this.firstFrame + this.frameCount, wanted)
  }

  private startLanes(frame: number, emit: (heard: LaneEvent) => void): Lanes {
    const { recording, reading } = this
    const { system, detector, settings } = this.options
    const start = {
      startFrame: this.firstFrame + frame,
      startSeconds: frame / recording.format.rateHz,
    }
    return new Lanes({ recording, reading, system, detector, settings, emit, ...start })
  }

  /**
   * The input has stalled. Ending the decoder would break a transmission that goes on afterwards,
   * so a second one reads the latest samples as if they were the last.
   */
  private lookAhead(): 'wait' | 'give up' {
    const { kept, frameCount } = this
    if (!kept || frameCount === 0) return 'wait'
    const { channelCount } = this.recording
    const firstKept = Math.max(0, frameCount - kept.frames)
    const found: LaneEvent[] = []
    const lanes = this.startLanes(firstKept, ({ event }) => {
      const isPending = event.time + event.duration > this.seconds - PENDING_SECONDS
      if (event.kind === 'page' && !event.damaged && isPending) found.push({ lane: AHEAD, event })
    })
    for (let frame = firstKept; frame < frameCount; frame += BLOCK_FRAMES) {
      const frames = Math.min(BLOCK_FRAMES, frameCount - frame)
      lanes.process(kept.history.read(frame * channelCount, frames * channelCount))
    }
    lanes.finish()
    this.report(found, lanes)
    this.diagnose(lanes, { tell: true })
    return this.wasMisread ? 'give up' : 'wait'
  }

  private report(heard: LaneEvent[], lanes: Lanes): void {
    if (this.eventCount === 0 && heard.length > 0) {
      this.wasMisread ||= this.rules.isMisread?.(heard[0].event, lanes.diagnose()) ?? false
      if (this.wasMisread) return
      this.rules.onFirstEvent?.()
    }
    for (const each of heard) {
      const isAlone = this.recentLanes.add(each.lane).size === 1 && each.lane !== AHEAD
      if (!isAlone && this.recent.some((earlier) => isDouble(earlier, each))) continue
      if (this.recent.push(each) > REMEMBERED_PAGES) this.recent.shift()
      this.eventCount++
      if (each.event.kind === 'page') this.pageCount++
      this.order.add(each.event)
    }
    this.order.advance(this.options.isLive ? Infinity : this.seconds)
  }

  private diagnose(lanes: Lanes, { tell }: { tell: boolean }): void {
    const diagnoses = lanes.diagnose()
    this.tally.add(diagnoses)
    if (!tell || this.wasMisread) return
    this.options.onDiagnoses?.(this.tally.faultsAmong(diagnoses, this.pageCount > 0), this.seconds)
  }
}

/** A page is reported once, though it is on several channels or was read ahead. */
function isDouble(earlier: LaneEvent, { lane, event }: LaneEvent): boolean {
  const before = earlier.event
  if (Math.abs(before.time - event.time) >= SAME_PAGE_SECONDS) return false
  if (before.kind !== event.kind || before.recipient !== event.recipient) return false
  if (earlier.lane !== AHEAD && lane !== AHEAD) return earlier.lane !== lane
  // A text that was cut by the stall is worth reporting again when it is whole.
  const isSameText = before.text === event.text || event.damaged === true
  return isSameText && Math.abs((before.offsetHz ?? 0) - (event.offsetHz ?? 0)) < SAME_CARRIER_HZ
}
