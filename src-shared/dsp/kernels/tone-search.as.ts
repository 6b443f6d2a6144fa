// The search for a sync word in a bank of tone filters. A table holds one series for each bin, with
// a magnitude for each symbol.
import { power } from './parts/complex.as'
import { lastLane, runningSums, sumOfLanes } from './parts/lanes.as'
import { filter } from './parts/sparse-filter.as'

const FRAME_BYTES: usize = 8
/** Two taps: for each, the cosines of four frequencies, then their sines. */
const PAIR_BYTES: usize = 64
/** The score, the bins of the two tones, and the strength of their match. */
const MATCH_BYTES: usize = 16

/** For each two taps: the sums of the frames that lie equally far from the middle, then their differences. */
function fold(first: usize, length: i32, pairs: i32, folded: usize): void {
  let last = first + usize(length - 2) * FRAME_BYTES
  for (const end = folded + usize(pairs) * 32; folded < end; folded += 32) {
    const early = v128.load(first)
    const late = v128.shuffle<f32>(v128.load(last), v128.load(last), 2, 3, 0, 1)
    v128.store(folded, f32x4.add(early, late))
    v128.store(folded, f32x4.sub(early, late), 16)
    first += 16
    last -= 16
  }
}

/** Of the same part of two folded frames, with two taps. */
function twoProducts(values: v128, taps: usize, isQ: bool): v128 {
  const first = isQ
    ? v128.shuffle<f32>(values, values, 1, 1, 1, 1)
    : v128.shuffle<f32>(values, values, 0, 0, 0, 0)
  const second = isQ
    ? v128.shuffle<f32>(values, values, 3, 3, 3, 3)
    : v128.shuffle<f32>(values, values, 2, 2, 2, 2)
  return f32x4.add(f32x4.mul(first, v128.load(taps)), f32x4.mul(second, v128.load(taps, 32)))
}

function storeMagnitudes(at: usize, seriesBytes: usize, real: v128, imaginary: v128): void {
  const sizes = f32x4.sqrt(inline.always(power(real, imaginary)))
  store<f32>(at, f32x4.extract_lane(sizes, 0))
  store<f32>(at + seriesBytes, f32x4.extract_lane(sizes, 1))
  store<f32>(at + 2 * seriesBytes, f32x4.extract_lane(sizes, 2))
  store<f32>(at + 3 * seriesBytes, f32x4.extract_lane(sizes, 3))
}

/**
 * Filters of `length` frames, for groups of four frequencies and their negatives, which share all
 * products. About its middle a cosine is even and a sine odd, so `templates` has only the first half,
 * in `pairs` of taps. `folded` is room for 32 bytes a pair.
 */
export function measure(
  samples: usize,
  firstStart: f64,
  symbolSamples: f64,
  count: i32,
  templates: usize,
  groups: i32,
  length: i32,
  pairs: i32,
  folded: usize,
  table: usize,
  seriesBytes: usize,
): void {
  for (let symbol = 0; symbol < count; symbol++) {
    const start = i32(Math.ceil(firstStart + f64(symbol) * symbolSamples))
    inline.always(fold(samples + usize(start) * FRAME_BYTES, length, pairs, folded))
    let taps = templates
    for (let group = 0; group < groups; group++) {
      let iCos = f32x4.splat(0)
      let iSin = iCos
      let qCos = iCos
      let qSin = iCos
      for (let at = folded; at < folded + usize(pairs) * 32; at += 32, taps += PAIR_BYTES) {
        iCos = f32x4.add(iCos, inline.always(twoProducts(v128.load(at), taps, false)))
        qCos = f32x4.add(qCos, inline.always(twoProducts(v128.load(at), taps, true)))
        iSin = f32x4.add(iSin, inline.always(twoProducts(v128.load(at, 16), taps + 16, false)))
        qSin = f32x4.add(qSin, inline.always(twoProducts(v128.load(at, 16), taps + 16, true)))
      }
      const own = table + usize(8 * group) * seriesBytes + usize(symbol) * 4
      const mirrored = own + 4 * seriesBytes
      inline.always(storeMagnitudes(own, seriesBytes, f32x4.add(iCos, qSin), f32x4.sub(qCos, iSin)))
      inline.always(
        storeMagnitudes(mirrored, seriesBytes, f32x4.sub(iCos, qSin), f32x4.add(qCos, iSin)),
      )
    }
  }
}

