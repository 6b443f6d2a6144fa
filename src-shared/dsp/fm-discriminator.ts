import { ReusedBuffer } from './reused-buffer'
import { requirePositive } from './signal'

/** The frequency of I/Q in hertz, from the angle between each sample and the one before. */
export class FmDiscriminator {
  readonly delaySamples = 0.5
  private readonly hertzPerRadian: number
  private readonly output = new ReusedBuffer()
  private lastI = 0
  private lastQ = 0

  constructor(rateHz: number) {
    requirePositive('The sample rate', rateHz)
    this.hertzPerRadian = rateHz / (2 * Math.PI)
  }

  reset(): void {
    this.lastI = 0
    this.lastQ = 0
  }

  /** The result is valid until the next call. */
  process(input: Float32Array): Float32Array {
    const output = this.output.take(input.length / 2)
    let { lastI, lastQ } = this
    for (let n = 0; n < output.length; n++) {
      const i = input[2 * n]
      const q = input[2 * n + 1]
      // Adding zero turns −0 into 0, so silence reads 0 Hz and not half the rate.
      output[n] = this.hertzPerRadian * Math.atan2(q * lastI - i * lastQ, i * lastI + q * lastQ + 0)
      lastI = i
      lastQ = q
    }
    this.lastI = lastI
    this.lastQ = lastQ
    return output
  }
}
