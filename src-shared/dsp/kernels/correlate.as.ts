// Correlates real samples with a bank of tones, in blocks of 16. About the middle of a block the
// cosine is even and the sine odd, so folding the block first halves the multiplications.
import { power, productImaginary, productReal } from './parts/complex.as'
import { highestLane } from './parts/lanes.as'

const BLOCK_BYTES: usize = 64
/** For each of the eight distances from the middle, a vector of cosines and one of sines. */
const TABLE = memory.data(8 * 32, 16)

export function weigh(samples: usize, window: usize, count: i32, output: usize): void {
  for (let at: usize = 0; at < usize(count) * 4; at += 16) {
    v128.store(output + at, f32x4.mul(v128.load(samples + at), v128.load(window + at)))
  }
}

/**
 * Turns each block, in place, into eight sums and eight differences of the samples that lie
 * equally far from its middle. Writes the running sum of squares as f64, from 0 on.
 */
export function fold(samples: usize, blockCount: i32, squares: usize): void {
  let total: f64 = 0
  store<f64>(squares, total)
  for (let block = 0; block < blockCount; block++, samples += BLOCK_BYTES, squares += 8) {
    const farBefore = reversed(v128.load(samples))
    const nearBefore = reversed(v128.load(samples, 16))
    const nearAfter = v128.load(samples, 32)
    const farAfter = v128.load(samples, 48)
    v128.store(samples, f32x4.add(nearAfter, nearBefore))
    v128.store(samples, f32x4.add(farAfter, farBefore), 16)
    v128.store(samples, f32x4.sub(nearAfter, nearBefore), 32)
    v128.store(samples, f32x4.sub(farAfter, farBefore), 48)
    const four = f32x4.add(power(farBefore, nearBefore), power(nearAfter, farAfter))
    const two = f32x4.add(four, reversed(four))
    total += f32x4.extract_lane(two, 0) + f32x4.extract_lane(two, 1)
    store<f64>(squares, total, 8)
  }
}

/**
 * Takes folded blocks and four tones at a time, and writes the running sums after each block.
 * A row of `halfSteps` or `sums` holds every lane's real part, then every imaginary one.
 * `halfSteps` is each tone's turn in half a sample.
 */
export function correlate(
  folded: usize,
  blockCount: i32,
  halfSteps: usize,
  laneCount: i32,
  sums: usize,
): void {
  const halfRow = usize(laneCount) * 4
  const end = folded + usize(blockCount) * BLOCK_BYTES
  for (let group: usize = 0; group < halfRow; group += 16) {
    let turnReal = v128.load(halfSteps + group)
    let turnImaginary = v128.load(halfSteps + halfRow + group)
    fillTable(turnReal, turnImaginary)
    // Five doublings make the turn of a whole block.
    for (let doubling = 0; doubling < 5; doubling++) {
      const real = productReal(turnReal, turnImaginary, turnReal, turnImaginary)
      turnImaginary = productImaginary(turnReal, turnImaginary, turnReal, turnImaginary)
      turnReal = real
    }
    // Rounding must not let the phasor grow from block to block.
    const size = f32x4.sqrt(power(turnReal, turnImaginary))
    turnReal = f32x4.div(turnReal, size)
    turnImaginary = f32x4.div(turnImaginary, size)

    let phaseReal = f32x4.splat(1)
    let phaseImaginary = f32x4.splat(0)
    let sumReal = f32x4.splat(0)
    let sumImaginary = f32x4.splat(0)
    let row = sums + group
    v128.store(row, sumReal)
    v128.store(row + halfRow, sumImaginary)
    for (let block = folded; block < end; block += BLOCK_BYTES) {
      const real = inline.always(dotOfEight(block, TABLE))
      const imaginary = inline.always(dotOfEight(block + 32, TABLE + 16))
      sumReal = f32x4.add(sumReal, productReal(real, imaginary, phaseReal, phaseImaginary))
      sumImaginary = f32x4.add(
        sumImaginary,
        productImaginary(real, imaginary, phaseReal, phaseImaginary),
      )
      row += 2 * halfRow
      v128.store(row, sumReal)
      v128.store(row + halfRow, sumImaginary)
      const nextReal = productReal(phaseReal, phaseImaginary, turnReal, turnImaginary)
      phaseImaginary = productImaginary(phaseReal, phaseImaginary, turnReal, turnImaginary)
      phaseReal = nextReal
    }
  }
}

/**
 * For `count` windows of `windowBlocks`, `stepBlocks` apart, stores as an f32 the lane with the most
 * energy. Lanes from `toneCount` on do not count.
 */
export function findStrongest(
  sums: usize,
  laneCount: i32,
  toneCount: i32,
  windowBlocks: i32,
  stepBlocks: i32,
  count: i32,
  strongest: usize,
): void {
  const halfRow = usize(laneCount) * 4
  const windowBytes: usize = 2 * halfRow * usize(windowBlocks)
  const tones = f32x4.splat(f32(toneCount))
  for (let window = 0; window < count; window++, sums += 2 * halfRow * usize(stepBlocks)) {
    let most = f32x4.splat(0)
    let best = most
    let lanes = f32x4(0, 1, 2, 3)
    for (let at = sums; at < sums + halfRow; at += 16) {
      const real = f32x4.sub(v128.load(at + windowBytes), v128.load(at))
      const imaginary = f32x4.sub(v128.load(at + halfRow + windowBytes), v128.load(at + halfRow))
      const energy = v128.and(power(real, imaginary), f32x4.lt(lanes, tones))
      best = v128.bitselect(lanes, best, f32x4.gt(energy, most))
      most = f32x4.pmax(most, energy)
      lanes = f32x4.add(lanes, f32x4.splat(4))
    }
    const isMost = f32x4.eq(most, inline.always(highestLane(most)))
    const lane = inline.always(highestLane(v128.and(best, isMost)))
    store<f32>(strongest + usize(window) * 4, f32x4.extract_lane(lane, 0))
  }
}

function fillTable(halfReal: v128, halfImaginary: v128): void {
  const stepReal = productReal(halfReal, halfImaginary, halfReal, halfImaginary)
  const stepImaginary = productImaginary(halfReal, halfImaginary, halfReal, halfImaginary)
  let real = halfReal
  let imaginary = halfImaginary
  for (let entry = TABLE; entry < TABLE + 8 * 32; entry += 32) {
    v128.store(entry, real)
    v128.store(entry, imaginary, 16)
    const nextReal = productReal(real, imaginary, stepReal, stepImaginary)
    imaginary = productImaginary(real, imaginary, stepReal, stepImaginary)
    real = nextReal
  }
}

function dotOfEight(values: usize, column: usize): v128 {
  const near = inline.always(dotOfFour(values, column))
  return f32x4.add(near, inline.always(dotOfFour(values + 16, column + 128)))
}

function dotOfFour(values: usize, column: usize): v128 {
  const first = f32x4.mul(v128.load32_splat(values), v128.load(column))
  const second = f32x4.mul(v128.load32_splat(values, 4), v128.load(column, 32))
  const third = f32x4.mul(v128.load32_splat(values, 8), v128.load(column, 64))
  const fourth = f32x4.mul(v128.load32_splat(values, 12), v128.load(column, 96))
  return f32x4.add(f32x4.add(first, second), f32x4.add(third, fourth))
}

function reversed(four: v128): v128 {
  return v128.shuffle<f32>(four, four, 3, 2, 1, 0)
}
