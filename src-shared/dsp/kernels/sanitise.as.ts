/**
 * Zeroes in place every value that is not a number within ±limit. Writes three f32 vectors to `result`:
 * the peak, the count of zeroed values, and the count of those at or just beyond full scale.
 * The values must be padded with zeros to whole vectors.
 */
export function sanitise(values: usize, count: i32, limit: f32, result: usize): void {
  let peak = f32x4.splat(0)
  let bad = i32x4.splat(0)
  let clipped = i32x4.splat(0)
  const end = values + usize(count) * 4
  for (let at = values; at < end; at += 16) {
    const four = v128.load(at)
    const good = f32x4.le(f32x4.abs(four), f32x4.splat(limit))
    const kept = v128.and(four, good)
    const size = f32x4.abs(kept)
    const atFullScale = f32x4.le(f32x4.abs(f32x4.sub(size, f32x4.splat(1))), f32x4.splat(0.008))
    v128.store(at, kept)
    peak = f32x4.pmax(peak, size)
    // A true lane is −1.
    bad = i32x4.sub(bad, v128.not(good))
    clipped = i32x4.sub(clipped, atFullScale)
  }
  v128.store(result, peak)
  v128.store(result, f32x4.convert_i32x4_s(bad), 16)
  v128.store(result, f32x4.convert_i32x4_s(clipped), 32)
}