/** Each sum is of the values before its own place. */
function integrate(values: usize, bytes: usize, sums: usize): void {
  let total = f32x4.splat(0)
  store<f32>(sums, 0)
  for (let at: usize = 0; at < bytes; at += 16) {
    const running = inline.always(runningSums(v128.load(values + at)))
    v128.store(sums + at, f32x4.add(total, running), 4)
    total = f32x4.add(total, lastLane(running))
  }
}

/** For each four starts, `extremes` has the lowest results, their bins, the highest, and their bins. */
function keepExtremes(results: usize, bytes: usize, bin: i32, extremes: usize): void {
  const bins = i32x4.splat(bin)
  for (const end = results + bytes; results < end; results += 16, extremes += 64) {
    const result = v128.load(results)
    const lowest = bin === 0 ? result : v128.load(extremes)
    const highest = bin === 0 ? result : v128.load(extremes, 32)
    const lowBins = v128.bitselect(bins, v128.load(extremes, 16), f32x4.le(result, lowest))
    const highBins = v128.bitselect(bins, v128.load(extremes, 48), f32x4.ge(result, highest))
    v128.store(extremes, f32x4.pmin(lowest, result))
    v128.store(extremes, lowBins, 16)
    v128.store(extremes, f32x4.pmax(highest, result), 32)
    v128.store(extremes, highBins, 48)
  }
}

/**
 * Correlates each series with a word, from each of `count` symbols on, and finds the bins of the lowest
 * and the highest result. `steps` are the word's taps for running sums. `scratch` is
 * room for two series and a block of the filter.
 */
export function findTones(
  table: usize,
  seriesBytes: usize,
  bins: i32,
  count: i32,
  steps: usize,
  stepCount: i32,
  scratch: usize,
  extremes: usize,
): void {
  const bytes = usize(count) * 4
  const results = scratch + seriesBytes + 16
  memory.fill(extremes, 0, 4 * bytes + 64)
  for (let bin = 0; bin < bins; bin++) {
    integrate(table + usize(bin) * seriesBytes, seriesBytes, scratch)
    filter(scratch, bytes, steps, stepCount, 4, results)
    keepExtremes(results, bytes, bin, extremes)
  }
}

/**
 * Stores a match for each start, `stride` matches apart. Its score is the correlation coefficient of the
 * two tones' difference with `weights`. These have the mean 0 and the energy 1, and fill whole vectors.
 * They are 0 for a symbol that varies.
 */
export function scoreTones(
  table: usize,
  seriesBytes: usize,
  extremes: usize,
  count: i32,
  weights: usize,
  length: i32,
  knownCount: f32,
  matches: usize,
  stride: usize,
): void {
  for (let start: usize = 0; start < usize(count); start++, matches += stride * MATCH_BYTES) {
    const found = extremes + (start / 4) * 64 + (start % 4) * 4
    const low = load<usize>(found, 16)
    const high = load<usize>(found, 48)
    const lower = table + low * seriesBytes + start * 4
    const upper = table + high * seriesBytes + start * 4
    let sums = f32x4.splat(0)
    let squares = sums
    let products = sums
    for (let at: usize = 0; at < usize(length) * 4; at += 16) {
      const weight = v128.load(weights + at)
      const isKnown = f32x4.ne(weight, f32x4.splat(0))
      const difference = v128.and(f32x4.sub(v128.load(upper + at), v128.load(lower + at)), isKnown)
      sums = f32x4.add(sums, difference)
      squares = f32x4.add(squares, f32x4.mul(difference, difference))
      products = f32x4.add(products, f32x4.mul(difference, weight))
    }
    const sum = inline.always(sumOfLanes(sums))
    const product = inline.always(sumOfLanes(products))
    // What rounding leaves of a steady tone is no spread.
    const spread = inline.always(sumOfLanes(squares)) * 1.001 - (sum * sum) / knownCount
    store<f32>(matches, spread > 0 ? product / sqrt(spread) : 0)
    store<f32>(matches, f32(low), 4)
    store<f32>(matches, f32(high), 8)
    store<f32>(matches, product, 12)
  }
}
