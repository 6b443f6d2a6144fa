// Stockham's FFT, which needs no bit reversal: each pass reads one array and writes the other.
// Between the passes, values lie in blocks of four real parts and then their four imaginary parts.
// The lanes of a block never mix: each is an FFT of every fourth value, and the last pass joins them.
import { productImaginary, productReal } from './parts/complex.as'

const FRAME_BYTES: usize = 8
const BLOCK_BYTES: usize = 32

function storeBlock(at: usize, real: v128, imaginary: v128): void {
  v128.store(at, real)
  v128.store(at, imaginary, 16)
}

function storeFrames(at: usize, real: v128, imaginary: v128): void {
  v128.store(at, v128.shuffle<f32>(real, imaginary, 0, 4, 1, 5))
  v128.store(at, v128.shuffle<f32>(real, imaginary, 2, 6, 3, 7), 16)
}

function storeTurned(at: usize, real: v128, imaginary: v128, twiddle: usize): void {
  const cos = v128.load32_splat(twiddle)
  const sin = v128.load32_splat(twiddle, 4)
  v128.store(at, inline.always(productReal(real, imaginary, cos, sin)))
  v128.store(at, inline.always(productImaginary(real, imaginary, cos, sin)), 16)
}

/** From a block, or from four frames. */
function realAt(at: usize, areFrames: bool): v128 {
  return areFrames ? v128.shuffle<f32>(v128.load(at), v128.load(at, 16), 0, 2, 4, 6) : v128.load(at)
}

function imaginaryAt(at: usize, areFrames: bool): v128 {
  const later = v128.load(at, 16)
  return areFrames ? v128.shuffle<f32>(v128.load(at), later, 1, 3, 5, 7) : later
}

function radix4Pass(
  from: usize,
  to: usize,
  quarter: usize,
  stride: usize,
  twiddles: usize,
  areFrames: bool,
): void {
  for (let at: usize = 0; at < quarter; at += BLOCK_BYTES) {
    const group = at & (0 - stride)
    const out = to + at + 3 * group
    // A block has four values, and a twiddle factor stands for all of them.
    const turn = group / 4
    const aReal = inline.always(realAt(from + at, areFrames))
    const aImaginary = inline.always(imaginaryAt(from + at, areFrames))
    const cReal = inline.always(realAt(from + at + 2 * quarter, areFrames))
    const cImaginary = inline.always(imaginaryAt(from + at + 2 * quarter, areFrames))
    const bReal = inline.always(realAt(from + at + quarter, areFrames))
    const bImaginary = inline.always(imaginaryAt(from + at + quarter, areFrames))
    const dReal = inline.always(realAt(from + at + 3 * quarter, areFrames))
    const dImaginary = inline.always(imaginaryAt(from + at + 3 * quarter, areFrames))

    let evenReal = f32x4.add(aReal, cReal)
    let evenImaginary = f32x4.add(aImaginary, cImaginary)
    let oddReal = f32x4.add(bReal, dReal)
    let oddImaginary = f32x4.add(bImaginary, dImaginary)
    let real = f32x4.sub(evenReal, oddReal)
    let imaginary = f32x4.sub(evenImaginary, oddImaginary)
    storeBlock(out, f32x4.add(evenReal, oddReal), f32x4.add(evenImaginary, oddImaginary))
    inline.always(storeTurned(out + 2 * stride, real, imaginary, twiddles + 2 * turn))

    evenReal = f32x4.sub(aReal, cReal)
    evenImaginary = f32x4.sub(aImaginary, cImaginary)
    oddReal = f32x4.sub(bImaginary, dImaginary)
    oddImaginary = f32x4.sub(dReal, bReal)
    real = f32x4.add(evenReal, oddReal)
    imaginary = f32x4.add(evenImaginary, oddImaginary)
    inline.always(storeTurned(out + stride, real, imaginary, twiddles + turn))
    real = f32x4.sub(evenReal, oddReal)
    imaginary = f32x4.sub(evenImaginary, oddImaginary)
    inline.always(storeTurned(out + 3 * stride, real, imaginary, twiddles + 3 * turn))
  }
}

/** With twiddle factors of 1, in place. */
function radix2Pass(values: usize, half: usize): void {
  for (let at = values; at < values + half; at += BLOCK_BYTES) {
    const aReal = v128.load(at)
    const aImaginary = v128.load(at, 16)
    const bReal = v128.load(at + half)
    const bImaginary = v128.load(at + half, 16)
    storeBlock(at, f32x4.add(aReal, bReal), f32x4.add(aImaginary, bImaginary))
    storeBlock(at + half, f32x4.sub(aReal, bReal), f32x4.sub(aImaginary, bImaginary))
  }
}

