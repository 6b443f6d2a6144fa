import { dbToAmplitude, dbToPower } from '../dsp/decibels'
import { Resampler } from '../dsp/resampler'
import { ReusedBuffer } from '../dsp/reused-buffer'
import { FULL_SCALE_DBM, mixerGain, mixerInputDbm, type FrontEndDesign } from './front-end-plan'

const FILTER_EDGE_HZ = 2500
const FILTER_ATTENUATION_DB = 80
const AGC_SECONDS = 0.0013

export interface RadioFrontEndOptions {
  design: FrontEndDesign
  /** Well above the output's, so that the mixer's products do not fold into the channel. */
  inputRateHz: number
  outputRateHz: number
  /** The power in the input that stands for the design's input level. */
  signalPower: number
}

/**
 * The baseband equivalent of the published receiver, from the antenna to the converters, whose
 * full scale is ±1. Its thermal noise is the air's, at `inputSnrDb`.
 */
export class RadioFrontEnd {
  private readonly filter: Resampler
  private readonly mixed = new ReusedBuffer()
  private meanPower = 0
  private frames = 0

  constructor(private readonly options: RadioFrontEndOptions) {
    const { design, inputRateHz, outputRateHz } = options
    this.filter = new Resampler({
      kind: 'iq',
      inputRateHz,
      outputRateHz,
      passHz: design.filterHz - FILTER_EDGE_HZ,
      stopHz: design.filterHz + FILTER_EDGE_HZ,
      attenuationDb: FILTER_ATTENUATION_DB,
    })
  }

  /** The result is valid until the next call. */
  process(input: Float32Array): Float32Array {
    // The AGC watches the converters' drive. It and the imbalance commute with the low-pass.
    const output = this.filter.process(this.mix(input))
    this.controlGain(output)
    this.convert(output)
    return output
  }

  /** Scales to the converters' full scale, as if the AGC had no gain. */
  private mix(input: Float32Array): Float32Array {
    const { design, signalPower } = this.options
    const scale = dbToAmplitude(mixerInputDbm(design) - FULL_SCALE_DBM) / Math.sqrt(signalPower)
    const overIntercept = dbToPower(mixerInputDbm(design) - design.mixerInterceptDbm) / signalPower
    const mixed = this.mixed.take(input.length)
    for (let at = 0; at < input.length; at += 2) {
      const power = input[at] * input[at] + input[at + 1] * input[at + 1]
      const gain = scale * mixerGain(overIntercept * power)
      mixed[at] = gain * input[at]
      mixed[at + 1] = gain * input[at + 1]
    }
    return mixed
  }

  private controlGain(iq: Float32Array): void {
    const { design, outputRateHz } = this.options
    const mostGain = dbToAmplitude(design.agcRangeDb)
    for (let at = 0; at < iq.length; at += 2) {
      const weight = 1 / Math.min(++this.frames, AGC_SECONDS * outputRateHz)
      this.meanPower += weight * (iq[at] * iq[at] + iq[at + 1] * iq[at + 1] - this.meanPower)
      const gain = Math.max(1, Math.min(mostGain, design.drive / Math.sqrt(this.meanPower)))
      iq[at] *= gain
      iq[at + 1] *= gain
    }
  }

  private convert(iq: Float32Array): void {
    const { gainImbalanceDb, phaseImbalanceDeg, dcOffsetPercent, converterBits } =
      this.options.design
    const skewRad = (Math.PI * phaseImbalanceDeg) / 180
    const fromQ = dbToAmplitude(gainImbalanceDb) * Math.cos(skewRad)
    const fromI = dbToAmplitude(gainImbalanceDb) * Math.sin(skewRad)
    const steps = 2 ** (converterBits - 1)
    const quantise = (value: number) => {
      const code = Math.floor((value + dcOffsetPercent / 100) * steps + 0.5)
      return Math.max(-steps, Math.min(steps - 1, code)) / steps
    }
    for (let at = 0; at < iq.length; at += 2) {
      iq[at + 1] = quantise(fromQ * iq[at + 1] + fromI * iq[at])
      iq[at] = quantise(iq[at])
    }
  }
}
