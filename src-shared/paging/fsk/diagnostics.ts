import { median } from '../../dsp/median'
import type { SignalFormat } from '../../dsp/signal'
import type { FskSignal, Modem, SignalQuality, Sync } from '../../modem/fsk/modem'
import type { Diagnosis } from '../receiver'
import * as words from './diagnoses'
import { judgePath } from './path-diagnosis'

const MEMORY_SECONDS = 15
const MOST_LOST_SHARE = 0.01
const MOST_DEVIATION_ERROR = 0.08
const MOST_CLIPPED_SHARE = 0.2
const LEAST_LEVEL_RATIO = 2.6
/** Of the deviation. */
const MOST_AUDIO_OFFSET = 0.25
/** A second signal 10 dB down gives 0.4. */
const MOST_FADING_DEPTH = 0.4
/** White noise gives 1, and a discriminator's more. */
const LEAST_NOISE_SHARE = 0.65
/** In symbols. Noise moves a clock that holds by less. */
const MOST_CLOCK_WANDER = 0.7
/** Above this Eb/N0, noise does not explain lost words. */
const AMPLE_SNR_DB = 14
/** In the audio of four levels, clicks pass for other levels, and so the noise seems less. */
const HIDDEN_CLICKS_DB = 3

/** What is kept of a frame, for as long as the transmitter was heard in it. */
export interface FrameNote {
  startSeconds: number
  endSeconds: number
  sync: Sync
  quality: SignalQuality
  clockPpm: number
  /** Of its words. 1 if there was nothing but the sync word. */
  lostShare: number
}

export function noteOf(
  { rateHz }: Modem,
  {
    symbolCount,
    ...frame
  }: Pick<FrameNote, 'sync' | 'quality' | 'lostShare'> & { symbolCount: number },
): FrameNote {
  const { start, samplesPerSymbol, word } = frame.sync
  return {
    ...frame,
    startSeconds: start / rateHz,
    endSeconds: (start + symbolCount * samplesPerSymbol) / rateHz,
    clockPpm: (rateHz / word.mode.symbolRateHz / samplesPerSymbol - 1) * 1e6,
  }
}

interface Subject {
  label: string
  kind: SignalFormat['kind']
  signal: FskSignal
}

interface Situation {
  nowSeconds: number
  /** Of the input's samples, at full scale. */
  clippedShare: number
}

const medianOf = (notes: FrameNote[], pick: (note: FrameNote) => number | undefined) =>
  median(notes.flatMap((note) => pick(note) ?? []))

const meanLoss = (notes: FrameNote[]) =>
  notes.reduce((sum, note) => sum + note.lostShare, 0) / notes.length

/** Audio that was best read as I/Q again has a flat path, and the clicks of a weak FM signal. */
const isBelowThreshold = (notes: FrameNote[]) =>
  2 * notes.filter(({ quality, lostShare }) => !quality.audio && lostShare < 1).length >
  notes.length

/** Says nothing unless it has met its system's frames, or at least their sync words. */
export class Diagnostics {
  private notes: FrameNote[] = []

  constructor(private readonly subject: Subject) {}

  note(note: FrameNote): void {
    this.notes = [...this.since(note.startSeconds), note]
  }

  diagnose(situation: Situation): Diagnosis[] {
    const notes = this.since(situation.nowSeconds)
    const read = notes.filter(({ lostShare }) => lostShare < 1)
    // A sync word with nothing after it is also how a transmission or a recording may end.
    const judged = 2 * read.length >= notes.length ? read : notes
    if (judged.length === 0) return []
    const lostShare = meanLoss(judged)
    const causes = this.distortions(judged, situation, lostShare)
    if (lostShare > MOST_LOST_SHARE && causes.length === 0)
      causes.push(this.loss(judged, lostShare))
    return read.length === 0 ? causes : [...causes, ...this.misadjustments(read)]
  }

  losesWords(nowSeconds: number): boolean {
    return meanLoss(this.since(nowSeconds)) > MOST_LOST_SHARE
  }

