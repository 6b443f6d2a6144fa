import type { DecoderOptions } from '@shared/paging/decoder'
import { Decoder } from '@shared/systems/decoder'
import type { Diagnosis, ReceiverEvent } from '@shared/paging/receiver'
import { ABSENCE_CODES, inOrder } from '@shared/paging/diagnoses/order'
import { TimeOrder } from '@shared/paging/time-order'
import { findSystem } from '@shared/systems'
import { singleChannels, type Reading } from './read/reading'
import type { Recording } from './recording'

/** Small enough for the processor's cache. */
const BLOCK_FRAMES = 32_768
/** Receivers remember a few seconds, so they are asked this often what is wrong. */
const DIAGNOSIS_SECONDS = 4
/** A second attempt gives up after this many frames without a page. */
const RETRY_FRAMES = 2 ** 27
const SAME_PAGE_SECONDS = 0.2
const ON_CHANNEL_HZ = 2500
const REMEMBERED_PAGES = 256
const NOTHING = new Float32Array(0)

export interface DecodeOptions extends Pick<
  DecoderOptions,
  'system' | 'detector' | 'settings' | 'emit'
> {
  /** Reports each page as soon as it is known, and not in order of time. */
  isLive?: boolean
  /** Starts here, and counts times and frames from here. */
  firstFrame?: number
  /** Stops here. */
  mostFrames?: number
  /** After each block. Decoding waits for it, and fails with what it throws. */
  onProgress?(doneFrames: number): void | Promise<void>
}

export interface DecodeResult {
  pageCount: number
  frameCount: number
  /** Whatever held for most of the recording, and anything named by a receiver. */
  diagnoses: Diagnosis[]
}

/**
 * Decodes all of a recording. Where a guess about its channels proves wrong before any page has
 * been reported, the recording is revised and decoded again.
 */
export async function decodeRecording(
  recording: Recording,
  options: DecodeOptions,
): Promise<DecodeResult> {
  const { reading, rivals } = recording
  const swapped = isGuessed(recording, 'swapIq') && ({ kind: 'iq', swapIq: true } as const)
  const first = await new Pass(recording, reading, options).run({ stopIfMirrored: !!swapped })
  if (first.isMirrored && swapped) {
    recording.revise(swapped, 'as the spectrum is mirrored')
    return new Pass(recording, swapped, options).run()
  }

  for (const rival of first.eventCount === 0 ? rivals : []) {
    if (!recording.canRewind) break
    const retry = await new Pass(recording, rival, options).run({
      patienceFrames: RETRY_FRAMES,
      onFirstEvent: () => recording.revise(rival, 'as pages decode only that way'),
    })
    if (retry.eventCount > 0) return retry
  }
  return first
}

function isGuessed({ info }: Recording, wanted: string): boolean {
  return info.guesses.some(({ field, source }) => field === wanted && source !== 'user')
}

/** AM sounds the same when mirrored, but then lies on no channel, and opposite one. */
function isMirrorOfChannel(event: ReceiverEvent, { format: { centerHz } }: Recording): boolean {
  const { channel, offsetHz, system } = event
  if (channel !== undefined || offsetHz === undefined || centerHz === undefined) return false
  return findSystem(system).channels.some(
    ({ frequencyHz }) => Math.abs(centerHz - offsetHz - frequencyHz) < ON_CHANNEL_HZ,
  )
}

interface PassRules {
  stopIfMirrored?: boolean
  patienceFrames?: number
  onFirstEvent?(): void
}

/** One run through a recording, with a decoder for each channel that may hold a signal. */
class Pass {
  private readonly lanes: { reading: Reading; decoder: Decoder }[]
  private readonly pending: { lane: number; event: ReceiverEvent }[] = []
  private readonly recent: { lane: number; event: ReceiverEvent }[] = []
  private readonly diagnoses = new Map<string, { diagnosis: Diagnosis; count: number }>()
  private readonly order = new TimeOrder((event) => this.options.emit(event))
  private diagnosedCount = 0
  private eventCount = 0
  private pageCount = 0

  constructor(
    private readonly recording: Recording,
    reading: Reading,
    private readonly options: DecodeOptions,
  ) {
    const { system, detector, settings } = options
    const format = { ...recording.format, kind: reading.kind }
    this.lanes = [reading, ...otherChannels(recording, reading)].map((own, lane) => {
      const emit = (event: ReceiverEvent) => void this.pending.push({ lane, event })
      return { reading: own, decoder: new Decoder({ format, system, detector, settings, emit }) }
    })
  }

