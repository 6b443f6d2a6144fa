// Polyphase filtering. Rows of taps are padded to a multiple of eight.

// Positions are counted in integers, which is several times faster than in floating point.
const FRACTION_SCALE: f64 = 65536
const CONVERTED = memory.data(8, 8)
const PHASE_BITS: i64 = 50
const WHOLE_PHASE: i64 = 1 << PHASE_BITS

function eightTaps(input: usize, taps: usize): v128 {
  const first = f32x4.mul(v128.load(input), v128.load(taps))
  return f32x4.add(first, f32x4.mul(v128.load(input, 16), v128.load(taps, 16)))
}

function sixteenTaps(input: usize, taps: usize): v128 {
  const third = f32x4.mul(v128.load(input, 32), v128.load(taps, 32))
  const fourth = f32x4.mul(v128.load(input, 48), v128.load(taps, 48))
  return f32x4.add(inline.always(eightTaps(input, taps)), f32x4.add(third, fourth))
}

function realOutput(input: usize, taps: usize, rowBytes: usize, output: usize): void {
  let even = f32x4.splat(0)
  let odd = f32x4.splat(0)
  const end = taps + rowBytes
  // The loop's own cost would outweigh the arithmetic in smaller steps.
  for (; taps + 128 <= end; taps += 128, input += 128) {
    even = f32x4.add(even, inline.always(sixteenTaps(input, taps)))
    odd = f32x4.add(odd, inline.always(sixteenTaps(input + 64, taps + 64)))
  }
  for (; taps < end; taps += 32, input += 32) {
    even = f32x4.add(even, inline.always(eightTaps(input, taps)))
  }
  const sum = f32x4.add(even, odd)
  const pairs = f32x4.add(sum, v128.shuffle<f32>(sum, sum, 2, 3, 2, 3))
  store<f32>(output, f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1))
}

function complexOutput(input: usize, taps: usize, rowBytes: usize, output: usize): void {
  let even = f32x4.splat(0)
  let odd = f32x4.splat(0)
  const end = taps + rowBytes
  for (; taps + 128 <= end; taps += 128, input += 256) {
    even = f32x4.add(even, inline.always(sixteenFrames(input, taps)))
    odd = f32x4.add(odd, inline.always(sixteenFrames(input + 128, taps + 64)))
  }
  for (; taps < end; taps += 32, input += 64) {
    even = f32x4.add(even, fourFrames(v128.load(input), v128.load(input, 16), v128.load(taps)))
    odd = f32x4.add(
      odd,
      fourFrames(v128.load(input, 32), v128.load(input, 48), v128.load(taps, 16)),
    )
  }
  const sum = f32x4.add(even, odd)
  v128.store_lane<u64>(output, f32x4.add(sum, v128.shuffle<f32>(sum, sum, 2, 3, 2, 3)), 0)
}

/**
 * Writes every output whose taps lie within the input, and returns their count.
 * `position` holds two f64: the first input frame under the taps, and the fraction of a frame
 * beyond it in units of 1 / outputRate. Whole-numbered rates therefore never drift.
 */
export function resample(
  input: usize,
  inputFrames: i32,
  width: i32,
  table: usize,
  tapCount: i32,
  phaseCount: i32,
  inputRate: f64,
  outputRate: f64,
  position: usize,
  output: usize,
): i32 {
  const wholeStep = i32(toInteger(inputRate / outputRate))
  const fractionStep = toInteger(
    nearest((inputRate - f64(wholeStep) * outputRate) * FRACTION_SCALE),
  )
  const wholeFrame = toInteger(nearest(outputRate * FRACTION_SCALE))
  const phasesPerUnit = toInteger(nearest((f64(phaseCount) * f64(WHOLE_PHASE)) / f64(wholeFrame)))
  const rowBytes = usize(tapCount) * 4
  const frameBytes = usize(width) * 4
  let frame = i32(load<f64>(position))
  let fraction = i64(load<f64>(position, 8) * FRACTION_SCALE)
  let count = 0
  for (; frame + tapCount <= inputFrames; count++) {
    const phase = (fraction * phasesPerUnit + WHOLE_PHASE / 2) >> PHASE_BITS
    const taps = table + usize(phase) * rowBytes
    const from = input + usize(frame) * frameBytes
    const to = output + usize(count) * frameBytes
    if (width === 1) inline.always(realOutput(from, taps, rowBytes, to))
    else inline.always(complexOutput(from, taps, rowBytes, to))
    // All bits are set on a carry. A branch here would be mispredicted all the time.
    const carry = (wholeFrame - 1 - fraction - fractionStep) >> 63
    fraction += fractionStep - (wholeFrame & carry)
    frame += wholeStep - i32(carry)
  }
  store<f64>(position, f64(frame))
  store<f64>(position, f64(fraction) / FRACTION_SCALE, 8)
  return count
}

/** By way of memory, since V8 would otherwise repeat the conversion in each turn of a loop. */
function toInteger(value: f64): i64 {
  store<i64>(CONVERTED, i64(value))
  return load<i64>(CONVERTED)
}

function fourFrames(earlier: v128, later: v128, taps: v128): v128 {
  const first = f32x4.mul(earlier, v128.shuffle<f32>(taps, taps, 0, 0, 1, 1))
  return f32x4.add(first, f32x4.mul(later, v128.shuffle<f32>(taps, taps, 2, 2, 3, 3)))
}

function sixteenFrames(input: usize, taps: usize): v128 {
  const first = fourFrames(v128.load(input), v128.load(input, 16), v128.load(taps))
  const second = fourFrames(v128.load(input, 32), v128.load(input, 48), v128.load(taps, 16))
  const third = fourFrames(v128.load(input, 64), v128.load(input, 80), v128.load(taps, 32))
  const fourth = fourFrames(v128.load(input, 96), v128.load(input, 112), v128.load(taps, 48))
  return f32x4.add(f32x4.add(first, second), f32x4.add(third, fourth))
}
