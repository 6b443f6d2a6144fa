import { Biquad } from '../dsp/biquad'
import { frameWidth, type SignalFormat } from '../dsp/signal'

/** A coupling capacitor in the audio, or one in each of I and Q. */
export class Coupling {
  private readonly filters: Biquad[]

  constructor(
    format: SignalFormat,
    readonly cornerHz: number,
  ) {
    const options = { type: 'high-pass', rateHz: format.rateHz, cornerHz } as const
    this.filters = Array.from({ length: frameWidth(format) }, () => new Biquad(options))
  }

  processInPlace(samples: Float32Array): void {
    const width = this.filters.length
    this.filters.forEach((filter, part) => {
      for (let at = part; at < samples.length; at += width) samples[at] = filter.step(samples[at])
    })
  }
}
