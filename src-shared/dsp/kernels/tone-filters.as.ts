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

/** The same for two tones. A tap has each cosine twice and then each sine twice, for I and for Q. */
export function correlateTwo(
  samples: usize,
  origin: f64,
  starts: usize,
  count: i32,
  templates: usize,
  tapCount: i32,
  output: usize,
): void {
  const lastTaps = templates + usize(tapCount) * RESULT_BYTES
  for (let symbol: usize = 0; symbol < usize(count); symbol++, output += RESULT_BYTES) {
    let from = samples + usize(i32(Math.ceil(load<f64>(starts + symbol * 8) - origin))) * 8
    const zero = f32x4.splat(0)
    let withCos = zero
    let withSin = zero
    for (let taps = templates; taps < lastTaps; taps += 4 * RESULT_BYTES, from += 32) {
      const first = v128.load64_splat(from)
      const second = v128.load64_splat(from, 8)
      const third = v128.load64_splat(from, 16)
      const fourth = v128.load64_splat(from, 24)
      withCos = f32x4.add(withCos, inline.always(weighFour(first, second, third, fourth, taps)))
      withSin = f32x4.add(
        withSin,
        inline.always(weighFour(first, second, third, fourth, taps + 16)),
      )
    }
    const swapped = v128.shuffle<f32>(withSin, withSin, 1, 0, 3, 2)
    v128.store(output, v128.shuffle<f32>(f32x4.add(withCos, swapped), zero, 0, 2, 4, 6))
    v128.store(output, v128.shuffle<f32>(f32x4.sub(withCos, swapped), zero, 1, 3, 5, 7), 16)
  }
}

function weighFour(first: v128, second: v128, third: v128, fourth: v128, taps: usize): v128 {
  const early = f32x4.add(f32x4.mul(first, v128.load(taps)), f32x4.mul(second, v128.load(taps, 32)))
  const late = f32x4.add(
    f32x4.mul(third, v128.load(taps, 64)),
    f32x4.mul(fourth, v128.load(taps, 96)),
  )
  return f32x4.add(early, late)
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
