import { halveKernel as kernel } from './kernels/generated/halve'
import { ReusedBuffer } from './reused-buffer'

/** The band up to this share of the input rate stays flat, and 55 dB clear of aliases. */
export const HALVER_PASS_SHARE = 1 / 8
const REACH = 5
const FLOAT_BYTES = 4
const SLACK_BYTES = 64

/** Halves the rate of audio far more cheaply than a Resampler, and also leaves its clock unchanged. */
export class RateHalver {
  private readonly held = new Float32Array(2 * REACH)
  private heldCount = REACH
  private readonly output = new ReusedBuffer()

  /** The result is valid until the next call. */
  process(input: Float32Array): Float32Array {
    const count = this.heldCount + input.length
    const output = this.output.take(Math.max(0, Math.ceil((count - 2 * REACH) / 2)))
    kernel.begin()
    const inputAt = kernel.reserve(count * FLOAT_BYTES + SLACK_BYTES)
    const outputAt = kernel.reserve(output.byteLength + SLACK_BYTES)
    const evensAt = kernel.reserve(output.byteLength + SLACK_BYTES)
    kernel.putAt(inputAt, this.held)
    kernel.putAt(inputAt + this.heldCount * FLOAT_BYTES, input)
    kernel.run.halve(inputAt, evensAt, outputAt, output.length)
    this.heldCount = count - 2 * output.length
    kernel.take(inputAt + 2 * output.byteLength, this.held)
    kernel.take(outputAt, output)
    return output
  }
}
