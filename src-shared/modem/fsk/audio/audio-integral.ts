// Integrate-and-dump, the matched filter of a rectangular symbol, at any instant and sample rate:
// with S the running integral of the audio, a symbol's mean is (S(t + T/2) − S(t − T/2)) / T.
import { ReusedBuffer } from '../../../dsp/reused-buffer'

/** The usual corner of an FM radio's de-emphasis. */
export const DE_EMPHASIS_HZ = 300
/** A discriminator's noise gets in at the window's edges, so they slope over this much to either side. */
export const EDGE_SYMBOLS = 0.1

/** Audio at a sample rate, by position. Beyond what it has, there is silence. */
export interface AudioSource {
  readonly rateHz: number
  excerpt(first: number, end: number): Float32Array
}

export interface Limits {
  lowest: number
  highest: number
}

/** Evenly spaced sample positions. */
export interface Hops {
  first: number
  hopSamples: number
  hopCount: number
}

export class AudioIntegral {
  private sums = new Float64Array(0)
  private origin = 0
  private readonly buffer = new ReusedBuffer()

  constructor(private readonly source: AudioSource) {}

  private get tauSamples(): number {
    return this.source.rateHz / (2 * Math.PI * DE_EMPHASIS_HZ)
  }

  /** Must cover every position that is asked for afterwards. Samples are clipped to `limits` first. */
  load(from: number, to: number, limits?: Limits): void {
    const first = Math.floor(from) - 1
    const audio = this.source.excerpt(first, Math.ceil(to) + 2)
    if (this.sums.length <= audio.length) this.sums = new Float64Array(2 * audio.length)
    const { sums } = this
    let sum = 0
    if (limits) {
      const { lowest, highest } = limits
      for (let n = 0; n < audio.length; n++) {
        sums[n + 1] = sum += Math.max(lowest, Math.min(highest, audio[n]))
      }
    } else {
      for (let n = 0; n < audio.length; n++) sums[n + 1] = sum += audio[n]
    }
    // A sample stands for the time from half a sample before it to half a sample after.
    this.origin = first - 0.5
  }

  at(position: number): number {
    const { sums } = this
    const index = position - this.origin
    const before = index | 0
    return sums[before] + (index - before) * (sums[before + 1] - sums[before])
  }

  /** The mean over a symbol's time, or what it was before de-emphasis. */
  mean(centre: number, widthSamples: number, deEmphasised = false): number {
    const edgeSamples = EDGE_SYMBOLS * widthSamples
    const end = this.softlyAt(centre + widthSamples / 2, edgeSamples, deEmphasised)
    return (
      (end - this.softlyAt(centre - widthSamples / 2, edgeSamples, deEmphasised)) / widthSamples
    )
  }

  /**
   * The mean of a symbol that starts at each hop. `plain` leaves the window's edges sharp, which is
   * quicker. The result is valid until the next call.
   */
  symbolMeans(
    hops: Hops,
    hopsPerSymbol: number,
    window: 'plain' | 'soft' | 'emphasised',
  ): Float32Array {
    const { first, hopSamples, hopCount } = hops
    const width = hopSamples * hopsPerSymbol
    const means = this.buffer.take(hopCount)
    const isPlain = window === 'plain'
    const emphasises = window === 'emphasised'
    for (let lane = 0; lane < hopsPerSymbol; lane++) {
      let start = 0
      for (let hop = lane; hop < hopCount + hopsPerSymbol; hop += hopsPerSymbol) {
        const position = first + hop * hopSamples
        const end = isPlain
          ? this.at(position)
          : this.softlyAt(position, EDGE_SYMBOLS * width, emphasises)
        if (hop > lane) means[hop - hopsPerSymbol] = (end - start) / width
        start = end
      }
    }
    return means
  }

  /** The integral, smoothed over three points. Emphasis adds τ times its slope. */
  private softlyAt(position: number, edgeSamples: number, emphasises: boolean): number {
    const before = this.at(position - edgeSamples)
    const after = this.at(position + edgeSamples)
    const smoothed = (before + this.at(position) + after) / 3
    return emphasises
      ? smoothed + (this.tauSamples * (after - before)) / (2 * edgeSamples)
      : smoothed
  }
}
