import { dbToPower } from '../dsp/decibels'
import { SeededRandom } from '../dsp/random'
import { ReusedBuffer } from '../dsp/reused-buffer'
import type { SignalFormat } from '../dsp/signal'
import type { AirSettings } from './air-settings'

/** What an SNR refers to: this signal power, over the noise in this bandwidth. */
export interface SnrReference {
  signalPower: number
  bandwidthHz: number
}

export interface AirOptions {
  format: SignalFormat
  settings: AirSettings
  reference: SnrReference
}

/** The path from transmitter to receiver. The same seed gives the same noise. */
export class SimulatedAir {
  private readonly format: SignalFormat
  private readonly random: SeededRandom
  private readonly output = new ReusedBuffer()
  private noiseDeviation = 0

  constructor({ format, settings, reference }: AirOptions) {
    this.format = format
    this.random = new SeededRandom(settings.seed)
    this.configure(settings, reference)
  }

  configure(settings: AirSettings, reference: SnrReference): void {
    const densityPerHz = reference.signalPower / dbToPower(settings.snrDb) / reference.bandwidthHz
    // Audio spans half its rate. I/Q spans all of it, but shares the power between two values.
    this.noiseDeviation = Math.sqrt((densityPerHz * this.format.rateHz) / 2)
  }

  /** The result is valid until the next call. */
  process(input: Float32Array): Float32Array {
    const output = this.output.take(input.length)
    for (let n = 0; n < input.length; n++) {
      output[n] = input[n] + this.noiseDeviation * this.random.gaussian()
    }
    return output
  }
}
