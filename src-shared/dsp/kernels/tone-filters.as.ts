// Four complex filters at once, one in each lane. A result is four real, then four imaginary parts.

const TAPS: usize = 16
const RESULT_BYTES: usize = 32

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
