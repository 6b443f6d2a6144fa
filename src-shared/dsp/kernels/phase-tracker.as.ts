// Carrier phase tracking for four-level FSK, one level in each lane.
//
// The belief about the phase is a phasor: its angle is the estimate, its length the certainty
// (a von Mises distribution). Each symbol adds its filter outputs to the belief; the four results
// are turned to the symbol's other end and averaged by how likely each level has become.
import { power, productImaginary, productReal } from './parts/complex.as'
import { highestLane } from './parts/lanes.as'

/** Four real parts, then four imaginary parts. */
const TONES_BYTES: usize = 32
const PHASOR_BYTES: usize = 8
const VECTOR_BYTES: usize = 16
const TWO_PI: f32 = 6.2831853

function sum(lanes: v128): v128 {
  const pairs = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1))
  return f32x4.add(pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2))
}

/** For x ≤ 0, within 6 %: the bits of a float are nearly its logarithm. */
function exp(x: v128): v128 {
  const scaled = f32x4.mul(f32x4.pmax(x, f32x4.splat(-40)), f32x4.splat(12102203))
  return i32x4.add(i32x4.trunc_sat_f32x4_s(scaled), i32x4.splat(0x3f800000))
}

/** exp(x) / I0(x), nearly. */
function besselScale(x: v128): v128 {
  return f32x4.sqrt(f32x4.add(f32x4.mul(x, f32x4.splat(TWO_PI)), f32x4.splat(1)))
}

/**
 * One pass through the symbols, forward for `direction` 1 and backward for −1. Stores in `beliefs`
 * what the symbols already passed say of each symbol's phase, and returns the log-likelihood of all.
 * `tones` are referred to the start of the symbol. Its end lies further by its level's entry in
 * `advances` and by the symbol's phasor in `turns`. `phaseNoise` is the variance that each step adds.
 */
export function track(
  tones: usize,
  priors: usize,
  turns: usize,
  advances: usize,
  count: i32,
  direction: i32,
  phaseNoise: f32,
  beliefs: usize,
): f64 {
  const sign = f32x4.splat(f32(direction))
  const advanceReal = v128.load(advances)
  const advanceImaginary = f32x4.mul(v128.load(advances, 16), sign)
  let real = f32x4.splat(0)
  let imaginary = f32x4.splat(0)
  let length = f32x4.splat(0)
  let logLikelihood: f64 = 0
  let likelihood: f64 = 1
  for (let step = 0; step < count; step++) {
    const symbol = usize(direction > 0 ? step : count - 1 - step)
    v128.store_lane<f32>(beliefs + symbol * PHASOR_BYTES, real, 0)
    v128.store_lane<f32>(beliefs + symbol * PHASOR_BYTES, imaginary, 0, 4)

    const turnReal = v128.load32_splat(turns + symbol * PHASOR_BYTES)
    const turnImaginary = f32x4.mul(v128.load32_splat(turns + symbol * PHASOR_BYTES, 4), sign)
    const cos = inline.always(productReal(advanceReal, advanceImaginary, turnReal, turnImaginary))
    const sin = inline.always(
      productImaginary(advanceReal, advanceImaginary, turnReal, turnImaginary),
    )
    let toneReal = v128.load(tones + symbol * TONES_BYTES)
    let toneImaginary = v128.load(tones + symbol * TONES_BYTES, 16)
    if (direction > 0) {
      const turned = inline.always(productReal(toneReal, toneImaginary, cos, sin))
      toneImaginary = inline.always(productImaginary(toneReal, toneImaginary, cos, sin))
      toneReal = turned
    }
    const eachReal = f32x4.add(inline.always(productReal(real, imaginary, cos, sin)), toneReal)
    const eachImaginary = f32x4.add(
      inline.always(productImaginary(real, imaginary, cos, sin)),
      toneImaginary,
    )

    const lengths = f32x4.sqrt(inline.always(power(eachReal, eachImaginary)))
    const scores = f32x4.add(lengths, v128.load(priors + symbol * VECTOR_BYTES))
    const best = inline.always(highestLane(scores))
    const weights = f32x4.div(
      inline.always(exp(f32x4.sub(scores, best))),
      inline.always(besselScale(lengths)),
    )
    const total = inline.always(sum(weights))
    logLikelihood += f32x4.extract_lane(f32x4.sub(best, length), 0)
    likelihood *= f32x4.extract_lane(f32x4.mul(total, inline.always(besselScale(length))), 0)
    if (step % 32 === 31) {
      logLikelihood += Math.log(likelihood)
      likelihood = 1
    }

    real = inline.always(sum(f32x4.mul(weights, eachReal)))
    imaginary = inline.always(sum(f32x4.mul(weights, eachImaginary)))
    length = f32x4.sqrt(inline.always(power(real, imaginary)))
    const divisor = f32x4.add(total, f32x4.mul(length, f32x4.splat(phaseNoise)))
    real = f32x4.div(real, divisor)
    imaginary = f32x4.div(imaginary, divisor)
    length = f32x4.div(length, divisor)
  }
  return logLikelihood + Math.log(likelihood)
}

/**
 * Joins both passes. Stores each level's log-likelihood in `metrics`, and in `joined` the belief
 * about the phase at the symbol's start if that level was sent, laid out like `tones`.
 */
export function join(
  tones: usize,
  turns: usize,
  advances: usize,
  forward: usize,
  backward: usize,
  count: i32,
  metrics: usize,
  joined: usize,
): void {
  const advanceReal = v128.load(advances)
  const advanceImaginary = f32x4.neg(v128.load(advances, 16))
  for (let symbol: usize = 0; symbol < usize(count); symbol++) {
    const at = symbol * PHASOR_BYTES
    const turnReal = v128.load32_splat(turns + at)
    const turnImaginary = f32x4.neg(v128.load32_splat(turns + at, 4))
    const cos = inline.always(productReal(advanceReal, advanceImaginary, turnReal, turnImaginary))
    const sin = inline.always(
      productImaginary(advanceReal, advanceImaginary, turnReal, turnImaginary),
    )
    const laterReal = v128.load32_splat(backward + at)
    const laterImaginary = v128.load32_splat(backward + at, 4)
    const real = f32x4.add(
      f32x4.add(v128.load(tones + symbol * TONES_BYTES), v128.load32_splat(forward + at)),
      inline.always(productReal(laterReal, laterImaginary, cos, sin)),
    )
    const imaginary = f32x4.add(
      f32x4.add(v128.load(tones + symbol * TONES_BYTES, 16), v128.load32_splat(forward + at, 4)),
      inline.always(productImaginary(laterReal, laterImaginary, cos, sin)),
    )
    v128.store(joined + symbol * TONES_BYTES, real)
    v128.store(joined + symbol * TONES_BYTES, imaginary, 16)
    // √(x² + 4) follows log I0(x) but for a constant.
    const softened = f32x4.add(inline.always(power(real, imaginary)), f32x4.splat(4))
    v128.store(metrics + symbol * VECTOR_BYTES, f32x4.sqrt(softened))
  }
}
