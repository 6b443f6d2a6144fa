// Stockham's FFT, which needs no bit reversal: each pass reads one array and writes the other.
// A vector holds two complex values.

const FRAME_BYTES: usize = 8

function swapParts(values: v128): v128 {
  return v128.shuffle<f32>(values, values, 1, 0, 3, 2)
}

/** `sin` has the sign of its real lanes turned already. */
function rotate(values: v128, cos: v128, sin: v128): v128 {
  return f32x4.add(f32x4.mul(values, cos), f32x4.mul(swapParts(values), sin))
}

function signedSine(twiddle: usize): v128 {
  return f32x4.mul(v128.load32_splat(twiddle, 4), f32x4(-1, 1, -1, 1))
}

/** Of radix 2. After it, neighbours share their twiddle factors and so fill a vector. */
function firstPass(from: usize, to: usize, halfBytes: usize, twiddles: usize): void {
  for (let at: usize = 0; at < halfBytes; at += 16) {
    const a = v128.load(from + at)
    const b = v128.load(from + halfBytes + at)
    const twiddle = v128.load(twiddles + at)
    const cos = v128.shuffle<f32>(twiddle, twiddle, 0, 0, 2, 2)
    const sin = f32x4.mul(v128.shuffle<f32>(twiddle, twiddle, 1, 1, 3, 3), f32x4(-1, 1, -1, 1))
    const sum = f32x4.add(a, b)
    const difference = inline.always(rotate(f32x4.sub(a, b), cos, sin))
    v128.store(to + 2 * at, v128.shuffle<f64>(sum, difference, 0, 2))
    v128.store(to + 2 * at, v128.shuffle<f64>(sum, difference, 1, 3), 16)
  }
}

function radix4Pass(from: usize, to: usize, quarter: usize, stride: usize, twiddles: usize): void {
  for (let group: usize = 0; group < quarter; group += stride) {
    const cos1 = v128.load32_splat(twiddles + group)
    const cos2 = v128.load32_splat(twiddles + 2 * group)
    const cos3 = v128.load32_splat(twiddles + 3 * group)
    const sin1 = inline.always(signedSine(twiddles + group))
    const sin2 = inline.always(signedSine(twiddles + 2 * group))
    const sin3 = inline.always(signedSine(twiddles + 3 * group))
    const end = from + group + stride
    for (let at = from + group, out = to + 4 * group; at < end; at += 16, out += 16) {
      const a = v128.load(at)
      const b = v128.load(at + quarter)
      const c = v128.load(at + 2 * quarter)
      const d = v128.load(at + 3 * quarter)
      const evenSum = f32x4.add(a, c)
      const evenDifference = f32x4.sub(a, c)
      const oddSum = f32x4.add(b, d)
      const oddTurned = f32x4.mul(swapParts(f32x4.sub(b, d)), f32x4(1, -1, 1, -1))
      const first = f32x4.add(evenDifference, oddTurned)
      const second = f32x4.sub(evenSum, oddSum)
      const third = f32x4.sub(evenDifference, oddTurned)
      v128.store(out, f32x4.add(evenSum, oddSum))
      v128.store(out + stride, inline.always(rotate(first, cos1, sin1)))
      v128.store(out + 2 * stride, inline.always(rotate(second, cos2, sin2)))
      v128.store(out + 3 * stride, inline.always(rotate(third, cos3, sin3)))
    }
  }
}

/** Of radix 2, with twiddle factors of 1, in place. */
function lastPass(values: usize, halfBytes: usize): void {
  for (let at = values; at < values + halfBytes; at += 16) {
    const a = v128.load(at)
    const b = v128.load(at + halfBytes)
    v128.store(at, f32x4.add(a, b))
    v128.store(at + halfBytes, f32x4.sub(a, b))
  }
}

/**
 * Returns which of `values` and `spare` holds the result. Each needs room for four values at least.
 * `twiddles` holds exp(−2πjk / size) for k below three quarters of `size`.
 */
export function transform(values: usize, spare: usize, size: i32, twiddles: usize): usize {
  const bytes = usize(size) * FRAME_BYTES
  firstPass(values, spare, bytes / 2, twiddles)
  let from = spare
  let to = values
  let stride: usize = 2 * FRAME_BYTES
  for (; stride * 4 <= bytes; stride *= 4) {
    radix4Pass(from, to, bytes / 4, stride, twiddles)
    const written = to
    to = from
    from = written
  }
  if (stride < bytes) lastPass(from, bytes / 2)
  return from
}

function hannSquares(at: usize): v128 {
  const beside = f32x4.add(v128.load(at - FRAME_BYTES), v128.load(at + FRAME_BYTES))
  const windowed = f32x4.sub(v128.load(at), f32x4.mul(beside, f32x4.splat(0.5)))
  return f32x4.mul(windowed, windowed)
}

/**
 * Adds |X[k] − (X[k−1] + X[k+1]) / 2|² to `powers`, which is the power under a Hann window.
 * It writes the bins that wrap around before and after `spectrum`.
 */
export function addHannPowers(spectrum: usize, size: i32, powers: usize): void {
  const end = spectrum + usize(size) * FRAME_BYTES
  store<u64>(spectrum - FRAME_BYTES, load<u64>(end - FRAME_BYTES))
  store<u64>(end, load<u64>(spectrum))
  for (let at = spectrum; at < end; at += 32, powers += 16) {
    const low = inline.always(hannSquares(at))
    const high = inline.always(hannSquares(at + 16))
    const real = v128.shuffle<f32>(low, high, 0, 2, 4, 6)
    const imaginary = v128.shuffle<f32>(low, high, 1, 3, 5, 7)
    v128.store(powers, f32x4.add(v128.load(powers), f32x4.add(real, imaginary)))
  }
}
