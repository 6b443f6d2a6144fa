import { PREAMBLE_WORD, SYNC_WORD } from '../../systems/ermes/constants'
import type { Tuning } from './detectors/detector'
import type { DetectorSettings } from './detectors/settings'
import type { Scope } from '../../systems/ermes/inspection'
import { wordsToSymbols } from '../../systems/ermes/protocol/symbols'
import type { PathModel } from './audio/audio-equaliser'

/** The preamble and the sync word. */
export const SYNC_LEVELS = wordsToSymbols([PREAMBLE_WORD, SYNC_WORD])
/** A modem may read this many symbols beyond those that it is asked about. */
export const MARGIN_SYMBOLS = 60
/** A channel works each time that so many symbols have come, however the input is cut. */
export const STEP_SYMBOLS = 256
/** The longest batch, the sync that follows it, and the steps in which samples arrive. */
export const HISTORY_SECONDS = 1.4

/** Where a batch begins, and what is known so far of its signal. Audio uses only the deviation's sign. */
export interface Sync extends Tuning {
  /** The sample position of the first symbol's start. */
  start: number
  samplesPerSymbol: number
  /** Audio that had passed a de-emphasis filter, which the modem undoes. */
  deEmphasised?: boolean
  /** What the equaliser has learned of an audio path. */
  audioPath?: PathModel
}

export interface SignalQuality {
  levelDb: number
  /** Eb/N0. */
  snrDb: number
  /** What only audio can suffer from. */
  audio?: {
    /** The share of each symbol that had spilled into its neighbours. */
    spill: number
    /** The corner of the high-pass that would explain the droop. */
    highPassHz: number
    /** The outer levels over the inner ones: 3 unless something clips. */
    levelRatio: number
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
  /** What look like the starts of batches, in order. The range is at most a few hundred symbols. */
  search(from: number, to: number): Iterable<Sync>
  /** Looks within a symbol of where a batch is due, and is more easily satisfied than `search`. */
  confirm(expected: Sync): Sync | undefined
  /** The ways to read the symbols, the likeliest first. */
  demodulate(sync: Sync, symbolCount: number): Iterable<Demodulation>
  /**
   * Keeps what it takes to give, at any later time, the signal's frequency four times a symbol.
   * That is in amplitudes: the levels are ±1 and ±3.
   */
  keepWaveform(sync: Sync, symbolCount: number): () => Float32Array
  /** What the detector makes of the symbols from `sync.start` on. */
  scope(sync: Sync, symbolCount: number): Scope
}

export function symbolsLater(sync: Sync, symbols: number): Sync {
  return { ...sync, start: sync.start + symbols * sync.samplesPerSymbol }
}

/** The preamble repeats, so a match may be followed by a better one within this many hops. */
export const PEAK_REACH_HOPS = 64
export const HOPS_PER_SYMBOL = 4

/** The places of the peaks that rise above `least` in size before `count`, in order. */
export function findPeaks(scores: Float32Array, count: number, least: number): number[] {
  const peaks: number[] = []
  for (let hop = 0; hop < count; hop++) {
    if (!(Math.abs(scores[hop]) > least)) continue
    const end = Math.min(scores.length, hop + PEAK_REACH_HOPS)
    for (let later = hop + 1; later < end; later++) {
      if (Math.abs(scores[later]) > Math.abs(scores[hop])) hop = later
    }
    peaks.push(hop)
    hop += HOPS_PER_SYMBOL
  }
  return peaks
}
