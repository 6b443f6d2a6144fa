/** A value this close to 1 counts as at full scale. */
const FULL_SCALE_REACH: f32 = 0.008
const GROUP_BYTES: usize = 128

/** The greatest size in each lane of a group. Compared as integers, what is no number is greater than all. */
function greatestSizes(group: usize): v128 {
  const first = inline.always(greaterSizes(group))
  const second = inline.always(greaterSizes(group + 32))
  const third = inline.always(greaterSizes(group + 64))
  const fourth = inline.always(greaterSizes(group + 96))
  return i32x4.max_s(i32x4.max_s(first, second), i32x4.max_s(third, fourth))
}

function greaterSizes(at: usize): v128 {
  const allButSign = i32x4.splat(0x7fffffff)
  return i32x4.max_s(v128.and(v128.load(at), allButSign), v128.and(v128.load(at, 16), allButSign))
}

/**
 * Zeroes in place every value that is not a number within ±limit. Writes three f32 vectors to `result`:
 * the peak, the count of zeroed values, and the count of those at or just beyond full scale.
 * The values must be padded with zeros to a multiple of 32.
 */
export function sanitise(values: usize, count: i32, limit: f32, result: usize): void {
  let peak = f32x4.splat(0)
  let bad = i32x4.splat(0)
  let clipped = i32x4.splat(0)
  for (const end = values + usize(count) * 4; values < end; values += GROUP_BYTES) {
    const sizes = inline.always(greatestSizes(values))
    if (i32x4.all_true(f32x4.lt(sizes, f32x4.splat(1 - 2 * FULL_SCALE_REACH)))) {
      peak = f32x4.pmax(peak, sizes)
      continue
    }
    for (let at = values; at < values + GROUP_BYTES; at += 16) {
      const four = v128.load(at)
      const good = f32x4.le(f32x4.abs(four), f32x4.splat(limit))
      const kept = v128.and(four, good)
      const size = f32x4.abs(kept)
      const fromFullScale = f32x4.abs(f32x4.sub(size, f32x4.splat(1)))
      v128.store(at, kept)
      peak = f32x4.pmax(peak, size)
      // A true lane is −1.
      bad = i32x4.sub(bad, v128.not(good))
      clipped = i32x4.sub(clipped, f32x4.le(fromFullScale, f32x4.splat(FULL_SCALE_REACH)))
    }
  }
  v128.store(result, peak)
  v128.store(result, f32x4.convert_i32x4_s(bad), 16)
  v128.store(result, f32x4.convert_i32x4_s(clipped), 32)
}
