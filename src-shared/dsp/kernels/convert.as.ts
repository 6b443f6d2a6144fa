// Little-endian integers to floats. Each loop works in whole vectors, so both buffers need room
// for 16 values more than `count`. `flip` is the sign bit for unsigned values, and else 0.

export function from8Bits(input: usize, output: usize, count: i32, flip: i32, bias: f32): void {
  const sign = i8x16.splat(i8(flip))
  const offset = f32x4.splat(bias)
  const end = input + usize(count)
  for (; input < end; input += 16, output += 64) {
    const bytes = v128.xor(v128.load(input), sign)
    storeEight(output, i16x8.extend_low_i8x16_s(bytes), offset, 1 / 128.0)
    storeEight(output + 32, i16x8.extend_high_i8x16_s(bytes), offset, 1 / 128.0)
  }
}

export function from16Bits(input: usize, output: usize, count: i32, flip: i32): void {
  const sign = i16x8.splat(i16(flip))
  const end = input + usize(count) * 2
  for (; input < end; input += 16, output += 32) {
    storeEight(output, v128.xor(v128.load(input), sign), f32x4.splat(0), 1 / 32768.0)
  }
}

export function from24Bits(input: usize, output: usize, count: i32): void {
  // Each value moves to the top of a 32-bit lane; an index past 15 gives a zero byte.
  const spread = i8x16(16, 0, 1, 2, 16, 3, 4, 5, 16, 6, 7, 8, 16, 9, 10, 11)
  const end = input + usize(count) * 3
  for (; input < end; input += 12, output += 16) {
    storeFour(output, i8x16.swizzle(v128.load(input), spread), f32x4.splat(0), 1 / 2147483648.0)
  }
}

export function from32Bits(input: usize, output: usize, count: i32, flip: i32): void {
  const sign = i32x4.splat(flip)
  const end = input + usize(count) * 4
  for (; input < end; input += 16, output += 16) {
    storeFour(output, v128.xor(v128.load(input), sign), f32x4.splat(0), 1 / 2147483648.0)
  }
}

function storeEight(output: usize, values: v128, offset: v128, scale: f32): void {
  storeFour(output, i32x4.extend_low_i16x8_s(values), offset, scale)
  storeFour(output + 16, i32x4.extend_high_i16x8_s(values), offset, scale)
}

function storeFour(output: usize, values: v128, offset: v128, scale: f32): void {
  const centred = f32x4.add(f32x4.convert_i32x4_s(values), offset)
  v128.store(output, f32x4.mul(centred, f32x4.splat(scale)))
}
