// Loops of the click blanker and the birdie canceller. They work on whole vectors.
import { highestLane, sumOfLanes } from './parts/lanes.as'

function swapHalves(values: v128): v128 {
  return v128.shuffle<f32>(values, values, 2, 3, 0, 1)
}

function swapNeighbours(values: v128): v128 {
  return v128.shuffle<f32>(values, values, 1, 0, 3, 2)
}

/** Writes the highest power of a frame in each cell of `cellBytes`. */
export function cellPeaks(
  samples: usize,
  cells: i32,
  cellBytes: usize,
  isIq: bool,
  peaks: usize,
): void {
  const partner = i32x4.splat(isIq ? -1 : 0)
  for (let cell = 0; cell < cells; cell++) {
    let peak = f32x4.splat(0)
    for (const end = samples + cellBytes; samples < end; samples += 16) {
      const values = v128.load(samples)
      const squares = f32x4.mul(values, values)
      peak = f32x4.pmax(peak, f32x4.add(squares, v128.and(swapNeighbours(squares), partner)))
    }
    v128.store_lane<f32>(peaks + usize(cell) * 4, inline.always(highestLane(peak)), 0)
  }
}

/** Writes the highest and the lowest of each sixteen values. */
export function rangesOfSixteen(values: usize, count: i32, ranges: usize): void {
  for (const end = ranges + usize(count) * 8; ranges < end; ranges += 8, values += 64) {
    let highest = v128.load(values)
    let lowest = highest
    for (let at = values + 16; at < values + 64; at += 16) {
      highest = f32x4.pmax(highest, v128.load(at))
      lowest = f32x4.pmin(lowest, v128.load(at))
    }
    lowest = f32x4.pmin(lowest, swapHalves(lowest))
    v128.store_lane<f32>(ranges, inline.always(highestLane(highest)), 0)
    v128.store_lane<f32>(ranges + 4, f32x4.pmin(lowest, swapNeighbours(lowest)), 0)
  }
}

/**
 * Writes the sums of x·cos φ and of x·sin φ. `phasors` holds the cosines and then the sines of the
 * first four values, and each vector turns them on by the step.
 */
export function correlateLine(
  samples: usize,
  bytes: usize,
  phasors: usize,
  stepCos: f32,
  stepSin: f32,
  sums: usize,
): void {
  const turnCos = f32x4.splat(stepCos)
  const turnSin = f32x4.splat(stepSin)
  let cos = v128.load(phasors)
  let sin = v128.load(phasors, 16)
  let cosSum = f32x4.splat(0)
  let sinSum = f32x4.splat(0)
  for (let at = samples; at < samples + bytes; at += 16) {
    cosSum = f32x4.add(cosSum, f32x4.mul(v128.load(at), cos))
    sinSum = f32x4.add(sinSum, f32x4.mul(v128.load(at), sin))
    const nextCos = f32x4.sub(f32x4.mul(cos, turnCos), f32x4.mul(sin, turnSin))
    sin = f32x4.add(f32x4.mul(cos, turnSin), f32x4.mul(sin, turnCos))
    cos = nextCos
  }
  store<f32>(sums, sumOfLanes(cosSum))
  store<f32>(sums, sumOfLanes(sinSum), 4)
}

/** Takes cos φ from the samples in place. The length of the phasors is the amplitude. */
export function subtractLine(
  samples: usize,
  bytes: usize,
  phasors: usize,
  stepCos: f32,
  stepSin: f32,
): void {
  const turnCos = f32x4.splat(stepCos)
  const turnSin = f32x4.splat(stepSin)
  let cos = v128.load(phasors)
  let sin = v128.load(phasors, 16)
  for (let at = samples; at < samples + bytes; at += 16) {
    v128.store(at, f32x4.sub(v128.load(at), cos))
    const nextCos = f32x4.sub(f32x4.mul(cos, turnCos), f32x4.mul(sin, turnSin))
    sin = f32x4.add(f32x4.mul(cos, turnSin), f32x4.mul(sin, turnCos))
    cos = nextCos
  }
}

/** Batcher's sorting network for eight values, as far as the middle two need it. Each pair of nibbles names two to put in order. */
const SORTING_NETWORK = memory.data<u8>([
  0x01, 0x23, 0x45, 0x67, 0x02, 0x13, 0x46, 0x57, 0x12, 0x56, 0x04, 0x15, 0x26, 0x37, 0x24, 0x35,
  0x34,
])
const COMPARISONS: usize = 17
const SORTED = memory.data(8 * 16, 16)

/** The median of each eight values, times `scale`. `count` medians, a multiple of four. */
export function mediansOfEight(values: usize, count: i32, scale: f32, medians: usize): void {
  for (let at = medians; at < medians + usize(count) * 4; at += 16, values += 128) {
    for (let place: usize = 0; place < 8; place++) {
      const from = values + place * 4
      const four = f32x4(
        load<f32>(from),
        load<f32>(from, 32),
        load<f32>(from, 64),
        load<f32>(from, 96),
      )
      v128.store(SORTED + place * 16, four)
    }
    for (let step: usize = 0; step < COMPARISONS; step++) {
      const pair = usize(load<u8>(SORTING_NETWORK + step))
      const lower = SORTED + (pair >> 4) * 16
      const upper = SORTED + (pair & 15) * 16
      const least = f32x4.pmin(v128.load(lower), v128.load(upper))
      v128.store(upper, f32x4.pmax(v128.load(lower), v128.load(upper)))
      v128.store(lower, least)
    }
    const middle = f32x4.add(v128.load(SORTED, 48), v128.load(SORTED, 64))
    v128.store(at, f32x4.mul(middle, f32x4.splat(scale / 2)))
  }
}
