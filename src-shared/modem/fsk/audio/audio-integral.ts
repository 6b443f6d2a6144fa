// Integrate-and-dump, the matched filter of a rectangular symbol, at any instant and sample rate:
// with S the running integral of the audio, a symbol's mean is (S(t + T/2) − S(t − T/2)) / T.
import { ReusedBuffer } from '../../../dsp/reused-buffer'

/** The usual corner of an FM radio's de-emphasis. */
export const DE_EMPHASIS_HZ = 300
/** A discriminator's noise gets in at the window's edges, so they slope over this much to either side. */
export const EDGE_SYMBOLS = 0.1
const THIRD = 1 / 3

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
    if (this.sums.length < audio.length + 2) this.sums = new Float64Array(2 * audio.length)
    integrate(limits ? clipped(audio, limits, this.buffer.take(audio.length)) : audio, this.sums)
    // A sample stands for the time from half a sample before it to half a sample after.
    this.origin = first - 0.5
  }

  at(position: number): number {
    return interpolate(this.sums, position - this.origin)
  }

  /** The mean over a symbol's time, or what it was before de-emphasis. */
  mean(centre: number, widthSamples: number, deEmphasised = false): number {
    const { sums } = this
    const middle = centre - this.origin
    const edge = EDGE_SYMBOLS * widthSamples
    const emphasis = deEmphasised ? this.tauSamples / (2 * edge) : 0
    const end = softlyAt(sums, middle + widthSamples / 2, edge, emphasis)
    return (end - softlyAt(sums, middle - widthSamples / 2, edge, emphasis)) / widthSamples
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
    const { hopSamples, hopCount } = hops
    const first = hops.first - this.origin
    const width = hopSamples * hopsPerSymbol
    const perSample = 1 / width
    const means = this.buffer.take(hopCount)
    const { sums } = this
    const isPlain = window === 'plain'
    const edge = EDGE_SYMBOLS * width
    const emphasis = window === 'emphasised' ? this.tauSamples / (2 * edge) : 0
    // The integral at a hop ends one symbol and starts another.
    for (let lane = 0; lane < hopsPerSymbol; lane++) {
      let before = 0
      for (let hop = lane; hop < hopCount + hopsPerSymbol; hop += hopsPerSymbol) {
        const index = first + hop * hopSamples
        const sum = isPlain ? interpolate(sums, index) : softlyAt(sums, index, edge, emphasis)
        if (hop > lane) means[hop - hopsPerSymbol] = (sum - before) * perSample
        before = sum
      }
    }
    return means
  }
}

function interpolate(sums: Float64Array, index: number): number {
  const whole = index | 0
  const before = sums[whole]
  return before + (index - whole) * (sums[whole + 1] - before)
}

/** The integral, smoothed over three points. Emphasis adds τ times its slope. */
function softlyAt(sums: Float64Array, index: number, edge: number, emphasis: number): number {
  const before = interpolate(sums, index - edge)
  const after = interpolate(sums, index + edge)
  return (before + interpolate(sums, index) + after) * THIRD + emphasis * (after - before)
}

/** Four samples a step, which shortens the chain of additions that must wait for each other. */
function integrate(audio: Float32Array, sums: Float64Array): void {
  let sum = 0
  let n = 0
  for (; n + 4 <= audio.length; n += 4) {
    const one = audio[n]
    const two = one + audio[n + 1]
    const three = two + audio[n + 2]
    sums[n + 1] = sum + one
    sums[n + 2] = sum + two
    sums[n + 3] = sum + three
    sums[n + 4] = sum += three + audio[n + 3]
  }
  for (; n < audio.length; n++) sums[n + 1] = sum += audio[n]
  sums[n + 1] = sum
}

function clipped(audio: Float32Array, { lowest, highest }: Limits, output: Float32Array) {
  for (let n = 0; n < audio.length; n++) {
    const value = audio[n]
    output[n] = value < lowest ? lowest : value > highest ? highest : value
  }
  return output
}
