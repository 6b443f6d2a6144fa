// Four complex filters at once, one in each lane. A result is four real, then four imaginary parts.

const TAPS: usize = 16
const RESULT_BYTES: usize = 32
const MOST_BINS = 1024

/**
 * Correlates the 16 I/Q samples from each start on with four templates. `starts` are f64 sample
 * positions; `origin` is the position of the first sample given. `templates` has a row for each
 * of `phaseCount` distances between a start and the next sample.
 */
export function correlate(
  samples: usize,
  origin: f64,
  starts: usize,
  count: i32,
  templates: usize,
  phaseCount: i32,
  output: usize,
): void {
  for (let symbol: usize = 0; symbol < usize(count); symbol++) {
    const start = load<f64>(starts + symbol * 8) - origin
    const first = Math.ceil(start)
    const phase = min(i32((first - start) * f64(phaseCount)), phaseCount - 1)
    const row = templates + usize(phase) * TAPS * RESULT_BYTES
    const from = samples + usize(i32(first)) * 8
    inline.always(filter(from, row, TAPS, output + symbol * RESULT_BYTES))
  }
}

/** The same with any multiple of four taps, which begin at the first sample of each start. */
export function correlateLong(
  samples: usize,
  origin: f64,
  starts: usize,
  count: i32,
  templates: usize,
  tapCount: i32,
  output: usize,
): void {
  for (let symbol: usize = 0; symbol < usize(count); symbol++) {
    const from = samples + usize(i32(Math.ceil(load<f64>(starts + symbol * 8) - origin))) * 8
    inline.always(filter(from, templates, usize(tapCount), output + symbol * RESULT_BYTES))
  }
}

/**
 * Filters for four frequencies and for their negatives, which share all products. From each of `count`
 * starts, `hop` samples apart, it stores those eight magnitudes in a table with `bins` values a row.
 */
export function measureMirrored(
  samples: usize,
  hop: f64,
  count: i32,
  templates: usize,
  tapCount: i32,
  table: usize,
  bins: i32,
): void {
  for (let row = 0; row < count; row++) {
    const from = samples + usize(i32(Math.ceil(f64(row) * hop))) * 8
    let iCos = f32x4.splat(0)
    let iSin = f32x4.splat(0)
    let qCos = f32x4.splat(0)
    let qSin = f32x4.splat(0)
    for (let tap: usize = 0; tap < usize(tapCount); tap++) {
      const i = v128.load32_splat(from + tap * 8)
      const q = v128.load32_splat(from + tap * 8, 4)
      const cos = v128.load(templates + tap * RESULT_BYTES)
      const sin = v128.load(templates + tap * RESULT_BYTES, 16)
      iCos = f32x4.add(iCos, f32x4.mul(i, cos))
      iSin = f32x4.add(iSin, f32x4.mul(i, sin))
      qCos = f32x4.add(qCos, f32x4.mul(q, cos))
      qSin = f32x4.add(qSin, f32x4.mul(q, sin))
    }
    const at = table + usize(row * bins) * 4
    v128.store(at, inline.always(magnitude(f32x4.add(iCos, qSin), f32x4.sub(qCos, iSin))))
    v128.store(at, inline.always(magnitude(f32x4.sub(iCos, qSin), f32x4.add(qCos, iSin))), 16)
  }
}

function magnitude(real: v128, imaginary: v128): v128 {
  return f32x4.sqrt(f32x4.add(f32x4.mul(real, real), f32x4.mul(imaginary, imaginary)))
}

/**
 * Correlates each bin of a table of magnitudes with a pattern, from each of `count` rows on. The
 * pattern's taps lie `offsets` bytes on; its weights have the mean 0 and the energy 1. Stores the
 * bins of the lowest and the highest result and their difference, and its correlation coefficient.
 */
export function matchTones(
  table: usize,
  count: i32,
  bins: i32,
  offsets: usize,
  weights: usize,
  length: i32,
  scores: usize,
  tones: usize,
): void {
  const rowBytes = usize(bins) * 4
  const results = memory.data(MOST_BINS * 4, 16)
  for (let start: usize = 0; start < usize(count); start++) {
    const row = table + start * rowBytes
    for (let bin: usize = 0; bin < rowBytes; bin += 32) {
      let first = f32x4.splat(0)
      let second = f32x4.splat(0)
      for (let tap: usize = 0; tap < usize(length) * 4; tap += 4) {
        const at = row + bin + load<u32>(offsets + tap)
        const weight = v128.load32_splat(weights + tap)
        first = f32x4.add(first, f32x4.mul(v128.load(at), weight))
        second = f32x4.add(second, f32x4.mul(v128.load(at, 16), weight))
      }
      v128.store(results + bin, first)
      v128.store(results + bin, second, 16)
    }
    let low: usize = 0
    let high: usize = 0
    let lowest = load<f32>(results)
    let highest = lowest
    for (let bin: usize = 4; bin < rowBytes; bin += 4) {
      const result = load<f32>(results + bin)
      if (result < lowest) {
        lowest = result
        low = bin
      }
      if (result > highest) {
        highest = result
        high = bin
      }
    }
    const spread = spreadOfDifference(row + high, row + low, offsets, length)
    store<f32>(scores + start * 4, spread > 0 ? (highest - lowest) / sqrt(spread) : 0)
    store<f32>(tones + start * 12, f32(low / 4))
    store<f32>(tones + start * 12, f32(high / 4), 4)
    store<f32>(tones + start * 12, highest - lowest, 8)
  }
}

function spreadOfDifference(upper: usize, lower: usize, offsets: usize, length: i32): f32 {
  let sum: f32 = 0
  let squares: f32 = 0
  for (let tap: usize = 0; tap < usize(length) * 4; tap += 4) {
    const offset = load<u32>(offsets + tap)
    const difference = load<f32>(upper + offset) - load<f32>(lower + offset)
    sum += difference
    squares += difference * difference
  }
  // What rounding leaves of a steady tone is no spread.
  return squares * 1.001 - (sum * sum) / f32(length)
}

function filter(from: usize, row: usize, tapCount: usize, result: usize): void {
  let real = f32x4.splat(0)
  let imaginary = f32x4.splat(0)
  for (let tap: usize = 0; tap < tapCount; tap += 4) {
    const frames = from + tap * 8
    const taps = row + tap * RESULT_BYTES
    const withCos = inline.always(sumOfFour(frames, taps))
    const withSin = inline.always(sumOfFour(frames, taps + 16))
    real = f32x4.add(real, f32x4.add(withCos, inline.always(sumOfFour(frames + 4, taps + 16))))
    imaginary = f32x4.add(imaginary, f32x4.sub(inline.always(sumOfFour(frames + 4, taps)), withSin))
  }
  v128.store(result, real)
  v128.store(result, imaginary, 16)
}

/** The I or the Q of four frames, times the cosines or the sines of four taps. */
function sumOfFour(values: usize, taps: usize): v128 {
  const first = f32x4.mul(v128.load32_splat(values), v128.load(taps))
  const second = f32x4.mul(v128.load32_splat(values, 8), v128.load(taps, 32))
  const third = f32x4.mul(v128.load32_splat(values, 16), v128.load(taps, 64))
  const fourth = f32x4.mul(v128.load32_splat(values, 24), v128.load(taps, 96))
  return f32x4.add(f32x4.add(first, second), f32x4.add(third, fourth))
}
