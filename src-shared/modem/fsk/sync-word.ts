import { amplitudeOf } from './detectors/detector'
import type { FskMode } from './mode'

/** Stands in a sync word for a symbol that varies. */
export const ANY_LEVEL = 255

/** The known symbols with which a stretch of signal begins. */
export interface SyncWord {
  mode: FskMode
  levels: ArrayLike<number>
  /** A filler that holds this word again and again but opens no frame, from the same symbol on. */
  decoy?: SyncWord
}

/** What is heard of a level is `offset + gain * amplitude`. */
export interface LevelScale {
  gain: number
  offset: number
}

const LANES = 4
const patterns = new WeakMap<SyncWord, SyncPattern>()

export function patternOf(word: SyncWord): SyncPattern {
  let pattern = patterns.get(word)
  if (!pattern) patterns.set(word, (pattern = new SyncPattern(word)))
  return pattern
}

/** Where the weights change, and by how much they fall there: for each tap, an i32 and an f32. */
function stepsOf(weights: number[]): Float32Array {
  const taps = [...weights, 0].flatMap((weight, place) => {
    const fall = (weights[place - 1] ?? 0) - weight
    return fall === 0 ? [] : [place, fall]
  })
  const steps = Float32Array.from(taps)
  const places = new Int32Array(steps.buffer)
  for (let at = 0; at < taps.length; at += 2) places[at] = taps[at]
  return steps
}

/** A sync word as a correlator's taps. Symbol n of a series is at `first + n * stride`. */
class SyncPattern {
  /** Of the symbols that are known. */
  readonly places: Int32Array
  /** Their amplitudes, brought to a mean of 0 and an energy of 1. */
  readonly weights: Float32Array
  /** A weight for every symbol, 0 if it varies, and zeros up to a whole vector. */
  readonly allWeights: Float32Array
  /** What gives the same product from a series' running sums, in about half as many taps. */
  readonly steps: Float32Array
  /** The same for the plain sum of the symbols that are known. */
  readonly knownSteps: Float32Array
  private readonly mean: number
  private readonly norm: number

  constructor({ mode, levels }: SyncWord) {
    const places = Array.from(levels, (_, place) => place).filter((at) => levels[at] !== ANY_LEVEL)
    const amplitudes = places.map((place) => amplitudeOf(levels[place], mode.levels))
    this.mean = amplitudes.reduce((sum, value) => sum + value) / places.length
    this.norm = Math.hypot(...amplitudes.map((value) => value - this.mean))
    this.places = Int32Array.from(places)
    this.weights = Float32Array.from(amplitudes, (value) => (value - this.mean) / this.norm)
    this.allWeights = new Float32Array(LANES * Math.ceil(levels.length / LANES))
    places.forEach((place, n) => (this.allWeights[place] = this.weights[n]))
    this.steps = stepsOf([...this.allWeights])
    this.knownSteps = stepsOf(Array.from(levels, (level) => Number(level !== ANY_LEVEL)))
  }

  /** The least-squares scale of a series, and Pearson's correlation coefficient. */
  fit(values: Float32Array, first = 0, stride = 1): LevelScale & { correlation: number } {
    const { places, weights } = this
    let product = 0
    let sum = 0
    let squares = 0
    for (let n = 0; n < places.length; n++) {
      const value = values[first + places[n] * stride]
      product += value * weights[n]
      sum += value
      squares += value * value
    }
    const spread = squares - (sum * sum) / places.length
    const gain = product / this.norm
    return {
      gain,
      offset: sum / places.length - gain * this.mean,
      correlation: spread > 1e-9 * squares ? product / Math.sqrt(spread) : 0,
    }
  }

  /**
   * The multiple correlation with each symbol and the one before it. It stays near 1 behind a
   * high-pass, which leaves little but the steps between symbols.
   */
  fitWithPostcursor(values: Float32Array, first: number, stride: number): number {
    const { places, weights } = this
    let own = 0
    let before = 0
    let overlap = 0
    let sum = 0
    let squares = 0
    let count = 0
    for (let n = 1; n < places.length; n++) {
      if (places[n - 1] !== places[n] - 1) continue
      const value = values[first + places[n] * stride]
      own += value * weights[n]
      before += value * weights[n - 1]
      overlap += weights[n] * weights[n - 1]
      sum += value
      squares += value * value
      count++
    }
    const energy = count / places.length
    const explained =
      (energy * (own * own + before * before) - 2 * overlap * own * before) /
      (energy * energy - overlap * overlap)
    const spread = squares - (sum * sum) / count
    return spread > 1e-9 * squares ? Math.sqrt(explained / spread) : 0
  }
}

/** A preamble repeats, so a match may be followed by a better one within this many symbols. */
export const PEAK_REACH_SYMBOLS = 16

/** The places before `count` of the peaks that rise above `least` in size, in order. */
export function findPeaks(
  scores: Float32Array,
  { count, least, hopsPerSymbol }: { count: number; least: number; hopsPerSymbol: number },
): number[] {
  const peaks: number[] = []
  for (let hop = 0; hop < count; hop++) {
    if (!(Math.abs(scores[hop]) > least)) continue
    const end = Math.min(scores.length, hop + PEAK_REACH_SYMBOLS * hopsPerSymbol)
    for (let later = hop + 1; later < end; later++) {
      if (Math.abs(scores[later]) > Math.abs(scores[hop])) hop = later
    }
    peaks.push(hop)
    hop += hopsPerSymbol
  }
  return peaks
}
