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
  private edges = new Float64Array(0)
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
    if (this.sums.length < audio.length + 2) this.sums = new Float64Array(2 * audio.length)
    integrate(
      limits
        ? audio.map((value) => Math.max(limits.lowest, Math.min(limits.highest, value)))
        : audio,
      this.sums,
    )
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
    // Each hop's integral is the start of one symbol, and the end of another.
    if (this.edges.length < hopCount + hopsPerSymbol)
      this.edges = new Float64Array(2 * (hopCount + hopsPerSymbol))
    const { edges } = this
    const edgeSamples = EDGE_SYMBOLS * width
    for (let hop = 0; hop < hopCount + hopsPerSymbol; hop++) {
      const position = first + hop * hopSamples
      edges[hop] = isPlain ? this.at(position) : this.softlyAt(position, edgeSamples, emphasises)
    }
    const perSample = 1 / width
    for (let hop = 0; hop < hopCount; hop++)
      means[hop] = (edges[hop + hopsPerSymbol] - edges[hop]) * perSample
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

/** Two samples a step, which halves the chain of additions that must wait for each other. */
function integrate(audio: Float32Array, sums: Float64Array): void {
  let sum = 0
  for (let n = 0; n < audio.length; n += 2) {
    const first = audio[n]
    sums[n + 1] = sum + first
    sum += first + (n + 1 < audio.length ? audio[n + 1] : 0)
    sums[n + 2] = sum
  }
}
