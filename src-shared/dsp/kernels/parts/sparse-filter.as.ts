/** The filter makes so many bytes of output at a time. */
const BLOCK_BYTES: usize = 128
/** A tap is its place as an i32, and its weight as an f32. */
const TAP_BYTES: usize = 8

function added(sum: v128, values: v128, weight: v128): v128 {
  return f32x4.add(sum, f32x4.mul(values, weight))
}

/** A filter with few taps that lie far apart. It works in whole blocks. */
export function filter(
  from: usize,
  bytes: usize,
  taps: usize,
  tapCount: i32,
  placeBytes: usize,
  to: usize,
): void {
  const lastTap = taps + usize(tapCount) * TAP_BYTES
  for (const end = to + bytes; to < end; to += BLOCK_BYTES, from += BLOCK_BYTES) {
    let a = f32x4.splat(0)
    let b = a
    let c = a
    let d = a
    let e = a
    let f = a
    let g = a
    let h = a
    for (let tap = taps; tap < lastTap; tap += TAP_BYTES) {
      const at = from + load<usize>(tap) * placeBytes
      const weight = v128.load32_splat(tap + 4)
      a = added(a, v128.load(at), weight)
      b = added(b, v128.load(at, 16), weight)
      c = added(c, v128.load(at, 32), weight)
      d = added(d, v128.load(at, 48), weight)
      e = added(e, v128.load(at, 64), weight)
      f = added(f, v128.load(at, 80), weight)
      g = added(g, v128.load(at, 96), weight)
      h = added(h, v128.load(at, 112), weight)
    }
    v128.store(to, a)
    v128.store(to, b, 16)
    v128.store(to, c, 32)
    v128.store(to, d, 48)
    v128.store(to, e, 64)
    v128.store(to, f, 80)
    v128.store(to, g, 96)
    v128.store(to, h, 112)
  }
}