  async run({ stopIfMirrored, patienceFrames = Infinity, onFirstEvent }: PassRules = {}) {
    const { recording, lanes } = this
    const { channelCount, format } = recording.info
    const { firstFrame = 0, mostFrames = Infinity, isLive, onProgress } = this.options
    let frameCount = 0
    let diagnosedFrames = 0
    for (let hasEnded = false; !hasEnded;) {
      const wanted = Math.min(BLOCK_FRAMES, Math.ceil(mostFrames) - frameCount)
      const stored =
        wanted > 0 ? await recording.readStored(firstFrame + frameCount, wanted) : NOTHING
      frameCount += stored.length / channelCount
      const isHopeless = this.eventCount === 0 && frameCount > patienceFrames
      hasEnded = stored.length === 0 || isHopeless
      for (const { reading, decoder } of lanes) {
        if (hasEnded) decoder.finish()
        else decoder.process(recording.pick(stored, reading))
      }
      if (this.eventCount === 0 && this.pending.length > 0) {
        const isMirrored =
          lanes[0].decoder.diagnose().some(({ code }) => code === 'inverted') ||
          isMirrorOfChannel(this.pending[0].event, recording)
        if (stopIfMirrored && isMirrored && recording.canRewind) {
          return { ...this.result(frameCount), isMirrored }
        }
        onFirstEvent?.()
      }
      this.report()
      this.order.advance(hasEnded || isLive ? Infinity : frameCount / format.rateHz)
      if (hasEnded || frameCount - diagnosedFrames >= DIAGNOSIS_SECONDS * format.rateHz) {
        diagnosedFrames = frameCount
        this.diagnose()
      }
      await onProgress?.(frameCount)
    }
    return { ...this.result(frameCount), isMirrored: false }
  }

  /** A page that is on several channels is reported once. */
  private report(): void {
    for (const heard of this.pending.splice(0)) {
      const isEcho = this.recent.some(
        ({ lane, event }) => lane !== heard.lane && isSame(event, heard.event),
      )
      if (isEcho) continue
      if (this.lanes.length > 1 && this.recent.push(heard) > REMEMBERED_PAGES) this.recent.shift()
      this.eventCount++
      if (heard.event.kind === 'page') this.pageCount++
      this.order.add(heard.event)
    }
  }

  private diagnose(): void {
    this.diagnosedCount++
    for (const diagnosis of this.lanes[0].decoder.diagnose()) {
      const count = (this.diagnoses.get(diagnosis.code)?.count ?? 0) + 1
      this.diagnoses.set(diagnosis.code, { diagnosis, count })
    }
  }

  private result(frameCount: number) {
    // A pause in a recording is no fault.
    const isPause = ({ code }: Diagnosis, count: number) =>
      [...ABSENCE_CODES, 'idle'].includes(code) &&
      (this.pageCount > 0 || (code !== 'unknown-signal' && count <= this.diagnosedCount / 2))
    const lasting = [...this.diagnoses.values()]
      .filter(({ diagnosis, count }) => !isPause(diagnosis, count))
      .sort((a, b) => b.count - a.count)
      .map(({ diagnosis }) => diagnosis)
    const diagnoses = inOrder(lasting, { decodes: this.pageCount > 0 })
    return { pageCount: this.pageCount, eventCount: this.eventCount, frameCount, diagnoses }
  }
}

function otherChannels(recording: Recording, reading: Reading): Reading[] {
  const isSettled = recording.reading === reading && !isGuessed(recording, 'audioChannel')
  if (reading.kind === 'iq' || reading.audioChannel === 'both' || isSettled) return []
  return singleChannels(recording.info.channelCount)
    .filter((audioChannel) => audioChannel !== reading.audioChannel)
    .map((audioChannel) => ({ kind: 'audio', audioChannel }))
}

function isSame(one: ReceiverEvent, other: ReceiverEvent): boolean {
  const isAlike = one.kind === other.kind && one.recipient === other.recipient
  return isAlike && Math.abs(one.time - other.time) < SAME_PAGE_SECONDS
}
