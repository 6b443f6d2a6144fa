import { Decimator } from '../../../dsp/decimator'
import { ReusedBuffer } from '../../../dsp/reused-buffer'
import { CONVERTER_DRIVE } from './cordic-loop'
import { BASEBAND_RATE_HZ } from './detector'

const FILTER_EDGE_HZ = 2500
const FILTER_ATTENUATION_DB = 50
/** 1.3 ms: quick against fading, slow against a symbol. */
const AGC_SAMPLES = 64
const SMALLEST_POWER = 1e-30

/** The low-pass and the AGC before a loop or the discriminator. It delays nothing. */
export class FrontEnd {
  private readonly filter: Decimator
  private readonly output = new ReusedBuffer()

  constructor(filterHz: number) {
    this.filter = new Decimator({
      inputRateHz: BASEBAND_RATE_HZ,
      outputRateHz: BASEBAND_RATE_HZ,
      passHz: filterHz - FILTER_EDGE_HZ,
      stopHz: filterHz + FILTER_EDGE_HZ,
      attenuationDb: FILTER_ATTENUATION_DB,
    })
  }

  /** A whole stretch of I/Q, at an RMS level of 1. The result is valid until the next call. */
  condition(iq: Float32Array): Float32Array {
    const output = this.output.take(iq.length)
    this.filter.reset()
    const filtered = this.filter.process(iq)
    output.set(filtered)
    output.set(this.filter.finish(), filtered.length)

    let power = 0
    for (let at = 0; at < output.length; at += 2) {
      const weight = at < 2 * AGC_SAMPLES ? 2 / (at + 2) : 1 / AGC_SAMPLES
      power += weight * (output[at] * output[at] + output[at + 1] * output[at + 1] - power)
      const gain = 1 / Math.sqrt(power + SMALLEST_POWER)
      output[at] *= gain
      output[at + 1] *= gain
    }
    return output
  }
}

/** What a converter makes of I or Q from the front end: rounded, and clipped at full scale. */
export function convert(value: number, converterBits: number): number {
  const fullScale = 1 << (converterBits - 1)
  const rounded = Math.floor(value * CONVERTER_DRIVE * fullScale + 0.5) | 0
  return Math.max(-fullScale, Math.min(fullScale - 1, rounded))
}
