// The coarse search for a sync word in audio: integrate, dump each symbol, correlate.

/** The running sum of the samples less the first, so that an offset costs no precision. In place. */
export function integrate(samples: usize, count: i32): void {
  const first = v128.load32_splat(samples)
  const zero = f32x4.splat(0)
  let total = zero
  for (let at = samples; at < samples + usize(count) * 4; at += 16) {
    let sums = f32x4.sub(v128.load(at), first)
    sums = f32x4.add(sums, v128.shuffle<f32>(zero, sums, 0, 4, 5, 6))
    sums = f32x4.add(sums, v128.shuffle<f32>(zero, sums, 0, 1, 4, 5))
    v128.store(at, f32x4.add(sums, total))
    total = f32x4.add(total, v128.shuffle<f32>(sums, sums, 3, 3, 3, 3))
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
 * The sum over the symbol that starts at each of `count` hops, two to a symbol. With an `emphasis`,
 * that times the running sum's rise over `edge` to either side is added. Writes up to 8 values more.
 */
export function dumpSymbols(
  sums: usize,
  first: f32,
  hopSamples: f32,
  count: i32,
  edge: f32,
  emphasis: f32,
  symbols: usize,
): void {
  const end = symbols + usize(count) * 4
  let hops = f32x4(0, 1, 2, 3)
  for (let at = symbols; at < end + 16; at += 16) {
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
  for (let at = symbols; at < end; at += 16) {
    v128.store(at, f32x4.sub(v128.load(at, 8), v128.load(at)))
  }
}

/**
 * The correlation coefficient of the symbols with a pattern of mean 0 and energy 1, for `count`
 * starts. Its taps lie at `offsets`, in bytes. Works on eight starts at once, so it may read and
 * write seven values more. Returns the greatest size of any score.
 */
export function correlate(
  symbols: usize,
  count: i32,
  offsets: usize,
  weights: usize,
  length: i32,
  scores: usize,
): f32 {
  let greatest = f32x4.splat(0)
  for (let at: usize = 0; at < usize(count) * 4; at += 32) {
    let sums = f32x4.splat(0)
    let squares = sums
    let products = sums
    let laterSums = sums
    let laterSquares = sums
    let laterProducts = sums
    for (let tap: usize = 0; tap < usize(length) * 4; tap += 4) {
      const from = symbols + at + usize(load<u32>(offsets + tap))
      const weight = v128.load32_splat(weights + tap)
      const values = v128.load(from)
      const laterValues = v128.load(from, 16)
      sums = f32x4.add(sums, values)
      squares = f32x4.add(squares, f32x4.mul(values, values))
      products = f32x4.add(products, f32x4.mul(values, weight))
      laterSums = f32x4.add(laterSums, laterValues)
      laterSquares = f32x4.add(laterSquares, f32x4.mul(laterValues, laterValues))
      laterProducts = f32x4.add(laterProducts, f32x4.mul(laterValues, weight))
    }
    const earlier = inline.always(coefficients(products, sums, squares, length))
    const later = inline.always(coefficients(laterProducts, laterSums, laterSquares, length))
    v128.store(scores + at, earlier)
    v128.store(scores + at, later, 16)
    greatest = f32x4.pmax(greatest, f32x4.pmax(f32x4.abs(earlier), f32x4.abs(later)))
  }
  greatest = f32x4.pmax(greatest, v128.shuffle<f32>(greatest, greatest, 2, 3, 0, 1))
  return max(f32x4.extract_lane(greatest, 0), f32x4.extract_lane(greatest, 1))
}

/** A spread below this share of the squares is rounding. */
const LEAST_SPREAD_SHARE: f32 = 1e-5

function coefficients(products: v128, sums: v128, squares: v128, length: i32): v128 {
  const spread = f32x4.sub(squares, f32x4.mul(f32x4.mul(sums, sums), f32x4.splat(1 / f32(length))))
  const isTelling = f32x4.gt(spread, f32x4.mul(squares, f32x4.splat(LEAST_SPREAD_SHARE)))
  return v128.and(f32x4.div(products, f32x4.sqrt(spread)), isTelling)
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

function sumOfLanes(lanes: v128): f32 {
  const pairs = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1))
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1)
}
