// The coarse search for a sync word in audio: integrate, dump each symbol, correlate.
import { highestLane, lastLane, runningSums, sumOfLanes } from './parts/lanes.as'
import { filter } from './parts/sparse-filter.as'

const SYMBOL_BYTES: usize = 8

/** The running sum of the samples less the first, so that an offset costs no precision. In place. */
export function integrate(samples: usize, count: i32): void {
  const first = v128.load32_splat(samples)
  let total = f32x4.splat(0)
  for (let at = samples; at < samples + usize(count) * 4; at += 16) {
    const sums = inline.always(runningSums(f32x4.sub(v128.load(at), first)))
    v128.store(at, f32x4.add(sums, total))
    total = f32x4.add(total, lastLane(sums))
  }
}

/** The running sum at four positions, by linear interpolation. */
function sumsAt(sums: usize, positions: v128): v128 {
  const whole = f32x4.floor(positions)
  const bytes = i32x4.shl(i32x4.trunc_sat_f32x4_s(whole), 2)
  const firstPairs = v128.load64_lane(
    sums + i32x4.extract_lane(bytes, 1),
    v128.load64_zero(sums + i32x4.extract_lane(bytes, 0)),
    1,
  )
  const lastPairs = v128.load64_lane(
    sums + i32x4.extract_lane(bytes, 3),
    v128.load64_zero(sums + i32x4.extract_lane(bytes, 2)),
    1,
  )
  const before = v128.shuffle<f32>(firstPairs, lastPairs, 0, 2, 4, 6)
  const after = v128.shuffle<f32>(firstPairs, lastPairs, 1, 3, 5, 7)
  return f32x4.add(before, f32x4.mul(f32x4.sub(positions, whole), f32x4.sub(after, before)))
}

/**
 * The running sum at each of `count` hops, two to a symbol. With an `emphasis`, that times its rise
 * over `edge` to either side is added. Writes whole vectors.
 */
export function sampleSums(
  sums: usize,
  first: f32,
  hopSamples: f32,
  count: i32,
  edge: f32,
  emphasis: f32,
  output: usize,
): void {
  let hops = f32x4(0, 1, 2, 3)
  for (let at = output; at < output + usize(count) * 4; at += 16) {
    const positions = f32x4.add(f32x4.splat(first), f32x4.mul(hops, f32x4.splat(hopSamples)))
    let values = inline.always(sumsAt(sums, positions))
    if (emphasis !== 0) {
      const before = inline.always(sumsAt(sums, f32x4.sub(positions, f32x4.splat(edge))))
      const after = inline.always(sumsAt(sums, f32x4.add(positions, f32x4.splat(edge))))
      values = f32x4.add(values, f32x4.mul(f32x4.splat(emphasis), f32x4.sub(after, before)))
    }
    v128.store(at, values)
    hops = f32x4.add(hops, f32x4.splat(4))
  }
}

/** From the running sums at `count` hops: each symbol, and the running sums of their squares. */
export function dumpSymbols(sums: usize, count: i32, symbols: usize, squares: usize): void {
  const zero = f32x4.splat(0)
  let totals = zero
  store<u64>(squares, 0)
  for (let at: usize = 0; at < usize(count) * 4; at += 16) {
    const four = f32x4.sub(v128.load(sums + at, SYMBOL_BYTES), v128.load(sums + at))
    const own = f32x4.mul(four, four)
    const running = f32x4.add(own, v128.shuffle<f32>(zero, own, 2, 3, 4, 5))
    v128.store(symbols + at, four)
    v128.store(squares + at, f32x4.add(totals, running), SYMBOL_BYTES)
    totals = f32x4.add(totals, v128.shuffle<f32>(running, running, 2, 3, 2, 3))
  }
}

/** Writes whole blocks of 32. */
export function weigh(sums: usize, count: i32, taps: usize, tapCount: i32, output: usize): void {
  filter(sums, usize(count) * 4, taps, tapCount, SYMBOL_BYTES, output)
}

/** A spread below this share of all the squares so far is rounding. */
const LEAST_SPREAD_SHARE: f32 = 2e-6

/**
 * Turns `count` products with a pattern of mean 0 and energy 1 into correlation coefficients, in place,
 * by the sums and squares of the `length` symbols under it. Returns the greatest size of any.
 */
export function normalise(
  products: usize,
  count: i32,
  sums: usize,
  squares: usize,
  earlierSquares: usize,
  length: f32,
): f32 {
  let greatest = f32x4.splat(0)
  for (let at: usize = 0; at < usize(count) * 4; at += 16) {
    const sum = v128.load(sums + at)
    const own = v128.load(squares + at)
    const spread = f32x4.sub(own, f32x4.div(f32x4.mul(sum, sum), f32x4.splat(length)))
    const all = f32x4.add(own, v128.load(earlierSquares + at))
    const isTelling = f32x4.gt(spread, f32x4.mul(all, f32x4.splat(LEAST_SPREAD_SHARE)))
    const scores = v128.and(f32x4.div(v128.load(products + at), f32x4.sqrt(spread)), isTelling)
    v128.store(products + at, scores)
    greatest = f32x4.pmax(greatest, f32x4.abs(scores))
  }
  return f32x4.extract_lane(highestLane(greatest), 0)
}

/** The autocorrelation coefficient of a series at a lag of one value. */
export function smoothness(samples: usize, count: i32): f32 {
  const first = v128.load32_splat(samples)
  const vectors = usize(count - 1) / 4
  let sums = f32x4.splat(0)
  let squares = f32x4.splat(0)
  let steps = f32x4.splat(0)
  for (let at = samples; at < samples + vectors * 16; at += 16) {
    const value = f32x4.sub(v128.load(at), first)
    const step = f32x4.sub(v128.load(at, 4), v128.load(at))
    sums = f32x4.add(sums, value)
    squares = f32x4.add(squares, f32x4.mul(value, value))
    steps = f32x4.add(steps, f32x4.mul(step, step))
  }
  const sum = sumOfLanes(sums)
  return 1 - sumOfLanes(steps) / (2 * (sumOfLanes(squares) - (sum * sum) / (4 * f32(vectors))))
}
