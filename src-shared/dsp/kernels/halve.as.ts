// An equiripple half-band filter of eleven taps, of which every second is zero.

/** From the middle outward. They are in memory, since V8 would build a constant anew in each turn. */
const TAPS = memory.data<f32>([0.5, 0.301612, -0.06387, 0.013055])

/**
 * Output n is centred on input 2n + 5. Works in whole vectors, past the end of the buffers.
 * `evens` is room for as many values as the output, and twelve more.
 */
export function halve(input: usize, evens: usize, output: usize, outputCount: i32): void {
  const bytes = usize(outputCount) * 4
  for (let at: usize = 0; at < bytes + 20; at += 16) {
    v128.store(evens + at, everySecond(input + 2 * at))
  }
  for (const end = output + bytes; output < end; output += 16, evens += 16, input += 32) {
    const near = f32x4.add(v128.load(evens, 8), v128.load(evens, 12))
    const middle = f32x4.add(v128.load(evens, 4), v128.load(evens, 16))
    const far = f32x4.add(v128.load(evens), v128.load(evens, 20))
    const inner = f32x4.add(scaled(everySecond(input + 20), TAPS), scaled(near, TAPS + 4))
    const outer = f32x4.add(scaled(middle, TAPS + 8), scaled(far, TAPS + 12))
    v128.store(output, f32x4.add(inner, outer))
  }
}

function everySecond(values: usize): v128 {
  return v128.shuffle<f32>(v128.load(values), v128.load(values, 16), 0, 2, 4, 6)
}

function scaled(four: v128, tap: usize): v128 {
  return f32x4.mul(four, v128.load32_splat(tap))
}
