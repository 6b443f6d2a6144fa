import type { PathModel } from './audio/audio-equaliser'
import type { PathResponse } from './audio/path-response'
import type { SymbolTrack, ToneTuning } from './detectors/detector'
import type { DetectorSettings } from './detectors/settings'
import type { Scope } from './scope'
import type { SyncWord } from './sync-word'

/** A modem may read this many symbols beyond those that it is asked about. */
export const MARGIN_SYMBOLS = 60
/** A modem is fed and asked in steps of this length, however the input is cut. */
export const STEP_SECONDS = 0.08192
/** Of a waveform, and of the grid on which the clock is recovered. */
export const HOPS_PER_SYMBOL = 4
export const WAVEFORM_PEAK = 3

/** What a modem listens for. */
export interface FskSignal {
  /** All are searched for at once. */
  syncWords: readonly SyncWord[]
  /** The least and the most, if a quarter to either side of the nominal one is not enough. */
  deviationRangeHz?: readonly [number, number]
  /** How far back it may be asked to read. */
  historySeconds: number
}

/** Where a sync word begins, and what is known of its signal. Audio uses only the deviation's sign. */
export interface Sync extends ToneTuning {
  word: SyncWord
  /** The sample position of the first symbol's start. */
  start: number
  samplesPerSymbol: number
  /** Audio that had passed a de-emphasis filter, which the modem undoes. */
  deEmphasised?: boolean
  /** What the equaliser has learned of an audio path. */
  audioPath?: PathModel
}

/** A sync, and how well the signal there correlates with its word. */
export interface Match {
  sync: Sync
  correlation: number
}

/** A stretch of I/Q, and where its symbols lie in it. */
export interface Followed {
  sync: Sync
  iq: Float32Array
  track: SymbolTrack
}

export interface SignalQuality {
  levelDb: number
  /** Eb/N0. */
  snrDb: number
  /** In I/Q: the standard deviation of the tones' power over its mean, beyond what noise explains. */
  fadingDepth?: number
  /** What only audio can suffer from. */
  audio?: {
    response: PathResponse
    /** The outer levels over the inner ones: 3 unless something clips. */
    levelRatio?: number
    /** How much of the symbols' error noise explains. The rest is distortion. */
    noiseShare: number
    /** The audio's constant part, as the carrier offset that would cause it. */
    offsetHz: number
    /** How far the symbols' starts stray from an even clock, at the most. */
    clockWanderSymbols: number
  }
}

/** Valid until the modem is used again. */
export interface Demodulation {
  /** The sync, refined by all the symbols. */
  sync: Sync
  /** As a detector gives them. */
  metrics: Float32Array
  reconsider(possibleLevels: Uint8Array): Float32Array
  /** `levels` are the decisions for as many symbols as the transmitter was on. */
  measure(levels: Uint8Array): SignalQuality
}

/** The part of a channel's receiver that knows samples: one kind for I/Q and one for audio. */
export interface Modem {
  readonly rateHz: number
  /** The number of samples appended. */
  readonly end: number
  append(samples: Float32Array): void
  configure(settings: DetectorSettings): void
  /** What look like sync words that begin between two sample positions, in order. */
  search(from: number, to: number): Iterable<Sync>
  /** Looks within a symbol of where a sync is due, and is more easily satisfied than `search`. */
  confirm(expected: Sync): Sync | undefined
  /** The ways to read the symbols, the likeliest first. */
  demodulate(sync: Sync, symbolCount: number): Iterable<Demodulation>
  /**
   * Keeps what it takes to give, at any later time, the signal's frequency four times a symbol.
   * The outer levels lie at ±`WAVEFORM_PEAK`.
   */
  keepWaveform(sync: Sync, symbolCount: number): () => Float32Array
  /** What the detector makes of the symbols from `sync.start` on. */
  scope(sync: Sync, symbolCount: number): Scope
}

export function symbolsLater(sync: Sync, symbols: number): Sync {
  return { ...sync, start: sync.start + symbols * sync.samplesPerSymbol }
}

/** A word at a sample position, with clock, carrier and deviation as they should be. */
export function nominalSync(word: SyncWord, start: number, rateHz: number): Sync {
  const samplesPerSymbol = rateHz / word.mode.symbolRateHz
  return { word, start, samplesPerSymbol, carrierHz: 0, deviation: 1 }
}

export const byStart = (a: Sync, b: Sync) => a.start - b.start
