// Integrate-and-dump, the matched filter of a rectangular symbol, at any instant and sample rate:
// with S the running integral of the audio, a symbol's mean is (S(t + T/2) − S(t − T/2)) / T.
import { ReusedBuffer } from '../../../dsp/reused-buffer'

/** The usual corner of an FM radio's de-emphasis. */
const DE_EMPHASIS_HZ = 300

/** Audio at a sample rate, by position. Beyond what it has, there is silence. */
export interface AudioSource {
  readonly rateHz: number
  excerpt(first: number, end: number): Float32Array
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

  /** Must cover every position that is asked for afterwards. */
  load(from: number, to: number): void {
    const first = Math.floor(from) - 1
    const audio = this.source.excerpt(first, Math.ceil(to) + 2)
    if (this.sums.length <= audio.length) this.sums = new Float64Array(2 * audio.length)
    const { sums } = this
    for (let n = 0, sum = 0; n < audio.length; n++) sums[n + 1] = sum += audio[n]
    // A sample stands for the time from half a sample before it to half a sample after.
    this.origin = first - 0.5
  }

  at(position: number): number {
    const { sums } = this
    const index = position - this.origin
    const before = index | 0
    return sums[before] + (index - before) * (sums[before + 1] - sums[before])
  }

  mean(centre: number, widthSamples: number): number {
    return (this.at(centre + widthSamples / 2) - this.at(centre - widthSamples / 2)) / widthSamples
  }

  /** The mean as it was before de-emphasis: m + τ·dm/dt, the slope taken across a third of it. */
  emphasisedMean(centre: number, widthSamples: number): number {
    const before = this.mean(centre - widthSamples / 6, widthSamples)
    const after = this.mean(centre + widthSamples / 6, widthSamples)
    const tauSamples = this.source.rateHz / (2 * Math.PI * DE_EMPHASIS_HZ)
    return (before + after) / 2 + (3 * tauSamples * (after - before)) / widthSamples
  }

  /** The mean of a symbol that starts at each hop. Valid until the next call. */
  symbolMeans(hops: Hops, hopsPerSymbol: number, deEmphasised = false): Float32Array {
    const { first, hopSamples, hopCount } = hops
    const width = hopSamples * hopsPerSymbol
    const means = this.buffer.take(hopCount)
    if (deEmphasised) {
      for (let hop = 0; hop < hopCount; hop++) {
        means[hop] = this.emphasisedMean(first + width / 2 + hop * hopSamples, width)
      }
      return means
    }
    for (let lane = 0; lane < hopsPerSymbol; lane++) {
      let start = this.at(first + lane * hopSamples)
      for (let hop = lane; hop < hopCount; hop += hopsPerSymbol) {
        const end = this.at(first + hop * hopSamples + width)
        means[hop] = (end - start) / width
        start = end
      }
    }
    return means
  }
}
