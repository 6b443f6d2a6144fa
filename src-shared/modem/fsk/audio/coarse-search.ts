// The first pass of the search in audio, at two places a symbol. It runs on all hiss, so it must be cheap.
import { audioSearchKernel as kernel } from '../../../dsp/kernels/generated/audio-search'
import { ReusedBuffer } from '../../../dsp/reused-buffer'
import { nominalSync, type Sync } from '../modem'
import { findPeaks, patternOf, PEAK_REACH_SYMBOLS, type SyncWord } from '../sync-word'
import { DE_EMPHASIS_HZ, EDGE_SYMBOLS, type AudioSource } from './audio-integral'

const HOPS_PER_SYMBOL = 2
/** Against 32 symbols, white noise passes once in 3000 tries. */
const LEAST_CORRELATION = 0.6
/** De-emphasis makes each symbol's mean at least this much like that half a symbol on. Hiss has 0.5. */
const LEAST_SMOOTHNESS = 0.62
/** What the kernel may read and write beyond the values that it is asked for. */
const SPARE_HOPS = 8
const FLOAT_BYTES = 4

export class CoarseSearch {
  private readonly scores = new ReusedBuffer()
  private readonly offsets: Int32Array[]

  constructor(
    private readonly source: AudioSource,
    private readonly words: readonly SyncWord[],
  ) {
    this.offsets = words.map((word) =>
      patternOf(word).places.map((place) => place * HOPS_PER_SYMBOL * FLOAT_BYTES),
    )
  }

  /** The places that are worth a closer look. */
  find(from: number, to: number): Sync[] {
    const roughs = this.words.map((word) => nominalSync(word, from, this.source.rateHz))
    const reaches = roughs.map(
      ({ word, samplesPerSymbol }) =>
        (word.levels.length + 2 * PEAK_REACH_SYMBOLS) * samplesPerSymbol,
    )
    const reach = Math.max(...reaches)
    const first = Math.floor(from - reach / 8)
    const audio = this.source.excerpt(first, Math.ceil(to + reach))
    kernel.begin()
    const sumsAt = kernel.put(audio)
    kernel.run.integrate(sumsAt, audio.length)
    // A sum is complete half a sample after its last sample.
    const integral = { sumsAt, origin: first + 0.5 }
    return roughs.flatMap((rough, index) => this.findWord(rough, to, integral, this.offsets[index]))
  }

  private findWord(
    rough: Sync,
    to: number,
    { sumsAt, origin }: { sumsAt: number; origin: number },
    offsets: Int32Array,
  ): Sync[] {
    const { word, start, samplesPerSymbol } = rough
    const hopSamples = samplesPerSymbol / HOPS_PER_SYMBOL
    const count = Math.ceil((to - start) / hopSamples)
    const scores = this.scores.take(count + PEAK_REACH_SYMBOLS * HOPS_PER_SYMBOL)
    const hopCount = scores.length + word.levels.length * HOPS_PER_SYMBOL + SPARE_HOPS
    const symbolsAt = kernel.reserve((hopCount + SPARE_HOPS) * FLOAT_BYTES)
    const scoresAt = kernel.reserve((scores.length + SPARE_HOPS) * FLOAT_BYTES)
    const offsetsAt = kernel.put(offsets)
    const weightsAt = kernel.put(patternOf(word).weights)
    const edge = EDGE_SYMBOLS * samplesPerSymbol
    const tauSamples = this.source.rateHz / (2 * Math.PI * DE_EMPHASIS_HZ)

    const { run } = kernel
    const found: Sync[] = []
    for (const deEmphasised of [false, true]) {
      const emphasis = deEmphasised ? tauSamples / (2 * edge) : 0
      run.dumpSymbols(sumsAt, start - origin, hopSamples, hopCount, edge, emphasis, symbolsAt)
      const best = run.correlate(
        symbolsAt,
        scores.length,
        offsetsAt,
        weightsAt,
        offsets.length,
        scoresAt,
      )
      if (best > LEAST_CORRELATION) {
        kernel.take(scoresAt, scores)
        const rules = { count, least: LEAST_CORRELATION, hopsPerSymbol: HOPS_PER_SYMBOL }
        for (const hop of findPeaks(scores, rules)) {
          found.push({ ...rough, start: start + hop * hopSamples, deEmphasised })
        }
      }
      if (!(run.smoothness(symbolsAt, hopCount) > LEAST_SMOOTHNESS)) break
    }
    return found
  }
}
