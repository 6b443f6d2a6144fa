import { Fft } from '../../../dsp/fft'
import { ReusedBuffer } from '../../../dsp/reused-buffer'
import { LONGEST_WINDOW_SECONDS, WAVEFORM_RATE_HZ } from './channel-window'
import { indexOfLargest, mean, peakOffset, quantile } from './statistics'
import { phasorAt } from './tone-fit'

const CLOCK_RANGE = 0.03
/** The clock's line is brought down to 0 Hz and summed over about this many symbols. */
const BLOCK_SYMBOLS = 8
const FFT_SIZE = 4096
/** Over the median of its surroundings. Noise alone reaches 20 once in a few thousand times. */
const LEAST_LINE_POWER = 20

/** Finds the symbol clock of an FSK waveform, and reads it in units of symbols. */
export class SymbolSampler {
  rateHz: number
  /** The whole symbols in the waveform. Symbol k lasts from k to k + 1. */
  count = 0
  private firstEdgeSamples = 0
  private readonly integral = new Float64Array(LONGEST_WINDOW_SECONDS * WAVEFORM_RATE_HZ + 1)
  private readonly edges = new ReusedBuffer()
  private readonly fft = new Fft(FFT_SIZE)
  private readonly spectrum = new Float32Array(2 * FFT_SIZE)
  private readonly halfSymbolSamples: number

  constructor(private readonly nominalHz: number) {
    this.rateHz = nominalHz
    this.halfSymbolSamples = Math.round(WAVEFORM_RATE_HZ / nominalHz / 2)
  }

  /** Returns whether the waveform has a symbol clock. */
  lock(waveform: Float32Array): boolean {
    const { integral } = this
    for (let n = 0; n < waveform.length; n++) integral[n + 1] = integral[n] + waveform[n]
    const edges = this.edgeEnergy(waveform.length)
    const rateHz = this.findLineHz(edges)
    if (rateHz === undefined) return false
    const { re, im } = phasorAt(edges, rateHz)
    const symbolSamples = WAVEFORM_RATE_HZ / rateHz
    this.rateHz = rateHz
    this.firstEdgeSamples =
      this.halfSymbolSamples + symbolSamples * (1 - Math.atan2(im, re) / 2 / Math.PI)
    this.count = Math.floor((waveform.length - this.firstEdgeSamples) / symbolSamples) - 1
    return true
  }

  /** The waveform's mean over `width` symbols around `centre`. */
  meanAround(centre: number, width: number): number {
    const area = this.integralAt(centre + width / 2) - this.integralAt(centre - width / 2)
    return (area * this.rateHz) / (width * WAVEFORM_RATE_HZ)
  }

  private integralAt(symbols: number): number {
    const position = this.firstEdgeSamples + (symbols * WAVEFORM_RATE_HZ) / this.rateHz
    const whole = Math.floor(position)
    const { integral } = this
    return integral[whole] + (position - whole) * (integral[whole + 1] - integral[whole])
  }

  /** Peaks half a symbol before each change of level. */
  private edgeEnergy(length: number): Float32Array {
    const { integral, halfSymbolSamples: half } = this
    const edges = this.edges.take(length - 2 * half)
    for (let n = 0; n < edges.length; n++) {
      const step = integral[n + 2 * half] - 2 * integral[n + half] + integral[n]
      edges[n] = step * step
    }
    const level = mean(edges)
    for (let n = 0; n < edges.length; n++) edges[n] = edges[n] / level - 1
    return edges
  }

  private findLineHz(edges: Float32Array): number | undefined {
    const { spectrum, nominalHz } = this
    const blockSamples = 2 * BLOCK_SYMBOLS * this.halfSymbolSamples
    const blockRad = (-2 * Math.PI * nominalHz * blockSamples) / WAVEFORM_RATE_HZ
    spectrum.fill(0)
    for (let block = 0; (block + 1) * blockSamples <= edges.length; block++) {
      const samples = edges.subarray(block * blockSamples, (block + 1) * blockSamples)
      const { re, im } = phasorAt(samples, nominalHz)
      const [cos, sin] = [Math.cos(block * blockRad), Math.sin(block * blockRad)]
      spectrum[2 * block] = re * cos - im * sin
      spectrum[2 * block + 1] = re * sin + im * cos
    }
    this.fft.transform(spectrum)
    const binHz = WAVEFORM_RATE_HZ / blockSamples / FFT_SIZE
    const reach = Math.round((CLOCK_RANGE * nominalHz) / binHz)
    const powers = Array.from({ length: 2 * reach + 1 }, (_, index) => {
      const bin = (FFT_SIZE + index - reach) % FFT_SIZE
      return spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2
    })
    const best = indexOfLargest(powers, 1, powers.length - 1)
    if (!(powers[best] > LEAST_LINE_POWER * quantile(powers, 0.5))) return undefined
    const offset = peakOffset(powers[best - 1], powers[best], powers[best + 1])
    return nominalHz + (best + offset - reach) * binHz
  }
}
