import { SYMBOL_RATE_HZ } from '../../../systems/ermes/constants'

export const SAMPLES_PER_SYMBOL = 16
export const BASEBAND_RATE_HZ = SAMPLES_PER_SYMBOL * SYMBOL_RATE_HZ
export const LEVELS = 4
/** A level's distance from the carrier is its amplitude times this. */
export const HERTZ_PER_AMPLITUDE = SYMBOL_RATE_HZ / 2
export const ALL_LEVELS = 0b1111

/** −3, −1, 1 or 3. */
export const amplitudeOf = (level: number) => 2 * level - 3

export interface Tuning {
  carrierHz: number
  /** The deviation over the nominal one; negative for a mirrored spectrum. */
  deviation: number
}

/** Where a detector is to look. The carrier's phase is never given. */
export interface SymbolTrack extends Tuning {
  /** The sample position at which each symbol begins, ascending. */
  starts: Float64Array
}

/**
 * Judges a stretch of symbols, looking both back and ahead. A result holds the log-likelihoods of
 * the four levels for each symbol, and is valid until the next call.
 */
export interface Detector {
  /** `iq` runs at 50 kS/s. Whatever lies beyond its ends counts as silence. */
  detect(iq: Float32Array, track: SymbolTrack): Float32Array
  /** In place of `detect`, for a strong signal: less work, the rest of which `reconsider` does. */
  glance?(iq: Float32Array, track: SymbolTrack): Float32Array
  /** The same symbols again, now that each is known to be one of a set: bit n stands for level n. */
  reconsider(possibleLevels: Uint8Array): Float32Array
}

export function likeliestLevel(metrics: Float32Array, symbol: number): number {
  const at = LEVELS * symbol
  const lower = Number(metrics[at + 1] > metrics[at])
  const upper = 2 + Number(metrics[at + 3] > metrics[at + 2])
  return lower + (upper - lower) * Number(metrics[at + upper] > metrics[at + lower])
}
