// Scales the outputs of M tone filters by twice the amplitude over the noise, which makes them
// log-likelihoods. It needs no decisions: with S in one filter and noise N in all, the
// energies add up to T = S + MN, and their products in pairs to (M − 1)·(TN − MN² / 2).

/** Four real parts, then four imaginary parts. */
const TONES_BYTES = 32
const FLOAT_BYTES = 4
/** 13 ms in all: short against fading at the speed of a car. */
const REACH_SYMBOLS = 20
const NOISE_REACH_SYMBOLS = 300
/** A short estimate of the noise scatters, so it counts only where it stands out, as in a burst. */
const BURST_MARGIN: f32 = 0.7
/** No symbol is believed beyond this Es/N0, which its neighbours' leakage would not allow anyway. */
const MOST_SNR: f32 = 100

function energies(tones: usize): v128 {
  const real = v128.load(tones)
  const imaginary = v128.load(tones, 16)
  return f32x4.add(f32x4.mul(real, real), f32x4.mul(imaginary, imaginary))
}

/** The mean of each value and the `reach` values to either side, or of as many as there are. */
function movingMean(values: usize, count: i32, reach: i32, output: usize): void {
  let sum: f64 = 0
  for (let n = 0; n < min(reach, count); n++) sum += load<f32>(values + n * FLOAT_BYTES)
  for (let n = 0; n < count; n++) {
    let change: f64 = 0
    if (n + reach < count) change = load<f32>(values + (n + reach) * FLOAT_BYTES)
    if (n > reach) change -= load<f32>(values + (n - reach - 1) * FLOAT_BYTES)
    sum += change
    const taken = min(n + reach, count - 1) - max(n - reach, 0) + 1
    store<f32>(output + n * FLOAT_BYTES, f32(sum) / f32(taken))
  }
}

/** One over the mean energy of a filter, which keeps what follows within single precision. */
function scaleOf(tones: usize, count: i32): f32 {
  let sums = f32x4.splat(1e-30)
  for (let symbol = 0; symbol < count; symbol++) {
    sums = f32x4.add(sums, inline.always(energies(tones + symbol * TONES_BYTES)))
  }
  const pairs = f32x4.add(sums, v128.shuffle<f32>(sums, sums, 2, 3, 0, 1))
  return f32(count) / (f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1))
}

function sumEnergies(tones: usize, count: i32, scale: f32, totals: usize, products: usize): void {
  for (let symbol = 0; symbol < count; symbol++) {
    const each = f32x4.mul(
      inline.always(energies(tones + symbol * TONES_BYTES)),
      f32x4.splat(scale),
    )
    const first = f32x4.extract_lane(each, 0)
    const second = f32x4.extract_lane(each, 1)
    const third = f32x4.extract_lane(each, 2)
    const fourth = f32x4.extract_lane(each, 3)
    const product = first * second + third * fourth + (first + second) * (third + fourth)
    store<f32>(totals + symbol * FLOAT_BYTES, first + second + (third + fourth))
    store<f32>(products + symbol * FLOAT_BYTES, product)
  }
}

function times(values: v128, factor: f32): v128 {
  return f32x4.mul(values, f32x4.splat(factor))
}

/**
 * Weighs `tones` in place, and stores in `metrics` each level's log-likelihood at an unknown phase.
 * `scratch` has room for four series of `count` values, each rounded up to whole vectors.
 */
export function weigh(tones: usize, count: i32, levels: f32, scratch: usize, metrics: usize): void {
  const seriesBytes = usize(((count + 3) & ~3) * FLOAT_BYTES)
  const totals = scratch
  const products = totals + seriesBytes
  const meanTotals = products + seriesBytes
  const noises = meanTotals + seriesBytes
  const scale = scaleOf(tones, count)
  const zero = f32x4.splat(0)
  sumEnergies(tones, count, scale, totals, products)
  movingMean(totals, count, REACH_SYMBOLS, meanTotals)
  movingMean(products, count, REACH_SYMBOLS, noises)
  for (let at: usize = 0; at < seriesBytes; at += 16) {
    const total = v128.load(meanTotals + at)
    const pairs = times(v128.load(noises + at), (2 * levels) / (levels - 1))
    const square = f32x4.sub(f32x4.mul(total, total), pairs)
    v128.store(
      noises + at,
      times(f32x4.sub(total, f32x4.sqrt(f32x4.pmax(zero, square))), 1 / levels),
    )
  }

  const weights = totals
  const meanNoises = products
  movingMean(noises, count, NOISE_REACH_SYMBOLS, meanNoises)
  for (let at: usize = 0; at < seriesBytes; at += 16) {
    const total = v128.load(meanTotals + at)
    const near = v128.load(noises + at)
    // Next to a much stronger stretch, the long mean is that stretch's leakage.
    const usual = f32x4.pmin(
      v128.load(meanNoises + at),
      times(near, 1 / BURST_MARGIN / BURST_MARGIN),
    )
    const least = f32x4.pmax(times(total, 1 / MOST_SNR), f32x4.splat(1e-12))
    const noise = f32x4.pmax(f32x4.pmax(usual, times(near, BURST_MARGIN)), least)
    const signal = f32x4.pmax(zero, f32x4.sub(total, times(noise, levels)))
    v128.store(weights + at, f32x4.div(times(f32x4.sqrt(signal), 2 * sqrt(scale)), noise))
  }

  for (let symbol = 0; symbol < count; symbol++) {
    const at = tones + symbol * TONES_BYTES
    const weight = v128.load32_splat(weights + symbol * FLOAT_BYTES)
    v128.store(at, f32x4.mul(v128.load(at), weight))
    v128.store(at, f32x4.mul(v128.load(at, 16), weight), 16)
    // √(x² + 4) follows log I0(x) but for a constant.
    const softened = f32x4.add(inline.always(energies(at)), f32x4.splat(4))
    v128.store(metrics + symbol * 16, f32x4.sqrt(softened))
  }
}
