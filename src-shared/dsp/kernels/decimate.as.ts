// Keeps one I/Q frame in `factor`, behind a symmetric filter. The input is first dealt out into
// one row for each phase, so that a vector holds the same tap of two neighbouring outputs.

const FRAME_BYTES = 8
const BLOCK_FRAMES = 8
/** For each pair of taps: where its two frames lie for the first output, and its weight. */
const PAIR_BYTES = 16

function rowFrames(outputCount: i32, reach: i32, factor: i32): i32 {
  return outputCount + (2 * reach) / factor + 2 * BLOCK_FRAMES
}

export function scratchBytes(outputCount: i32, reach: i32, factor: i32): i32 {
  return (reach + 1) * PAIR_BYTES + factor * rowFrames(outputCount, reach, factor) * FRAME_BYTES
}

/** How far it reads past the input's last frame, and more than it writes past the output's. */
export function slackBytes(factor: i32): i32 {
  return (2 * BLOCK_FRAMES + 1) * factor * FRAME_BYTES
}

function deal(from: usize, stride: usize, to: usize, frames: i32): void {
  const end = to + usize((frames & ~3) * FRAME_BYTES)
  for (; to < end; to += 4 * FRAME_BYTES, from += 4 * stride) {
    store<u64>(to, load<u64>(from))
    store<u64>(to, load<u64>(from + stride), 8)
    store<u64>(to, load<u64>(from + 2 * stride), 16)
    store<u64>(to, load<u64>(from + 3 * stride), 24)
  }
}

function weighted(sum: v128, earlier: v128, later: v128, weight: v128): v128 {
  return f32x4.add(sum, f32x4.mul(f32x4.add(earlier, later), weight))
}

/** Output n is centred on frame `reach + n * factor`. `taps` runs from the middle one outward. */
export function decimate(
  input: usize,
  outputCount: i32,
  factor: i32,
  taps: usize,
  reach: i32,
  scratch: usize,
  output: usize,
): void {
  const frames = rowFrames(outputCount, reach, factor)
  const rows = scratch + usize((reach + 1) * PAIR_BYTES)
  for (let phase = 0; phase < factor; phase++) {
    const row = rows + phase * frames * FRAME_BYTES
    deal(input + phase * FRAME_BYTES, factor * FRAME_BYTES, row, frames)
  }
  for (let distance = 0; distance <= reach; distance++) {
    const pair = scratch + distance * PAIR_BYTES
    store<i32>(pair, placeOf(reach - distance, factor, frames))
    store<i32>(pair, placeOf(reach + distance, factor, frames), 4)
    store<f32>(pair, load<f32>(taps + distance * 4) * (distance === 0 ? 0.5 : 1), 8)
  }

  for (let at = 0; at < outputCount * FRAME_BYTES; at += BLOCK_FRAMES * FRAME_BYTES) {
    const block = rows + at
    let first = f32x4.splat(0)
    let second = first
    let third = first
    let fourth = first
    for (let pair = scratch; pair < rows; pair += PAIR_BYTES) {
      const earlier = block + load<i32>(pair)
      const later = block + load<i32>(pair, 4)
      const weight = v128.load32_splat(pair, 8)
      first = weighted(first, v128.load(earlier), v128.load(later), weight)
      second = weighted(second, v128.load(earlier, 16), v128.load(later, 16), weight)
      third = weighted(third, v128.load(earlier, 32), v128.load(later, 32), weight)
      fourth = weighted(fourth, v128.load(earlier, 48), v128.load(later, 48), weight)
    }
    v128.store(output + at, first)
    v128.store(output + at, second, 16)
    v128.store(output + at, third, 32)
    v128.store(output + at, fourth, 48)
  }
}

function placeOf(frame: i32, factor: i32, rowFrames: i32): i32 {
  return ((frame % factor) * rowFrames + frame / factor) * FRAME_BYTES
}
