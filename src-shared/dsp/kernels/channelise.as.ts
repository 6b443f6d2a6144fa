// A polyphase filter bank of `bins` channels, oversampled twice. Frames are worked on in tiles,
// with one row of the tile for each bin, so that every step of the FFT is a straight vector loop.

const FRAME_BYTES: usize = 8
const LARGEST_VALUE: f32 = 4294967296
const TILE_FRAMES = 64
/** A little longer than a tile, so that the rows do not share cache sets. */
const ROW_BYTES: usize = usize(TILE_FRAMES + 8) * FRAME_BYTES

export function tileBytes(bins: i32): i32 {
  return bins * i32(ROW_BYTES)
}

/** Anything that is no number, or larger than a 32-bit sample could be, becomes 0. */
function finite(values: v128): v128 {
  return v128.and(values, f32x4.le(f32x4.abs(values), f32x4.splat(LARGEST_VALUE)))
}

/** Weights one frame's input and adds up the samples that lie `bins` apart. */
function fold(input: usize, taps: usize, tapBytes: usize, bins: i32, turn: i32, to: usize): void {
  const stride = usize(bins) * FRAME_BYTES
  for (let bin = 0; bin < bins; bin += 4) {
    let low = f32x4.splat(0)
    let high = f32x4.splat(0)
    for (let at = usize(bin) * FRAME_BYTES; at < tapBytes; at += stride) {
      low = f32x4.add(low, f32x4.mul(v128.load(input + at), v128.load(taps + at)))
      high = f32x4.add(high, f32x4.mul(v128.load(input + at, 16), v128.load(taps + at, 16)))
    }
    low = inline.always(finite(low))
    high = inline.always(finite(high))
    const lowRow = to + usize(bin ^ turn) * ROW_BYTES
    const highRow = to + usize((bin + 2) ^ turn) * ROW_BYTES
    v128.store_lane<u64>(lowRow, low, 0)
    v128.store_lane<u64>(lowRow + ROW_BYTES, low, 1)
    v128.store_lane<u64>(highRow, high, 0)
    v128.store_lane<u64>(highRow + ROW_BYTES, high, 1)
  }
}

function butterflies(upper: usize, lower: usize, bytes: usize, twiddle: usize): void {
  const cos = v128.load32_splat(twiddle)
  const sin = f32x4.mul(v128.load32_splat(twiddle, 4), f32x4(-1, 1, -1, 1))
  for (let at: usize = 0; at < bytes; at += 16) {
    const a = v128.load(upper + at)
    const b = v128.load(lower + at)
    const difference = f32x4.sub(a, b)
    const swapped = v128.shuffle<f32>(difference, difference, 1, 0, 3, 2)
    v128.store(upper + at, f32x4.add(a, b))
    v128.store(lower + at, f32x4.add(f32x4.mul(difference, cos), f32x4.mul(swapped, sin)))
  }
}

/** An FFT down the columns, which leaves the rows in bit-reversed order. */
function transform(tile: usize, bins: i32, bytes: usize, twiddles: usize): void {
  for (let half = bins / 2; half >= 1; half /= 2) {
    for (let start = 0; start < bins; start += 2 * half) {
      for (let k = 0; k < half; k++) {
        const upper = tile + usize(start + k) * ROW_BYTES
        const twiddle = twiddles + usize(k * (bins / (2 * half))) * FRAME_BYTES
        inline.always(butterflies(upper, upper + usize(half) * ROW_BYTES, bytes, twiddle))
      }
    }
  }
}

/**
 * Writes `frames` frames of each channel, one channel after the other. The input moves on by half
 * of `bins` for each frame; `parity` says how many such steps its start lies from time 0, modulo 2.
 * `taps` holds each tap twice, and `rows` each channel's bit-reversed bin as an i32.
 */
export function channelise(
  input: usize,
  frames: i32,
  parity: i32,
  taps: usize,
  tapCount: i32,
  bins: i32,
  twiddles: usize,
  rows: usize,
  channels: i32,
  tile: usize,
  output: usize,
): void {
  const step = bins / 2
  const tapBytes = usize(tapCount) * FRAME_BYTES
  for (let first = 0; first < frames; first += TILE_FRAMES) {
    const count = min(TILE_FRAMES, frames - first)
    const bytes = usize(count) * FRAME_BYTES
    for (let column = 0; column < count; column++) {
      const frame = first + column
      const from = input + usize(frame * step) * FRAME_BYTES
      const turn = ((frame + parity) & 1) * step
      inline.always(fold(from, taps, tapBytes, bins, turn, tile + usize(column) * FRAME_BYTES))
    }
    transform(tile, bins, bytes, twiddles)
    for (let channel = 0; channel < channels; channel++) {
      const row = tile + usize(load<i32>(rows + usize(channel) * 4)) * ROW_BYTES
      memory.copy(output + usize(channel * frames + first) * FRAME_BYTES, row, bytes)
    }
  }
}
