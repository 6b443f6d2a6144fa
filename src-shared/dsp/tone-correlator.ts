import { correlateKernel as kernel } from './kernels/generated/correlate'
import { ReusedBuffer } from './reused-buffer'

/** The kernel is written for this length. */
export const CORRELATOR_BLOCK_LENGTH = 16
const VECTOR_LANES = 4
const FLOAT_BYTES = 4

/**
 * A bank of matched filters for tones. One pass over a stretch of real samples gives each
 * tone's output for every window of whole blocks within it.
 */
export class ToneCorrelator {
  private readonly sumsBuffer = new ReusedBuffer()
  private readonly strongestBuffer = new ReusedBuffer()
  private sums: Float32Array = new Float32Array(0)
  private squares = new Float64Array(0)
  private steps = new Float32Array(0)
  private toneCount = 0
  private laneCount = 0

  constructor(private readonly rateHz: number) {}

  tune(frequenciesHz: readonly number[]): void {
    this.toneCount = frequenciesHz.length
    this.laneCount = Math.ceil(this.toneCount / VECTOR_LANES) * VECTOR_LANES
    if (this.steps.length !== 2 * this.laneCount) this.steps = new Float32Array(2 * this.laneCount)
    for (let lane = 0; lane < this.toneCount; lane++) {
      const halfStepRad = (Math.PI * frequenciesHz[lane]) / this.rateHz
      this.steps[lane] = Math.cos(halfStepRad)
      this.steps[this.laneCount + lane] = -Math.sin(halfStepRad)
    }
  }

  measure(samples: Float32Array): void {
    kernel.begin()
    this.correlate(kernel.put(samples), samples.length)
  }

  /** As `measure`. It also gives the strongest tone of each window, until the next call. */
  scan(samples: Float32Array, windowBlocks: number, stepBlocks: number): Float32Array {
    kernel.begin()
    const sumsAt = this.correlate(kernel.put(samples), samples.length)
    const spareBlocks = samples.length / CORRELATOR_BLOCK_LENGTH - windowBlocks
    const strongest = this.strongestBuffer.take(Math.floor(spareBlocks / stepBlocks) + 1)
    const strongestAt = kernel.reserve(strongest.byteLength)
    const windows = [windowBlocks, stepBlocks, strongest.length] as const
    kernel.run.findStrongest(sumsAt, this.laneCount, this.toneCount, ...windows, strongestAt)
    kernel.take(strongestAt, strongest)
    return strongest
  }

  /** Measures stretches of the samples, each weighted by `window`, as if laid end to end. */
  measureWindows(samples: Float32Array, starts: number[], window: Float32Array): void {
    kernel.begin()
    const samplesAt = kernel.put(samples)
    const windowAt = kernel.put(window)
    const weightedAt = kernel.reserve(starts.length * window.byteLength)
    starts.forEach((start, index) => {
      const to = weightedAt + index * window.byteLength
      kernel.run.weigh(samplesAt + start * FLOAT_BYTES, windowAt, window.length, to)
    })
    this.correlate(weightedAt, starts.length * window.length)
  }

  /** Of the samples themselves. */
  sumOfSquares(fromBlock: number, toBlock: number): number {
    return this.squares[toBlock] - this.squares[fromBlock]
  }

  /** The tone, from `firstTone` on, with the most energy. */
  strongest(fromBlock: number, toBlock: number, firstTone = 0): number {
    let strongest = firstTone
    let most = 0
    const { sums, laneCount, toneCount } = this
    const [from, to] = [2 * laneCount * fromBlock, 2 * laneCount * toBlock]
    for (let tone = firstTone; tone < toneCount; tone++) {
      const real = sums[to + tone] - sums[from + tone]
      const imaginary = sums[to + laneCount + tone] - sums[from + laneCount + tone]
      const energy = real * real + imaginary * imaginary
      if (energy <= most) continue
      most = energy
      strongest = tone
    }
    return strongest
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
    const stepRad = (2 * Math.PI * offsetHz * CORRELATOR_BLOCK_LENGTH) / this.rateHz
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

  /** Returns where the kernel has the sums. */
  private correlate(samplesAt: number, sampleCount: number): number {
    const blockCount = Math.floor(sampleCount / CORRELATOR_BLOCK_LENGTH)
    this.sums = this.sumsBuffer.take((blockCount + 1) * 2 * this.laneCount)
    if (this.squares.length <= blockCount) this.squares = new Float64Array(blockCount + 1)
    const sumsAt = kernel.reserve(this.sums.byteLength)
    const squaresAt = kernel.reserve(this.squares.byteLength)
    kernel.run.fold(samplesAt, blockCount, squaresAt)
    kernel.run.correlate(samplesAt, blockCount, kernel.put(this.steps), this.laneCount, sumsAt)
    kernel.take(sumsAt, this.sums)
    kernel.take(squaresAt, this.squares)
    return sumsAt
  }
}
