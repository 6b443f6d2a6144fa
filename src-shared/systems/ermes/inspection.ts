// What an ERMES receiver shows of its work. Plain data, so that a window can import it.
import {
  CordicLoop,
  type CordicDesign,
  type CordicStep,
} from '../../modem/fsk/detectors/cordic-loop'
import type { DetectorName } from '../../modem/fsk/detectors/settings'

export interface ErmesInspection {
  /** `audio` when the radio's own discriminator did the detecting. */
  detector: DetectorName | 'audio'
  /** Every channel on which batches have been heard, from the lowest up. */
  channels: ChannelStatus[]
  /** The one that the setting `inspectedChannel` names, or else the strongest. */
  shown: ChannelStatus
  /** The latest 80 ms of the shown channel, whether or not it is locked. */
  scope: Scope
  /**
   * Its latest batch and two earlier ones, those with pages by preference; oldest first.
   * Empty unless the receiver was made with `inspecting`.
   */
  batches: BatchView[]
}

export interface ChannelStatus {
  /** The channel's name or, where that is unknown, its distance from the centre: `+25 kHz`. */
  label: string
  frequencyHz?: number
  /** Whether batches are arriving. The fields below are from the latest one. */
  locked: boolean
  /** The carrier, from the channel's centre. */
  carrierHz?: number
  clockPpm?: number
  /** Over the nominal deviation. */
  deviation?: number
  inverted?: boolean
  levelDb?: number
  snrDb?: number
  network?: NetworkStatus
}

/** A network sends hour and date in turn, so it takes up to 24 s to know all of this. */
export interface NetworkStatus {
  /** Such as `2-1-2`, with `?` for a zone not yet heard. */
  identity?: string
  area?: number
  fsi?: number
  /** The letter of the latest batch. */
  batch?: string
  time: NetworkTime
}

/** Hour and date are the network's local ones. Monday and January are 1. */
export interface NetworkTime {
  year?: number
  month?: number
  day?: number
  weekday?: number
  hour?: number
  minute?: number
  /** Known to 0.2 s, since the long batch may stand anywhere in its subsequence. */
  second?: number
}

/** All series but `levelsHz` and `toneMagnitudes` have one value, or one pair, for each sample. */
export interface Scope {
  startSeconds: number
  rateHz: number
  /** After the boxcar. `matched` has no such output, and shows a discriminator's. */
  outputHz: Float32Array
  /** Symbol n is read from `outputHz` at `firstDecision + n * samplesPerSymbol`. */
  firstDecision: number
  samplesPerSymbol: number
  thresholdsHz: [number, number, number]
  /** What was read for each symbol. */
  levelsHz: Float32Array
  /** The rest needs I/Q. This is it after filter and AGC, interleaved, at an RMS level of 1. */
  iq?: Float32Array
  /** For each symbol, the outputs of the four matched filters, from level 0 up. */
  toneMagnitudes?: Float32Array
  loop?: LoopScope
  cordic?: CordicScope
}

/** From the CORDIC loop if that is the detector, and else from the floating-point one. */
export interface LoopScope {
  detector: 'dpll' | 'cordic'
  phaseRad: Float32Array
  phaseErrorRad: Float32Array
  /** Before the boxcar. */
  frequencyHz: Float32Array
}

export interface CordicScope {
  design: CordicDesign
  /** The converters' output, interleaved. */
  input: Int16Array
  /** The phase register as each sample met it. */
  phases: Int32Array
}

/** The registers as one sample passes through: after the fold, and then after each step. */
export function cordicStepsAt(
  { design, input, phases }: CordicScope,
  sample: number,
): CordicStep[] {
  const loop = new CordicLoop(design)
  loop.phase = phases[sample]
  return loop.trace(input[2 * sample], input[2 * sample + 1])
}

export interface BatchView {
  /** From the start of the input. It also tells one batch from another. */
  startSeconds: number
  durationSeconds: number
  /** The letter of its type. */
  batch?: string
  cycle?: number
  subsequence?: number
  snrDb: number
  /** In their order before interleaving. */
  words: WordView[]
  /** The frequency from `startSeconds` on. The levels lie at ±1 and ±3 times `waveformUnit`. */
  waveform: Int8Array
  waveformUnit: number
  waveformRateHz: number
}

export function carriesPages({ words }: { words: { role: WordRole }[] }): boolean {
  return words.some(({ role }) => role === 'header' || role === 'data')
}

export type WordRole =
  | 'preamble'
  | 'sync'
  | 'system'
  | 'address'
  | 'terminator'
  | 'delimiter'
  | 'header'
  | 'data'
  /** In the message partition, but part of no message that was heard from its start. */
  | 'filler'
  /** After the transmitter stopped. */
  | 'silent'

export interface WordView {
  role: WordRole
  /** 30 bits, before and after correction: those that differ were corrected. */
  heard: number
  value: number
  correctedBits: number
  /** No reading is likely enough. `value` is then the best guess. */
  lost: boolean
  /** The probability that `value` is wrong. */
  doubt: number
  /** Name and value, ready to show. */
  fields: [string, string][]
  /** From the start of the input. An interleaved word is spread over its whole codeblock. */
  startSeconds: number
  durationSeconds: number
}
