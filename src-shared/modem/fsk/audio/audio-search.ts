// Frame synchronisation in audio, by the correlation coefficient of the symbols' means with the
// sync word. That is blind to gain and offset, and its sign is the polarity.
import { syncSearchKernel as kernel } from '../../../dsp/kernels/generated/sync-search'
import { ReusedBuffer } from '../../../dsp/reused-buffer'
import { byStart, HOPS_PER_SYMBOL, nominalSync, type Match, type Sync } from '../modem'
import { findPeaks, patternOf, PEAK_REACH_SYMBOLS, type SyncWord } from '../sync-word'
import { AudioIntegral, type AudioSource } from './audio-integral'

/** A coarse pass finds what is worth a closer look. */
const COARSE_HOPS_PER_SYMBOL = 2
/** Against 32 symbols, white noise passes `coarse` once in 3000 tries and `found` once in a million. */
const LEAST_CORRELATION = { coarse: 0.6, found: 0.75, clear: 0.92, withPostcursor: 0.9 }
/** De-emphasis makes each symbol's mean at least this much like that half a symbol on. Hiss has 0.5. */
const LEAST_SMOOTHNESS = 0.62
const REACH_HOPS = 5
const VECTOR_LANES = 4

export class AudioSearch {
  private readonly integral: AudioIntegral
  private readonly scores = new ReusedBuffer()

  constructor(private readonly source: AudioSource) {
    this.integral = new AudioIntegral(source)
  }

  find(words: readonly SyncWord[], from: number, to: number): Sync[] {
    const roughs = words.map((word) => nominalSync(word, from, this.source.rateHz))
    const reach = Math.max(
      ...roughs.map(
        ({ word, samplesPerSymbol }) =>
          (word.levels.length + 2 * PEAK_REACH_SYMBOLS) * samplesPerSymbol,
      ),
    )
    this.integral.load(from - reach / 8, to + reach)
    const found = roughs
      .flatMap((rough) => this.findCoarsely(rough, to))
      .flatMap((rough) => this.accept(rough) ?? [])
    const isRepeat = (sync: Sync, index: number) =>
      found.slice(0, index).some(({ word, start, deEmphasised }) => {
        const isSame = word === sync.word && deEmphasised === sync.deEmphasised
        return isSame && Math.abs(start - sync.start) < sync.samplesPerSymbol / 2
      })
    return found.filter((sync, index) => !isRepeat(sync, index)).sort(byStart)
  }

  /** The best match, of the expected polarity, within a symbol of where it is expected. */
  locate(expected: Sync): Match {
    const { start, samplesPerSymbol, word, deviation } = expected
    const end = start + word.levels.length * samplesPerSymbol
    this.integral.load(start - 3 * samplesPerSymbol, end + 3 * samplesPerSymbol)
    return this.peak(expected, (means, hop) => {
      return Math.sign(deviation) * patternOf(word).fit(means, hop, HOPS_PER_SYMBOL).correlation
    })
  }

  private findCoarsely(rough: Sync, to: number): Sync[] {
    const hopsPerSymbol = COARSE_HOPS_PER_SYMBOL
    const hopSamples = rough.samplesPerSymbol / hopsPerSymbol
    const count = Math.ceil((to - rough.start) / hopSamples)
    const scores = this.scores.take(count + PEAK_REACH_SYMBOLS * hopsPerSymbol)
    const hopCount = scores.length + rough.word.levels.length * hopsPerSymbol + VECTOR_LANES
    const hops = { first: rough.start, hopSamples, hopCount }
    const { places, weights } = patternOf(rough.word)
    const found: Sync[] = []
    for (const deEmphasised of [false, true]) {
      const means = this.integral.symbolMeans(
        hops,
        hopsPerSymbol,
        deEmphasised ? 'emphasised' : 'plain',
      )
      kernel.begin()
      const meansAt = kernel.put(means)
      const scoresAt = kernel.reserve(scores.byteLength)
      const pattern = [kernel.put(places), kernel.put(weights), places.length] as const
      kernel.run.correlateAudio(meansAt, scores.length, hopsPerSymbol, ...pattern, scoresAt)
      kernel.take(scoresAt, scores)
      for (const hop of findPeaks(scores, {
        count,
        least: LEAST_CORRELATION.coarse,
        hopsPerSymbol,
      })) {
        found.push({ ...rough, start: rough.start + hop * hopSamples, deEmphasised })
      }
      if (!(kernel.run.smoothness(meansAt, hopCount) > LEAST_SMOOTHNESS)) break
    }
    return found
  }

  /** Audio that is flat also matches when emphasised, and is better read as it is. */
  private accept(rough: Sync): Sync | undefined {
    const pattern = patternOf(rough.word)
    const fit = (means: Float32Array, hop: number) =>
      Math.abs(pattern.fit(means, hop, HOPS_PER_SYMBOL).correlation)
    const flat = { ...rough, deEmphasised: false }
    let best = this.peak(flat, fit)
    if (rough.deEmphasised) {
      const emphasised = this.peak(rough, fit)
      const { found, clear } = LEAST_CORRELATION
      const isNeeded = best.correlation < (emphasised.correlation > clear ? clear : found)
      if (isNeeded && emphasised.correlation > best.correlation) best = emphasised
    }
    if (best.correlation >= LEAST_CORRELATION.found) return best.sync
    const { sync, correlation } = this.peak(flat, (means, hop) =>
      pattern.fitWithPostcursor(means, hop, HOPS_PER_SYMBOL),
    )
    return correlation >= LEAST_CORRELATION.withPostcursor ? sync : undefined
  }

  private peak(rough: Sync, score: (means: Float32Array, hop: number) => number): Match {
    const hopSamples = rough.samplesPerSymbol / HOPS_PER_SYMBOL
    const first = rough.start - REACH_HOPS * hopSamples
    const hopCount = 2 * REACH_HOPS + rough.word.levels.length * HOPS_PER_SYMBOL
    const hops = { first, hopSamples, hopCount }
    const means = this.integral.symbolMeans(
      hops,
      HOPS_PER_SYMBOL,
      rough.deEmphasised ? 'emphasised' : 'soft',
    )
    const scores = Array.from({ length: 2 * REACH_HOPS + 1 }, (_, hop) => score(means, hop))
    const correlation = Math.max(...scores.slice(1, -1))
    const hop = Math.max(1, scores.indexOf(correlation, 1))
    const [before, after] = [scores[hop - 1], scores[hop + 1]]
    const vertex = (before - after) / (2 * (before - 2 * correlation + after)) || 0
    const start = first + (hop + Math.max(-1, Math.min(1, vertex))) * hopSamples
    const deviation = patternOf(rough.word).fit(means, hop, HOPS_PER_SYMBOL).gain < 0 ? -1 : 1
    return { sync: { ...rough, start, deviation }, correlation }
  }
}
