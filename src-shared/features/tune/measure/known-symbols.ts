import { PREAMBLE_WORD, SYNC_WORD } from '../../../systems/ermes/constants'
import { LEVEL_BITS, wordsToSymbols } from '../../../systems/ermes/protocol/symbols'
import { PATTERN_TAPS } from '../test-pattern'
import { mean } from './statistics'
import { NOMINAL_LEVELS } from './symbol-model'

/** A transmitter that has just come on may lose the first few symbols of its preamble. */
const SYNC_SYMBOLS = wordsToSymbols([PREAMBLE_WORD, SYNC_WORD]).subarray(-22)
const SYNC_LEVELS = Array.from(SYNC_SYMBOLS, (symbol) => NOMINAL_LEVELS[symbol])
const SYNC_STEPS = SYNC_LEVELS.slice(1).map((level, index) => level - SYNC_LEVELS[index])
const SYNC_ENERGY = SYNC_STEPS.reduce((sum, step) => sum + step * step, 0)
const MOST_SYNC_ERRORS = 1
/** Other data keeps the test pattern's rule in half of its bits. */
const LEAST_PATTERN_SHARE = 0.85
const TOP_LEVEL = NOMINAL_LEVELS.length - 1

/**
 * Centre and outer level by the best likeness of a sync word. Idle batches use hardly more than
 * two of the levels, so their statistics alone cannot tell which.
 */
export function scaleBySync(values: Float32Array): { centre: number; swing: number } {
  let best = { at: 0, likeness: 0, gain: 0 }
  for (let at = 0; at + SYNC_SYMBOLS.length <= values.length; at++) {
    let [product, energy] = [0, 0]
    for (let n = 0; n < SYNC_STEPS.length; n++) {
      // Steps are the same with any droop.
      const step = values[at + n + 1] - values[at + n]
      product += step * SYNC_STEPS[n]
      energy += step * step
    }
    const likeness = (product * product) / energy
    if (likeness > best.likeness) best = { at, likeness, gain: product / SYNC_ENERGY }
  }
  const heard = values.subarray(best.at, best.at + SYNC_SYMBOLS.length)
  return { centre: mean(heard) - best.gain * mean(SYNC_LEVELS), swing: Math.abs(best.gain) }
}

/** 1 or −1 by a sync word or the test pattern; undefined if there is neither. */
export function polarityOf(decisions: Uint8Array): 1 | -1 | undefined {
  const mirrored = decisions.map((level) => TOP_LEVEL - level)
  for (const matches of [isTestPattern, holdsSync]) {
    if (matches(decisions) !== matches(mirrored)) return matches(decisions) ? 1 : -1
  }
  return undefined
}

function holdsSync(decisions: Uint8Array): boolean {
  for (let at = 0; at + SYNC_SYMBOLS.length <= decisions.length; at++) {
    let errors = 0
    for (let n = 0; n < SYNC_SYMBOLS.length && errors <= MOST_SYNC_ERRORS; n++) {
      if (decisions[at + n] !== SYNC_SYMBOLS[n]) errors++
    }
    if (errors <= MOST_SYNC_ERRORS) return true
  }
  return false
}

function isTestPattern(decisions: Uint8Array): boolean {
  const [near, far] = PATTERN_TAPS
  const bit = (n: number) => (LEVEL_BITS[decisions[n >> 1]] >> (1 - (n & 1))) & 1
  let kept = 0
  for (let n = far; n < 2 * decisions.length; n++) {
    if (bit(n) === (bit(n - near) ^ bit(n - far))) kept++
  }
  return kept > LEAST_PATTERN_SHARE * (2 * decisions.length - far)
}
