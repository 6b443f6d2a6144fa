import type { Annotation, RecordingInfo } from '@shared/api/recording-formats'
import type { DecodeRequest, Span } from '@shared/api/recordings'
import type { PagingSystem } from '@shared/paging/paging-system'
import type { Diagnosis, ReceiverEvent } from '@shared/paging/receiver'
import { cropAnnotation, liesIn } from '@shared/features/recordings/page-list'
import { setImmediate } from 'node:timers/promises'
import { decodeRecording } from '../../../files/formats/decode-recording'
import { openRecording } from '../../../files/formats/open-recording'
import { otherSystemsIn } from '../../../files/formats/other-systems'
import type { Reading } from '../../../files/formats/read/reading'
import { writeDemo } from './demo'
import { framesOf, readBlocks, type Source } from './source'
import { writeWhole } from './write-whole'

const PROGRESS_MS = 150
/** A receiver needs some signal to lock to before a selection, and to finish a page after it. */
const LEAD_SECONDS = 4
const TAIL_SECONDS = 2

export interface JobProgress {
  share: number
  /** Found since the last report. */
  events?: ReceiverEvent[]
  /** Set when decoding has proved a guess wrong. */
  revised?: { reading: Reading; info: RecordingInfo }
}

export interface CropOrder {
  span: Span
  path: string
  /** Of the whole recording. */
  annotations: Annotation[]
}

/** The long work on a recording, as its thread does it. */
export class JobService {
  private isCancelled = false
  private reportedMs = 0

  constructor(private readonly emit: (progress: JobProgress) => void) {}

  cancel(): void {
    this.isCancelled = true
  }

  async decode({ path, overrides }: Source, request: DecodeRequest): Promise<Diagnosis[]> {
    const { span = [0, Infinity], system, detector } = request
    const recording = await openRecording(path, overrides)
    const events: ReceiverEvent[] = []
    let { reading } = recording
    const report = (share: number) => {
      const isRevised = reading !== recording.reading
      reading = recording.reading
      const revised = isRevised ? { reading, info: recording.info } : undefined
      this.emit({ share, events: events.splice(0), revised })
    }
    try {
      const padded: Span = [Math.max(0, span[0] - LEAD_SECONDS), span[1] + TAIL_SECONDS]
      const [firstFrame, end] = framesOf(recording.info, padded)
      const { diagnoses, pageCount } = await decodeRecording(recording, {
        system,
        detector,
        firstFrame,
        mostFrames: end - firstFrame,
        emit: (event) => {
          const placed = { ...event, time: event.time + firstFrame / recording.format.rateHz }
          if (liesIn(placed, span)) events.push(placed)
        },
        onProgress: (done) => this.nowAndThen(() => report(done / (end - firstFrame))),
      })
      report(1)
      if (pageCount > 0 || system === undefined) return diagnoses
      const onProgress = () => this.nowAndThen(() => {})
      const others = await otherSystemsIn(recording, system, { firstFrame, onProgress })
      return [...others.slice(0, 1).map(wrongSystem), ...diagnoses]
    } finally {
      await recording.close()
    }
  }

  async crop(source: Source, { span, path, annotations }: CropOrder): Promise<void> {
    const recording = await openRecording(source.path, source.overrides)
    try {
      const { startUtcMs, name } = recording.info
      const [first, end] = framesOf(recording.info, span)
      const format = recording.formatAt(first)
      const [from, to] = [first, end].map((frame) => frame / format.rateHz)
      const options = {
        format,
        frameCount: end - first,
        inputs: recording.paths,
        encoding: needsFloats(recording.info) ? 'f32' : undefined,
        startUtcMs: startUtcMs && startUtcMs + 1000 * from,
        description: `${from.toFixed(3)} s to ${to.toFixed(3)} s of ${name}`,
      }
      await writeWhole(path, options, async (writer) => {
        for (const annotation of annotations.flatMap((each) => cropAnnotation(each, first, end))) {
          writer.annotate(annotation)
        }
        for await (const samples of readBlocks(recording, first, end)) {
          await writer.write(samples)
          await this.nowAndThen(() => this.emit({ share: writer.frameCount / (end - first) }))
        }
      })
    } finally {
      await recording.close()
    }
  }

  writeDemo(system: string, path: string): Promise<void> {
    return writeDemo(system, path)
  }

  private async nowAndThen(report: () => void): Promise<void> {
    if (performance.now() - this.reportedMs >= PROGRESS_MS) {
      this.reportedMs = performance.now()
      report()
      // Reading need not return to the event loop, where a Cancel arrives.
      await setImmediate()
    }
    if (this.isCancelled) throw new Error('Cancelled')
  }
}

function wrongSystem({ label }: PagingSystem): Diagnosis {
  const problem = `The recording carries ${label}.`
  return { code: 'wrong-system', problem, advice: `Choose ${label} as the system.` }
}

/** Sixteen bits would clip floats that pass full scale, and lose a weak signal in more bits. */
function needsFloats({ guesses }: RecordingInfo): boolean {
  return guesses.some(({ field, value }) => field === 'encoding' && /24|32|64/.test(value))
}
