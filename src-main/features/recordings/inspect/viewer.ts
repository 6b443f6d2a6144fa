import type { RecordingField } from '@shared/api/recording-formats'
import type {
  Overview,
  OverviewRequest,
  RecordingState,
  RecordingView,
  ViewRequest,
} from '@shared/api/recordings'
import { WATERFALL_SECONDS } from '@shared/dsp/waterfall'
import { createHash } from 'node:crypto'
import { open, stat } from 'node:fs/promises'
import { MissingFactsError } from '../../../files/formats/file-errors'
import { openRecording } from '../../../files/formats/open-recording'
import type { Recording } from '../../../files/formats/recording'
import { inTurn } from '../../../platform/in-turn'
import { Probe } from './probe'
import type { Source } from './source'
import { meanSpectrum, surveySpectra, waterfallRows } from './spectra'

/** A receiver that starts in mid-recording gets this much to lock to and to fill its plots. */
const LEAD_SECONDS = 6
const HINDSIGHT_SECONDS = 1.3
const LONGEST_STEP_SECONDS = 2
const FINGERPRINT_BYTES = 1 << 16

type Opened =
  | { info: NonNullable<RecordingState['info']>; fingerprint: string }
  | { problem: string; missing: RecordingField[] }

/** Computes the plots of any moment of a recording. It runs on a thread of its own. */
export class Viewer {
  private recording?: Recording
  private probe?: Probe
  /** A recording allows one read at a time. */
  private readonly inTurn = inTurn()

  open({ path, overrides }: Source): Promise<Opened> {
    return this.inTurn(async () => {
      await this.recording?.close()
      this.recording = this.probe = undefined
      if ((await stat(path).catch(() => undefined))?.isFIFO() || path === '-') {
        throw new Error('The window cannot seek in a pipe; funkruf decode reads one')
      }
      try {
        this.recording = await openRecording(path, overrides)
      } catch (error) {
        if (error instanceof MissingFactsError)
          return { problem: error.message, missing: error.fields }
        throw error
      }
      const { info, paths } = this.recording
      const { frameCount } = info
      if (!frameCount) throw new Error(`${info.name} holds no samples`)
      return {
        info: { ...info, frameCount },
        fingerprint: await fingerprintOf(paths.at(-1) ?? path),
      }
    })
  }

  survey(request: OverviewRequest): Promise<Overview | null> {
    return this.inTurn(async () => (this.recording ? surveySpectra(this.recording, request) : null))
  }

  view(request: ViewRequest): Promise<RecordingView | null> {
    return this.inTurn(async () => (this.recording ? this.viewOf(this.recording, request) : null))
  }

  private async viewOf(recording: Recording, request: ViewRequest): Promise<RecordingView> {
    const { tuning, averagedFrom } = request
    const { frameCount = 0, format } = recording.info
    const duration = frameCount / format.rateHz
    const seconds = Math.min(request.seconds, duration)
    const playedFrom =
      request.playedFrom === undefined
        ? undefined
        : Math.min(seconds, Math.max(request.playedFrom, seconds - LONGEST_STEP_SECONDS))
    const from = playedFrom ?? seconds
    if (!this.probe?.standsAt(from, tuning)) {
      this.probe = new Probe(recording, tuning, Math.max(0, from - LEAD_SECONDS))
      await this.probe.advance(from)
    }
    const { probe } = this
    const audio = playedFrom === undefined ? undefined : await probe.play(seconds)
    if (!audio) await probe.catchUp(seconds)
    // Near the start the waterfall reaches past the playhead, so that it is full.
    const topOf = (at: number) => Math.max(at, Math.min(WATERFALL_SECONDS, duration))
    const since = playedFrom === undefined ? undefined : topOf(playedFrom)
    const view = {
      spectrum: await meanSpectrum(recording, [averagedFrom ?? seconds, seconds]),
      history: await waterfallRows(recording, topOf(seconds), since),
      system: tuning.system,
      inspection: probe.inspect(),
    }
    if (audio) return { ...view, audio }
    this.probe = undefined
    await probe.catchUp(seconds + HINDSIGHT_SECONDS)
    probe.finishIfAtEnd()
    return { ...view, hindsight: probe.inspect() }
  }
}

/** Knows a file again after it has been renamed, or uploaded once more. */
async function fingerprintOf(path: string): Promise<string> {
  const handle = await open(path)
  try {
    const { size } = await handle.stat()
    const { buffer } = await handle.read({
      buffer: Buffer.alloc(FINGERPRINT_BYTES),
      position: Math.floor(size / 2),
    })
    return `${size}-${createHash('sha256').update(buffer).digest('hex').slice(0, 24)}`
  } finally {
    await handle.close()
  }
}
