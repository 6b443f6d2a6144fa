import { decimateKernel as kernel } from './kernels/generated/decimate'
import { designLowPass, type LowPassSpec } from './low-pass-design'
import { ReusedBuffer } from './reused-buffer'

export interface DecimatorOptions extends LowPassSpec {
  inputRateHz: number
  /** The input rate is a whole multiple of this. */
  outputRateHz: number
}

const FRAME_BYTES = 8

/** Does for I/Q what a Resampler does, in half the time, where the ratio is a whole number. */
export class Decimator {
  readonly lookAheadSeconds: number

  private readonly factor: number
  /** The frames under the filter to either side of an output. */
  private readonly reach: number
  private readonly taps: Float32Array
  private readonly history: Float32Array
  private historyFrames = 0
  private readonly output = new ReusedBuffer()

  constructor(options: DecimatorOptions) {
    const { inputRateHz, outputRateHz } = options
    this.factor = inputRateHz / outputRateHz
    if (!Number.isInteger(this.factor) || this.factor < 1) {
      throw new RangeError(`${inputRateHz} S/s is no multiple of ${outputRateHz} S/s`)
    }
    const response = designLowPass(options)
    // A step never passes the filter's end, so there are no frames to skip between calls.
    this.reach = Math.max(this.factor, Math.floor((response.durationSeconds * inputRateHz) / 2))
    this.lookAheadSeconds = this.reach / inputRateHz
    this.taps = new Float32Array(this.reach + 1).map(
      (_, distance) => response.at(distance / inputRateHz) / inputRateHz,
    )
    this.history = new Float32Array(2 * 2 * this.reach)
    this.reset()
  }

  reset(): void {
    this.history.fill(0)
    this.historyFrames = this.reach
  }

  /** The result is valid until the next call. */
  process(input: Float32Array): Float32Array {
    const { factor, reach } = this
    const frames = this.historyFrames + input.length / 2
    const count = Math.max(0, Math.ceil((frames - 2 * reach) / factor))
    const output = this.output.take(2 * count)
    const slackBytes = kernel.run.slackBytes(factor)

    kernel.begin()
    const inputAt = kernel.reserve(frames * FRAME_BYTES + slackBytes)
    kernel.putAt(inputAt, this.history.subarray(0, 2 * this.historyFrames))
    kernel.putAt(inputAt + this.historyFrames * FRAME_BYTES, input)
    const scratchAt = kernel.reserve(kernel.run.scratchBytes(count, reach, factor))
    const outputAt = kernel.reserve(output.byteLength + slackBytes)
    kernel.run.decimate(inputAt, count, factor, kernel.put(this.taps), reach, scratchAt, outputAt)

    this.historyFrames = frames - count * factor
    kernel.take(
      inputAt + count * factor * FRAME_BYTES,
      this.history.subarray(0, 2 * this.historyFrames),
    )
    kernel.take(outputAt, output)
    return output
  }

  /** The last outputs of a stream that has ended. */
  finish(): Float32Array {
    return this.process(new Float32Array(2 * this.reach))
  }
}
