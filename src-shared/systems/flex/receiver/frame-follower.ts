import type { Transmission } from '../../../modem/fsk/frame-reader'
import type { SoftWord } from '../../../modem/fsk/soft-word'
import { RecentBatches } from '../../../paging/batch-view'
import type { Frame, FrameProtocol } from '../../../paging/fsk/frame-receiver'
import type { FrameView } from '../inspection'
import { FRAME_INFORMATION } from '../protocol/information'
import type { FlexMode } from '../protocol/modes'
import {
  CYCLE_FRAMES,
  cycleOf,
  FRAME_SECONDS,
  frameNumberOf,
  HOUR_CYCLES,
} from '../protocol/time-grid'
import { unpack } from '../protocol/words'
import { announcedMode, HEAD, SYNC_1, UNUSED_SECONDS, wholeOf } from './frame-requests'
import { viewFrame } from './frame-view'
import { checkedError, heardPhase, heardWord } from './heard-word'
import type { FlexPage } from './page'
import { PageAssembler, type HeardFrame } from './page-assembler'
import { readPhases } from './phase-reader'

const MOST_NUMBER_ERROR = 0.01
/** A frame within this share of a frame from its place on the grid belongs to the same run. */
const GRID_TOLERANCE = 0.02

/** FLEX as the shared FSK receiver runs it. Each frame has its own sync, and so stands alone. */
export class FrameFollower implements FrameProtocol {
  readonly label = 'FLEX'
  readonly syncWords = [SYNC_1]
  readonly assembler: PageAssembler
  readonly recent = new RecentBatches<FrameView>()
  /** The last frame whose number was read, as an index within the hour. */
  private numbered?: { index: number; startSeconds: number }

  constructor(
    emit: (page: FlexPage) => void,
    private readonly inspecting = false,
  ) {
    this.assembler = new PageAssembler(emit)
  }

  *read(): Transmission<Frame> {
    const head = yield HEAD
    const mode = announcedMode(head.ratios)
    if (mode) this.take(mode, head, yield wholeOf(mode))
  }

  onStep(seconds: number): void {
    this.assembler.expire(seconds)
  }

  private take(mode: FlexMode, head: Frame, whole: Frame): void {
    const [frameWord] = head.words
    const phases = mode.phases.map((_, phase) =>
      whole.words.filter((_, at) => at % mode.phases.length === phase),
    )
    const readings = readPhases(phases.map(heardPhase))
    if (!readings.some(Boolean)) return
    const startSeconds = whole.startSeconds - UNUSED_SECONDS
    const heard: HeardFrame = {
      mode,
      ...this.numberOf(frameWord, startSeconds),
      startSeconds,
      signal: signalOf(whole),
      phases: readings,
    }
    this.assembler.add(heard)
    if (!this.inspecting) return
    const carriesPages = readings.some((reading) => reading && reading.calls.length > 0)
    this.recent.add(carriesPages, () =>
      viewFrame(heard, { frameWord, phases, waveform: waveformOf(whole) }),
    )
  }

  /** From the frame information word, or else by counting on from the last one that was read. */
  private numberOf(frameWord: SoftWord, startSeconds: number): { cycle?: number; frame?: number } {
    const word = heardWord(frameWord)
    const { cycle, frame } = unpack(FRAME_INFORMATION, word.information)
    if (checkedError(word) < MOST_NUMBER_ERROR && cycle < HOUR_CYCLES) {
      this.numbered = { index: cycle * CYCLE_FRAMES + frame, startSeconds }
      return { cycle, frame }
    }
    if (!this.numbered) return {}
    const frames = (startSeconds - this.numbered.startSeconds) / FRAME_SECONDS
    if (Math.abs(frames - Math.round(frames)) > GRID_TOLERANCE) return {}
    const index = this.numbered.index + Math.round(frames)
    return { cycle: cycleOf(index), frame: frameNumberOf(index) }
  }
}

function signalOf({ levelDb, snrDb, carrierHz }: Frame): HeardFrame['signal'] {
  const tenths = (value: number) => Math.round(10 * value) / 10
  return {
    levelDb: tenths(levelDb),
    snrDb: tenths(snrDb),
    ...(carrierHz !== undefined && { offsetHz: Math.round(carrierHz) }),
  }
}

/** From the start of the frame, whose first symbols were not read. */
function waveformOf(frame: Frame): Float32Array {
  const read = frame.waveform()
  const unused = Math.round((UNUSED_SECONDS * read.length) / frame.durationSeconds)
  const waveform = new Float32Array(unused + read.length)
  waveform.set(read, unused)
  return waveform
}
