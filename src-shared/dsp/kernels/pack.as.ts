const FULL_SCALE: f32 = 32767

/**
 * Floats to 16 bits, in blocks that each use the whole range. Writes an f32 for each block to
 * `scales`, by which its integers are to be multiplied. `blockLength` is a multiple of 8.
 */
export function packBlocks(
  input: usize,
  output: usize,
  scales: usize,
  blockCount: i32,
  blockLength: i32,
): void {
  for (let block = 0; block < blockCount; block++) {
    const end = input + usize(blockLength) * 4
    const peak = peakOf(input, end)
    const gain = f32x4.splat(peak > 0 ? FULL_SCALE / peak : 0)
    store<f32>(scales + usize(block) * 4, peak / FULL_SCALE)
    for (; input < end; input += 32, output += 16) {
      const low = toIntegers(v128.load(input), gain)
      const high = toIntegers(v128.load(input, 16), gain)
      v128.store(output, i16x8.narrow_i32x4_s(low, high))
    }
  }
}

function peakOf(start: usize, end: usize): f32 {
  let peaks = f32x4.splat(0)
  for (let at = start; at < end; at += 16) peaks = f32x4.pmax(peaks, f32x4.abs(v128.load(at)))
  return max(
    max(f32x4.extract_lane(peaks, 0), f32x4.extract_lane(peaks, 1)),
    max(f32x4.extract_lane(peaks, 2), f32x4.extract_lane(peaks, 3)),
  )
}

function toIntegers(values: v128, gain: v128): v128 {
  return i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.mul(values, gain)))
}
