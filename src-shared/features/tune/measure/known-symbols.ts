import { bitsPerSymbol, type FskMode } from '../../../modem/fsk/mode'
import type { FskTarget } from '../target'
import { grayCode, PATTERN_TAPS } from '../test-pattern'
import { mean } from './statistics'

/** One wrong symbol is allowed in each so many. */
const SYMBOLS_PER_SYNC_ERROR = 32
/** Other data keeps the test pattern's rule in half of its bits. */
const LEAST_PATTERN_SHARE = 0.85
/** The pattern has as many ones as zeros; a run of zeros keeps its rule too. */
const LEAST_SHARE_OF_ONES = 0.35

/**
 * Centre and outer level by the best likeness of a sync word, given as levels from −1 to 1. Idle
 * traffic uses hardly more than two of four levels, so its statistics alone cannot tell which.
 */
export function scaleBySync(values: Float32Array, sync: number[]) {
  const syncSteps = sync.slice(1).map((level, index) => level - sync[index])
  const syncEnergy = syncSteps.reduce((sum, step) => sum + step * step, 0)
  let best = { at: 0, likeness: 0, gain: 0 }
  for (let at = 0; at + sync.length <= values.length; at++) {
    let [product, energy] = [0, 0]
    for (let n = 0; n < syncSteps.length; n++) {
      // Steps are the same with any droop.
      const step = values[at + n + 1] - values[at + n]
      product += step * syncSteps[n]
      energy += step * step
    }
    const likeness = (product * product) / energy
    if (likeness > best.likeness) best = { at, likeness, gain: product / syncEnergy }
  }
  const heard = values.subarray(best.at, best.at + sync.length)
  return { centre: mean(heard) - best.gain * mean(sync), swing: Math.abs(best.gain) }
}

/** 1 or −1 by a sync word or the test pattern; undefined if there is neither. */
export function polarityOf(decisions: Uint8Array, target: FskTarget): 1 | -1 | undefined {
  const mirrored = decisions.map((level) => target.mode.levels - 1 - level)
  const tests = [
    (symbols: Uint8Array) => isTestPattern(symbols, target.mode),
    (symbols: Uint8Array) => holdsSync(symbols, target.syncSymbols),
  ]
  for (const matches of tests) {
    const isUpright = matches(decisions)
    if (isUpright !== matches(mirrored)) return isUpright ? 1 : -1
  }
  return undefined
}

function holdsSync(decisions: Uint8Array, sync: number[]): boolean {
  const mostErrors = Math.ceil(sync.length / SYMBOLS_PER_SYNC_ERROR)
  for (let at = 0; at + sync.length <= decisions.length; at++) {
    let errors = 0
    for (let n = 0; n < sync.length && errors <= mostErrors; n++) {
      if (decisions[at + n] !== sync[n]) errors++
    }
    if (errors <= mostErrors) return true
  }
  return false
}

function isTestPattern(decisions: Uint8Array, mode: FskMode): boolean {
  const [near, far] = PATTERN_TAPS
  const width = bitsPerSymbol(mode)
  const bits = new Uint8Array(width * decisions.length).map(
    (_, n) => (grayCode(decisions[Math.floor(n / width)]) >> (width - 1 - (n % width))) & 1,
  )
  let kept = 0
  for (let n = far; n < bits.length; n++) {
    if (bits[n] === (bits[n - near] ^ bits[n - far])) kept++
  }
  return kept > LEAST_PATTERN_SHARE * (bits.length - far) && mean(bits) > LEAST_SHARE_OF_ONES
}
