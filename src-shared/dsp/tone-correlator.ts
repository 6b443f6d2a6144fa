import { correlateKernel } from './kernels/generated/correlate'
import { ReusedBuffer } from './reused-buffer'

const VECTOR_LANES = 4
const TABLE_BYTES_PER_SAMPLE = 32

/**
 * A bank of matched filters for tones. One pass over a stretch of real samples gives each
 * tone's output for every window of whole blocks within it.
 */
export class ToneCorrelator {
  private readonly buffer = new ReusedBuffer()
  private sums: Float32Array = new Float32Array(0)
  private steps = new Float32Array(0)
  private laneCount = 0

  constructor(
    private readonly rateHz: number,
    private readonly blockLength: number,
  ) {}

  tune(frequenciesHz: readonly number[]): void {
    this.laneCount = Math.ceil(frequenciesHz.length / VECTOR_LANES) * VECTOR_LANES
    if (this.steps.length !== 2 * this.laneCount) this.steps = new Float32Array(2 * this.laneCount)
    frequenciesHz.forEach((frequencyHz, lane) => {
      const stepRad = (2 * Math.PI * frequencyHz) / this.rateHz
      this.steps[lane] = Math.cos(stepRad)
      this.steps[this.laneCount + lane] = -Math.sin(stepRad)
    })
  }

  measure(samples: Float32Array): void {
    const { blockLength, laneCount } = this
    const blockCount = Math.floor(samples.length / blockLength)
    const kernel = correlateKernel
    this.sums = this.buffer.take((blockCount + 1) * 2 * laneCount)
    kernel.begin()
    const sumsAt = kernel.reserve(this.sums.byteLength)
    const tableAt = kernel.reserve(blockLength * TABLE_BYTES_PER_SAMPLE)
    const samplesAt = kernel.put(samples)
    const stepsAt = kernel.put(this.steps)
    kernel.run.correlate(samplesAt, blockCount, blockLength, stepsAt, laneCount, tableAt, sumsAt)
    kernel.take(sumsAt, this.sums)
  }

  /** Over n samples a tone of amplitude a gives (a·n/2)², and white noise n times its variance. */
  energy(tone: number, fromBlock: number, toBlock: number): number {
    const { sums, laneCount } = this
    const from = 2 * laneCount * fromBlock + tone
    const to = 2 * laneCount * toBlock + tone
    const real = sums[to] - sums[from]
    const imaginary = sums[to + laneCount] - sums[from + laneCount]
    return real * real + imaginary * imaginary
  }

  /** What `energy` would be if the filter lay a few hertz higher. */
  energyBeside(tone: number, fromBlock: number, toBlock: number, offsetHz: number): number {
    const { sums, laneCount } = this
    const stepRad = (2 * Math.PI * offsetHz * this.blockLength) / this.rateHz
    const cos = Math.cos(stepRad)
    const sin = Math.sin(stepRad)
    const rowLength = 2 * laneCount
    let real = 0
    let imaginary = 0
    for (let at = fromBlock * rowLength + tone; at < toBlock * rowLength; at += rowLength) {
      const turned = real * cos - imaginary * sin + sums[at + rowLength] - sums[at]
      imaginary =
        real * sin + imaginary * cos + sums[at + rowLength + laneCount] - sums[at + laneCount]
      real = turned
    }
    return real * real + imaginary * imaginary
  }
}
