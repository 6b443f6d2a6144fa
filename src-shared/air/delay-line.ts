import { designLowPass } from '../dsp/low-pass-design'
import { ReusedBuffer } from '../dsp/reused-buffer'

/** Half of the interpolator, in frames. Every output trails by this much more than was asked. */
export const DELAY_LINE_LAG_FRAMES = 10
const INTERPOLATOR = designLowPass({ passHz: 0.4, stopHz: 0.6 })

/** Delays I/Q by any time, also by a part of a sample. */
export class DelayLine {
  private readonly taps: Float64Array
  private readonly history: Float32Array
  private readonly joined = new ReusedBuffer()
  private readonly output = new ReusedBuffer()

  constructor(readonly delayFrames: number) {
    const fraction = delayFrames % 1
    const tapCount = 2 * DELAY_LINE_LAG_FRAMES + 1
    this.taps = Float64Array.from({ length: tapCount }, (_, tap) =>
      INTERPOLATOR.at(tap - DELAY_LINE_LAG_FRAMES + fraction),
    )
    this.history = new Float32Array(2 * (Math.floor(delayFrames) + tapCount - 1))
  }

  /** The result is valid until the next call. */
  process(iq: Float32Array): Float32Array {
    const { taps, history } = this
    const joined = this.joined.take(history.length + iq.length)
    const output = this.output.take(iq.length)
    joined.set(history)
    joined.set(iq, history.length)
    history.set(joined.subarray(iq.length))
    if (Number.isInteger(this.delayFrames)) {
      const first = 2 * DELAY_LINE_LAG_FRAMES
      output.set(joined.subarray(first, first + iq.length))
      return output
    }
    for (let at = 0; at < output.length; at++) {
      let sum = 0
      for (let tap = 0; tap < taps.length; tap++) sum += taps[tap] * joined[at + 2 * tap]
      output[at] = sum
    }
    return output
  }
}
