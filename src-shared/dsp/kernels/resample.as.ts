// Polyphase filtering. Rows of taps are padded to a multiple of eight.

function realOutput(input: usize, taps: usize, rowBytes: usize, output: usize): void {
  let even = f32x4.splat(0)
  let odd = f32x4.splat(0)
  for (let at: usize = 0; at < rowBytes; at += 32) {
    even = f32x4.add(even, f32x4.mul(v128.load(input + at), v128.load(taps + at)))
    odd = f32x4.add(odd, f32x4.mul(v128.load(input + at, 16), v128.load(taps + at, 16)))
  }
  const sum = f32x4.add(even, odd)
  const pairs = f32x4.add(sum, v128.shuffle<f32>(sum, sum, 2, 3, 2, 3))
  store<f32>(output, f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1))
}

function complexOutput(input: usize, taps: usize, rowBytes: usize, output: usize): void {
  let even = f32x4.splat(0)
  let odd = f32x4.splat(0)
  for (let at: usize = 0; at < rowBytes; at += 16) {
    const four = v128.load(taps + at)
    const low = v128.shuffle<f32>(four, four, 0, 0, 1, 1)
    const high = v128.shuffle<f32>(four, four, 2, 2, 3, 3)
    even = f32x4.add(even, f32x4.mul(v128.load(input + 2 * at), low))
    odd = f32x4.add(odd, f32x4.mul(v128.load(input + 2 * at, 16), high))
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
  const wholeStep = i32(inputRate / outputRate)
  const fractionStep = inputRate - f64(wholeStep) * outputRate
  const phasesPerUnit = f64(phaseCount) / outputRate
  const rowBytes = usize(tapCount) * 4
  const frameBytes = usize(width) * 4
  let frame = i32(load<f64>(position))
  let fraction = load<f64>(position, 8)
  let count = 0
  for (; frame + tapCount <= inputFrames; count++) {
    const taps = table + usize(i32(fraction * phasesPerUnit + 0.5)) * rowBytes
    const from = input + usize(frame) * frameBytes
    const to = output + usize(count) * frameBytes
    if (width === 1) inline.always(realOutput(from, taps, rowBytes, to))
    else inline.always(complexOutput(from, taps, rowBytes, to))
    frame += wholeStep
    fraction += fractionStep
    if (fraction >= outputRate) {
      fraction -= outputRate
      frame++
    }
  }
  store<f64>(position, f64(frame))
  store<f64>(position, fraction, 8)
  return count
}
