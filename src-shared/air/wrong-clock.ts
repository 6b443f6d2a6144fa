import { Resampler } from '../dsp/resampler'
import { ReusedBuffer } from '../dsp/reused-buffer'
import { frameWidth, type SignalFormat } from '../dsp/signal'

/** The speed changes in steps of this length. */
const STEP_SECONDS = 0.004
/** The slowest tape gives this many samples for each one. */
const MOST_STRETCH = 1.3

export interface ClockSettings {
  clockPpm: number
  wowPercent: number
  wowHz: number
}

/** A crystal, a sample rate or a tape that runs at the wrong speed, or at a wavering one. */
export class WrongClock {
  private readonly resampler: Resampler
  private readonly output = new ReusedBuffer()
  private readonly stepLength: number
  private leftOfStep = 0
  private wowPhaseRad = 0

  constructor(format: SignalFormat) {
    const { kind, rateHz } = format
    this.stepLength = Math.ceil(STEP_SECONDS * rateHz) * frameWidth(format)
    this.resampler = new Resampler({
      kind,
      inputRateHz: rateHz,
      outputRateHz: rateHz,
      passHz: 0.44 * rateHz,
      stopHz: 0.56 * rateHz,
      trimmable: true,
    })
  }

  /** The result is valid until the next call. */
  process(input: Float32Array, { clockPpm, wowPercent, wowHz }: ClockSettings): Float32Array {
    const { resampler } = this
    if (wowPercent === 0) {
      resampler.trimPpm = clockPpm
      return resampler.process(input)
    }
    const output = this.output.take(Math.ceil(MOST_STRETCH * input.length) + this.stepLength)
    let length = 0
    for (let at = 0; at < input.length;) {
      if (this.leftOfStep === 0) {
        this.leftOfStep = this.stepLength
        this.wowPhaseRad += 2 * Math.PI * wowHz * STEP_SECONDS
        resampler.trimPpm = clockPpm + 1e4 * wowPercent * Math.sin(this.wowPhaseRad)
      }
      const part = input.subarray(at, at + this.leftOfStep)
      const resampled = resampler.process(part)
      output.set(resampled, length)
      length += resampled.length
      this.leftOfStep -= part.length
      at += part.length
    }
    return output.subarray(0, length)
  }
}
