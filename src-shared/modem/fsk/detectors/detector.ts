import type { FskMode } from '../mode'

/** Every detector takes I/Q at this rate. */
export const BASEBAND_RATE_HZ = 50_000
/** The most that a mode has. Series with a value for each level always have room for so many. */
export const LEVELS = 4
export const ALL_LEVELS = 0b1111

/** ±1 for two levels; ±1 and ±3 for four. */
export const amplitudeOf = (level: number, levels = LEVELS) => 2 * level + 1 - levels
/** A level's distance from the carrier is its amplitude times this. */
export const hertzPerAmplitude = (mode: FskMode) => mode.deviationHz / (mode.levels - 1)

/** The fast case, which is detected coherently: four tones one symbol rate apart, at 16 samples a symbol. */
export const SAMPLES_PER_SYMBOL = 16
export const COHERENT_SYMBOL_RATE_HZ = BASEBAND_RATE_HZ / SAMPLES_PER_SYMBOL
export const HERTZ_PER_AMPLITUDE = COHERENT_SYMBOL_RATE_HZ / 2
export const COHERENT_MODE: FskMode = {
  name: 'coherent',
  levels: LEVELS,
  symbolRateHz: COHERENT_SYMBOL_RATE_HZ,
  deviationHz: (LEVELS - 1) * HERTZ_PER_AMPLITUDE,
}

export function isCoherentMode(mode: FskMode): boolean {
  const { levels, symbolRateHz, deviationHz } = COHERENT_MODE
  return (
    mode.levels === levels && mode.symbolRateHz === symbolRateHz && mode.deviationHz === deviationHz
  )
}

/** Where the tones lie. */
export interface ToneTuning {
  carrierHz: number
  /** The deviation over the nominal one; negative for a mirrored spectrum. */
  deviation: number
}

/** Where a detector is to look. The carrier's phase is never given. */
export interface SymbolTrack extends ToneTuning {
  /** The sample position at which each symbol begins, ascending. */
  starts: Float64Array
}

/**
 * Judges a stretch of symbols, looking both back and ahead. A result holds the log-likelihoods of
 * the four levels for each symbol, and is valid until the next call.
 */
export interface Detector {
  readonly mode: FskMode
  /** `iq` runs at 50 kS/s. Whatever lies beyond its ends counts as silence. */
  detect(iq: Float32Array, track: SymbolTrack): Float32Array
  /** In place of `detect`, for a strong signal: less work, the rest of which `reconsider` does. */
  detectQuickly?(iq: Float32Array, track: SymbolTrack): Float32Array
  /** The same symbols again, now that each is known to be one of a set: bit n stands for level n. */
  reconsider(possibleLevels: Uint8Array): Float32Array
}

export function likeliestLevel(metrics: Float32Array, symbol: number): number {
  const at = LEVELS * symbol
  const lower = Number(metrics[at + 1] > metrics[at])
  const upper = 2 + Number(metrics[at + 3] > metrics[at + 2])
  return lower + (upper - lower) * Number(metrics[at + upper] > metrics[at + lower])
}