  private since(nowSeconds: number): FrameNote[] {
    return this.notes.filter(({ startSeconds }) => startSeconds > nowSeconds - MEMORY_SECONDS)
  }

  private distortions(
    notes: FrameNote[],
    { clippedShare }: Situation,
    lostShare: number,
  ): Diagnosis[] {
    const { label, kind } = this.subject
    if (kind === 'iq') return clippedShare > MOST_CLIPPED_SHARE ? [words.clipping(label)] : []
    if (isBelowThreshold(notes)) return []
    const offset = medianOf(notes, ({ quality, sync }) => {
      return quality.audio && quality.audio.offsetHz / sync.word.mode.deviationHz
    })
    if (lostShare > MOST_LOST_SHARE && Math.abs(offset) > MOST_AUDIO_OFFSET)
      return [words.offTune(label)]
    const read = notes.filter((note) => note.lostShare < 0.5)
    const isClipped = medianOf(read, ({ quality }) => quality.audio?.levelRatio) < LEAST_LEVEL_RATIO
    const isDeEmphasised =
      read.length === 0 && medianOf(notes, ({ sync }) => Number(sync.deEmphasised ?? 0)) > 0.5
    const responses = read.flatMap(({ quality }) => quality.audio?.response ?? [])
    const path = isDeEmphasised ? words.deEmphasised(label) : judgePath(label, responses)
    return [...(isClipped ? [words.clipping(label)] : []), ...(path ? [path] : [])]
  }

  private loss(notes: FrameNote[], lostShare: number): Diagnosis {
    const { label, kind } = this.subject
    const loss = `${Math.round(100 * lostShare)} % of its words are lost`
    const snrDb = medianOf(notes, ({ quality }) => quality.snrDb)
    const weak = words.tooWeak(label, `at Eb/N0 ${snrDb.toFixed(1)} dB, and ${loss}`)
    if (kind === 'audio' && isBelowThreshold(notes) && snrDb < AMPLE_SNR_DB) return weak
    const noiseShare = medianOf(notes, ({ quality }) => quality.audio?.noiseShare)
    const wander = medianOf(notes, ({ quality }) => quality.audio?.clockWanderSymbols)
    const isClear = noiseShare < LEAST_NOISE_SHARE || snrDb > AMPLE_SNR_DB
    if (lostShare < 1 && isClear && wander > MOST_CLOCK_WANDER) return words.wavering(label, loss)
    if (lostShare < 1 && noiseShare < LEAST_NOISE_SHARE) return words.distorted(label, loss)
    if (kind === 'audio' && (lostShare > 0.5 || Number.isNaN(noiseShare)))
      return words.unreadableAudio(label)
    const hidesClicks = kind === 'audio' && notes.some(({ sync }) => sync.word.mode.levels === 4)
    if (snrDb < AMPLE_SNR_DB + (hidesClicks ? HIDDEN_CLICKS_DB : 0)) return weak
    const fades = medianOf(notes, ({ quality }) => quality.fadingDepth) > MOST_FADING_DEPTH
    return fades ? words.echoing(label, loss) : words.disturbed(label, loss)
  }

  private misadjustments(notes: FrameNote[]): Diagnosis[] {
    const { label, kind, signal } = this.subject
    const found: Diagnosis[] = []
    const nominalHz = notes[0].sync.word.mode.deviationHz
    const deviationHz = nominalHz * medianOf(notes, ({ sync }) => Math.abs(sync.deviation))
    const [leastHz, mostHz] = signal.deviationRangeHz ?? [nominalHz, nominalHz]
    const isOff =
      deviationHz < leastHz * (1 - MOST_DEVIATION_ERROR) ||
      deviationHz > mostHz * (1 + MOST_DEVIATION_ERROR)
    if (isOff) found.push(words.offDeviation(label, deviationHz / nominalHz, nominalHz))

    const decodes = medianOf(notes, ({ lostShare }) => lostShare) < 0.5
    if (decodes && medianOf(notes, ({ sync }) => sync.deviation) < 0)
      found.push(words.inverted(label, kind))
    return found
  }
}
