/**
 * Correlates real samples with a bank of tones, four at a time, and writes the running sums after
 * each block. A row of `steps` or `sums` holds every lane's real part, then every imaginary one.
 * `steps` is each tone's turn per sample; `table` is scratch of 32 bytes per sample of a block.
 */
export function correlate(
  samples: usize,
  blockCount: i32,
  blockLength: i32,
  steps: usize,
  laneCount: i32,
  table: usize,
  sums: usize,
): void {
  const halfRow = usize(laneCount) * 4
  const tableEnd = table + usize(blockLength) * 32
  for (let group: usize = 0; group < halfRow; group += 16) {
    const stepReal = v128.load(steps + group)
    const stepImaginary = v128.load(steps + halfRow + group)
    // One block of each tone. What is left in the phasor is the turn from block to block.
    let turnReal = f32x4.splat(1)
    let turnImaginary = f32x4.splat(0)
    for (let entry = table; entry < tableEnd; entry += 32) {
      v128.store(entry, turnReal)
      v128.store(entry, turnImaginary, 16)
      const real = productReal(turnReal, turnImaginary, stepReal, stepImaginary)
      turnImaginary = productImaginary(turnReal, turnImaginary, stepReal, stepImaginary)
      turnReal = real
    }

    let phaseReal = f32x4.splat(1)
    let phaseImaginary = f32x4.splat(0)
    let sumReal = f32x4.splat(0)
    let sumImaginary = f32x4.splat(0)
    let sample = samples
    let row = sums + group
    v128.store(row, sumReal)
    v128.store(row + halfRow, sumImaginary)
    for (let block = 0; block < blockCount; block++) {
      let real = f32x4.splat(0)
      let imaginary = f32x4.splat(0)
      for (let entry = table; entry < tableEnd; entry += 32, sample += 4) {
        const value = v128.load32_splat(sample)
        real = f32x4.add(real, f32x4.mul(value, v128.load(entry)))
        imaginary = f32x4.add(imaginary, f32x4.mul(value, v128.load(entry, 16)))
      }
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

function productReal(aReal: v128, aImaginary: v128, bReal: v128, bImaginary: v128): v128 {
  return f32x4.sub(f32x4.mul(aReal, bReal), f32x4.mul(aImaginary, bImaginary))
}

function productImaginary(aReal: v128, aImaginary: v128, bReal: v128, bImaginary: v128): v128 {
  return f32x4.add(f32x4.mul(aReal, bImaginary), f32x4.mul(aImaginary, bReal))
}