/** Turns the first vectors of four blocks, in place, from rows into columns. */
function transpose(at: usize): void {
  const first = v128.load(at)
  const second = v128.load(at, 32)
  const third = v128.load(at, 64)
  const fourth = v128.load(at, 96)
  const upperLeft = v128.shuffle<f32>(first, second, 0, 4, 1, 5)
  const upperRight = v128.shuffle<f32>(first, second, 2, 6, 3, 7)
  const lowerLeft = v128.shuffle<f32>(third, fourth, 0, 4, 1, 5)
  const lowerRight = v128.shuffle<f32>(third, fourth, 2, 6, 3, 7)
  v128.store(at, v128.shuffle<f64>(upperLeft, lowerLeft, 0, 2))
  v128.store(at, v128.shuffle<f64>(upperLeft, lowerLeft, 1, 3), 32)
  v128.store(at, v128.shuffle<f64>(upperRight, lowerRight, 0, 2), 64)
  v128.store(at, v128.shuffle<f64>(upperRight, lowerRight, 1, 3), 96)
}

/** Multiplies a block in place by a block of twiddle factors. */
function turnBlock(at: usize, twiddles: usize): void {
  const real = v128.load(at)
  const imaginary = v128.load(at, 16)
  const cos = v128.load(twiddles)
  const sin = v128.load(twiddles, 16)
  v128.store(at, inline.always(productReal(real, imaginary, cos, sin)))
  v128.store(at, inline.always(productImaginary(real, imaginary, cos, sin)), 16)
}

/** Of radix 4 across the lanes, from blocks to frames. It spoils the blocks. */
function joinLanes(from: usize, to: usize, quarter: usize, twiddles: usize): void {
  for (const end = to + quarter; to < end; to += BLOCK_BYTES) {
    inline.always(transpose(from))
    inline.always(transpose(from + 16))
    inline.always(turnBlock(from + BLOCK_BYTES, twiddles))
    inline.always(turnBlock(from + 2 * BLOCK_BYTES, twiddles + BLOCK_BYTES))
    inline.always(turnBlock(from + 3 * BLOCK_BYTES, twiddles + 2 * BLOCK_BYTES))

    let evenReal = f32x4.add(v128.load(from), v128.load(from, 64))
    let evenImaginary = f32x4.add(v128.load(from, 16), v128.load(from, 80))
    let oddReal = f32x4.add(v128.load(from, 32), v128.load(from, 96))
    let oddImaginary = f32x4.add(v128.load(from, 48), v128.load(from, 112))
    inline.always(storePair(to, 2 * quarter, evenReal, evenImaginary, oddReal, oddImaginary))
    evenReal = f32x4.sub(v128.load(from), v128.load(from, 64))
    evenImaginary = f32x4.sub(v128.load(from, 16), v128.load(from, 80))
    oddReal = f32x4.sub(v128.load(from, 48), v128.load(from, 112))
    oddImaginary = f32x4.sub(v128.load(from, 96), v128.load(from, 32))
    const out = to + quarter
    inline.always(storePair(out, 2 * quarter, evenReal, evenImaginary, oddReal, oddImaginary))
    from += 4 * BLOCK_BYTES
    twiddles += 3 * BLOCK_BYTES
  }
}

/** Stores a + b as frames, and a − b a `distance` further on. */
function storePair(
  at: usize,
  distance: usize,
  aReal: v128,
  aImaginary: v128,
  bReal: v128,
  bImaginary: v128,
): void {
  inline.always(storeFrames(at, f32x4.add(aReal, bReal), f32x4.add(aImaginary, bImaginary)))
  const far = at + distance
  inline.always(storeFrames(far, f32x4.sub(aReal, bReal), f32x4.sub(aImaginary, bImaginary)))
}

/**
 * Returns which of `values` and `spare` holds the result. `size` is 16 at least.
 * `twiddles` holds exp(−2πj·4k / size) for k below a quarter of `size`, as frames. After that come,
 * for each four of those k, three blocks of exp(−2πj·nk / size), with n from 1 to 3.
 */
export function transform(values: usize, spare: usize, size: i32, twiddles: usize): usize {
  const bytes = usize(size) * FRAME_BYTES
  inline.always(radix4Pass(values, spare, bytes / 4, BLOCK_BYTES, twiddles, true))
  let from = spare
  let to = values
  let stride: usize = 4 * BLOCK_BYTES
  for (; stride * 4 <= bytes; stride *= 4) {
    inline.always(radix4Pass(from, to, bytes / 4, stride, twiddles, false))
    const written = to
    to = from
    from = written
  }
  if (stride < bytes) radix2Pass(from, bytes / 2)
  joinLanes(from, to, bytes / 4, twiddles + bytes / 4)
  return to
}

/**
 * Weighs the bins from 1 − size / 2 up to size / 2, and puts each where its negative belongs.
 * The forward FFT is then an inverse one.
 */
export function mirrorBand(band: usize, gains: usize, size: i32, to: usize): void {
  const bytes = usize(size) * FRAME_BYTES
  for (let at: usize = 0; at < bytes; at += 16) {
    const gain = v128.load64_zero(gains + at / 2)
    const two = f32x4.mul(v128.load(band + at), v128.shuffle<f32>(gain, gain, 0, 0, 1, 1))
    const place = (bytes + bytes / 2 - 16 - at) & (bytes - 1)
    v128.store(to + place, v128.shuffle<f32>(two, two, 2, 3, 0, 1))
  }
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
