import { createRateConverter, type RateConverter } from './block-resampler'
import { Mixer } from './mixer'

export interface DownConverterOptions {
  inputRateHz: number
  outputRateHz: number
  /** This frequency of the input becomes 0 Hz. */
  offsetHz: number
  passHz: number
  stopHz: number
}

/** The widest band that an input can give, as shares of its rate. */
const PASS_SHARE = 0.45
const STOP_SHARE = 0.55

/** Cuts one band out of I/Q. Like a Resampler, it leaves the stream's clock unchanged. */
export class DownConverter {
  private readonly mixer?: Mixer
  private readonly resampler: RateConverter

  constructor({ inputRateHz, outputRateHz, offsetHz, passHz, stopHz }: DownConverterOptions) {
    if (offsetHz !== 0) this.mixer = new Mixer(inputRateHz, -offsetHz)
    this.resampler = createRateConverter({
      kind: 'iq',
      inputRateHz,
      outputRateHz,
      passHz: Math.min(passHz, PASS_SHARE * inputRateHz),
      stopHz: Math.min(stopHz, STOP_SHARE * inputRateHz),
      attenuationDb: 70,
    })
  }

  /** The result is valid until the next call. */
  process(input: Float32Array): Float32Array {
    return this.resampler.process(this.mixer?.process(input) ?? input)
  }

  finish(): Float32Array {
    return this.resampler.finish()
  }
}
