// An equiripple half-band filter of eleven taps; the middle one is 1/2, and every second is zero.
const NEAR: f32 = 0.301612
const MIDDLE: f32 = -0.06387
const FAR: f32 = 0.013055

/** Output n is centred on input 2n + 5. Works in whole vectors, past the end of both buffers. */
export function halve(input: usize, output: usize, outputCount: i32): void {
  const end = output + usize(outputCount) * 4
  for (; output < end; output += 16, input += 32) {
    const near = f32x4.add(everySecond(input + 16), everySecond(input + 24))
    const middle = f32x4.add(everySecond(input + 8), everySecond(input + 32))
    const far = f32x4.add(everySecond(input), everySecond(input + 40))
    const inner = f32x4.add(scaled(everySecond(input + 20), 0.5), scaled(near, NEAR))
    v128.store(output, f32x4.add(inner, f32x4.add(scaled(middle, MIDDLE), scaled(far, FAR))))
  }
}

function everySecond(values: usize): v128 {
  return v128.shuffle<f32>(v128.load(values), v128.load(values, 16), 0, 2, 4, 6)
}

function scaled(four: v128, factor: f32): v128 {
  return f32x4.mul(four, f32x4.splat(factor))
}
