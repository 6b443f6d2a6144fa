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
/** The kernel works in whole vectors and blocks, and so beyond the values that it is asked for. */
const SPARE_HOPS = 8
const SPARE_BYTES = 256
const FLOAT_BYTES = 4

export class CoarseSearch {
  private readonly scores = new ReusedBuffer()

  constructor(
    private readonly source: AudioSource,
    private readonly words: readonly SyncWord[],
  ) {}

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
    return roughs.flatMap((rough) => this.findWord(rough, to, integral))
  }

  private findWord(
    rough: Sync,
    to: number,
    { sumsAt, origin }: { sumsAt: number; origin: number },
  ): Sync[] {
    const { word, start, samplesPerSymbol } = rough
    const hopSamples = samplesPerSymbol / HOPS_PER_SYMBOL
    const count = Math.ceil((to - start) / hopSamples)
    const scores = this.scores.take(count + PEAK_REACH_SYMBOLS * HOPS_PER_SYMBOL)
    const hopCount = scores.length + word.levels.length * HOPS_PER_SYMBOL + SPARE_HOPS
    const reserveSeries = () => kernel.reserve(hopCount * FLOAT_BYTES + SPARE_BYTES)
    const hopSumsAt = reserveSeries()
    const symbolsAt = reserveSeries()
    const squaresAt = reserveSeries()
    const scoresAt = reserveSeries()
    const wordSumsAt = reserveSeries()
    const wordSquaresAt = reserveSeries()
    const { steps, knownSteps, places } = patternOf(word)
    const stepsAt = kernel.put(steps)
    const knownAt = kernel.put(knownSteps)
    const edge = EDGE_SYMBOLS * samplesPerSymbol
    const tauSamples = this.source.rateHz / (2 * Math.PI * DE_EMPHASIS_HZ)

    const { run } = kernel
    const found: Sync[] = []
    for (const deEmphasised of [false, true]) {
      const emphasis = deEmphasised ? tauSamples / (2 * edge) : 0
      run.sampleSums(
        sumsAt,
        start - origin,
        hopSamples,
        hopCount + SPARE_HOPS,
        edge,
        emphasis,
        hopSumsAt,
      )
      run.dumpSymbols(hopSumsAt, hopCount, symbolsAt, squaresAt)
      run.weigh(hopSumsAt, scores.length, stepsAt, steps.length / 2, scoresAt)
      run.weigh(hopSumsAt, scores.length, knownAt, knownSteps.length / 2, wordSumsAt)
      run.weigh(squaresAt, scores.length, knownAt, knownSteps.length / 2, wordSquaresAt)
      const best = run.normalise(
        scoresAt,
        scores.length,
        wordSumsAt,
        wordSquaresAt,
        squaresAt,
        places.length,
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
