// Frame synchronisation in audio, by the correlation coefficient of the symbols' means with the
// sync word. That is blind to gain and offset, and its sign is the polarity.
import { byStart, HOPS_PER_SYMBOL, type Match, type Sync } from '../modem'
import { patternOf, type SyncWord } from '../sync-word'
import { AudioIntegral, type AudioSource } from './audio-integral'
import { CoarseSearch } from './coarse-search'

/** Against 32 symbols, white noise passes `found` once in a million tries. */
const LEAST_CORRELATION = { found: 0.75, clear: 0.92, withPostcursor: 0.9 }
const REACH_HOPS = 5

export class AudioSearch {
  private readonly integral: AudioIntegral
  private readonly coarse: CoarseSearch

  constructor(source: AudioSource, words: readonly SyncWord[]) {
    this.integral = new AudioIntegral(source)
    this.coarse = new CoarseSearch(source, words)
  }

  /** Each place is examined only when it is asked for, and not at all if it is needless by then. */
  *find(from: number, to: number, isNeedless: (rough: Sync) => boolean): Iterable<Sync> {
    const found: Sync[] = []
    for (const rough of this.coarse.find(from, to).sort(byStart)) {
      const sync = isNeedless(rough) ? undefined : this.accept(rough)
      if (!sync || found.some((earlier) => isRepeat(sync, earlier))) continue
      found.push(sync)
      yield sync
    }
  }

  /** The best match, of the expected polarity, within a symbol of where it is expected. */
  locate(expected: Sync): Match {
    const { word, deviation } = expected
    this.loadAround(expected)
    return this.peak(expected, (means, hop) => {
      return Math.sign(deviation) * patternOf(word).fit(means, hop, HOPS_PER_SYMBOL).correlation
    })
  }

  private loadAround({ start, samplesPerSymbol, word }: Sync): void {
    const end = start + word.levels.length * samplesPerSymbol
    this.integral.load(start - 3 * samplesPerSymbol, end + 3 * samplesPerSymbol)
  }

  /** Audio that is flat also matches when emphasised, and is better read as it is. */
  private accept(rough: Sync): Sync | undefined {
    this.loadAround(rough)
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
    const scores: number[] = []
    for (let hop = 0; hop <= 2 * REACH_HOPS; hop++) scores.push(score(means, hop))
    const correlation = Math.max(...scores.slice(1, -1))
    const hop = Math.max(1, scores.indexOf(correlation, 1))
    const [before, after] = [scores[hop - 1], scores[hop + 1]]
    const vertex = (before - after) / (2 * (before - 2 * correlation + after)) || 0
    const start = first + (hop + Math.max(-1, Math.min(1, vertex))) * hopSamples
    const deviation = patternOf(rough.word).fit(means, hop, HOPS_PER_SYMBOL).gain < 0 ? -1 : 1
    return { sync: { ...rough, start, deviation }, correlation }
  }
}

function isRepeat(sync: Sync, { word, start, deEmphasised }: Sync): boolean {
  const isSame = word === sync.word && deEmphasised === sync.deEmphasised
  return isSame && Math.abs(start - sync.start) < sync.samplesPerSymbol / 2
}
