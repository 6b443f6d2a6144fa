import { powerToDb } from './decibels'
import { Fft } from './fft'
import { frameWidth, type SignalFormat } from './signal'

export interface Spectrum {
  /** The frequency of the first bin: 0 for audio, minus half the rate for I/Q. */
  firstHz: number
  binHz: number
  /** A full-scale tone reads 0 dB. */
  levelsDb: Float32Array
}

/** Averages Hann-windowed power spectra of the stretches of signal that it is given. */
export class SpectrumAnalyser {
  private readonly fft: Fft
  private readonly window: Float32Array
  private readonly work: Float32Array
  private readonly power: Float64Array
  private averaged = 0

  constructor(
    private readonly format: SignalFormat,
    readonly size: number,
  ) {
    this.fft = new Fft(size)
    this.work = new Float32Array(2 * size)
    this.power = new Float64Array((size * frameWidth(format)) / 2)
    // A real tone has half of its amplitude at the negative frequency, which is not shown.
    const gain = 4 / frameWidth(format) / size
    this.window = Float32Array.from(
      { length: size },
      (_, n) => gain * Math.sin((Math.PI * n) / size) ** 2,
    )
  }

  /** Adds every whole stretch of `size` frames in `samples`. */
  add(samples: Float32Array): void {
    const length = this.size * frameWidth(this.format)
    for (let at = 0; at + length <= samples.length; at += length) this.addStretch(samples, at)
  }

  /** The average of all that was added since the last call. */
  take(): Spectrum {
    const { kind, rateHz } = this.format
    const levelsDb = new Float32Array(this.power.map((sum) => powerToDb(sum / this.averaged)))
    this.power.fill(0)
    this.averaged = 0
    return { firstHz: kind === 'iq' ? -rateHz / 2 : 0, binHz: rateHz / this.size, levelsDb }
  }

  private addStretch(samples: Float32Array, at: number): void {
    const { size, window, work, power } = this
    const isIq = this.format.kind === 'iq'
    for (let n = 0; n < size; n++) {
      work[2 * n] = window[n] * samples[at + (isIq ? 2 * n : n)]
      work[2 * n + 1] = isIq ? window[n] * samples[at + 2 * n + 1] : 0
    }
    this.fft.transform(work)
    const firstBin = isIq ? size / 2 : 0
    for (let index = 0; index < power.length; index++) {
      const bin = (firstBin + index) % size
      power[index] += work[2 * bin] ** 2 + work[2 * bin + 1] ** 2
    }
    this.averaged++
  }
}
