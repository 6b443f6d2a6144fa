// Frame synchronisation for a sync word on the outer levels. Sixteen filters half a symbol rate apart
// give eight carriers; at each, the upper tone's energy less the lower's is correlated with the word.
import { syncSearchKernel } from '../../../dsp/kernels/generated/sync-search'
import { ReusedBuffer } from '../../../dsp/reused-buffer'
import { HERTZ_PER_AMPLITUDE, SAMPLES_PER_SYMBOL } from '../detectors/detector'
import type { History } from '../history'
import { HOPS_PER_SYMBOL, type Sync } from '../modem'
import { findPeaks, PEAK_REACH_SYMBOLS, type SyncWord } from '../sync-word'

const HOP_SAMPLES = SAMPLES_PER_SYMBOL / HOPS_PER_SYMBOL
const BINS = 16
/** In half symbol rates. A carrier lies three bins above its lowest tone. */
const LOWEST_BIN = -7
const LOWEST_CARRIER_BIN = LOWEST_BIN + 3
const TABLE_ROWS = 2 * SAMPLES_PER_SYMBOL
const ROW_BYTES = 2 * BINS * Float32Array.BYTES_PER_ELEMENT
/** At an Eb/N0 of 4 dB the true sync scores about 0.75 and has a share of 0.45. */
const LEAST_SCORE = 0.58
const LEAST_SHARE = 0.24
/** The search squares energies, which must not overflow even for 32-bit samples. */
const TABLE_GAIN = 2 ** -8

const TABLE = new Float32Array(TABLE_ROWS * 2 * BINS).map((_, index) => {
  const row = Math.floor(index / (2 * BINS))
  const angle = (2 * Math.PI * row * (LOWEST_BIN + (index % BINS))) / TABLE_ROWS
  return TABLE_GAIN * (index % (2 * BINS) < BINS ? Math.cos(angle) : Math.sin(angle))
})

/** Finds syncs by the energy of the outer tones: to an eighth of a symbol, and to 800 Hz. */
export class CoherentSearch {
  private readonly scores = new ReusedBuffer()
  private readonly offsets = new ReusedBuffer()
  private readonly pattern: Float32Array

  constructor(
    private readonly history: History,
    private readonly word: SyncWord,
  ) {
    this.pattern = Float32Array.from(word.levels, (level) => (level === 0 ? -1 : 1))
  }

  find(from: number, to: number): Sync[] {
    const { history, pattern, word } = this
    const count = Math.ceil((to - from) / HOP_SAMPLES)
    const scores = this.scores.take(count + PEAK_REACH_SYMBOLS * HOPS_PER_SYMBOL)
    const offsets = this.offsets.take(scores.length)
    const hops = scores.length + pattern.length * HOPS_PER_SYMBOL

    const kernel = syncSearchKernel
    kernel.begin()
    const samplesAt = kernel.put(history.view(from, from + (hops + HOPS_PER_SYMBOL) * HOP_SAMPLES))
    const tableAt = kernel.put(TABLE)
    const patternAt = kernel.put(pattern)
    const scratchAt = kernel.reserve(HOPS_PER_SYMBOL * ROW_BYTES)
    const tonesAt = kernel.reserve((hops * ROW_BYTES) / 2)
    const scoresAt = kernel.reserve(scores.byteLength)
    const offsetsAt = kernel.reserve(offsets.byteLength)
    kernel.run.measureTones(samplesAt, hops, tableAt, scratchAt, tonesAt)
    kernel.run.correlateTones(
      tonesAt,
      scores.length,
      patternAt,
      pattern.length,
      LEAST_SCORE,
      LEAST_SHARE,
      scoresAt,
      offsetsAt,
    )
    kernel.take(scoresAt, scores)
    kernel.take(offsetsAt, offsets)

    return findPeaks(scores, { count, least: LEAST_SCORE, hopsPerSymbol: HOPS_PER_SYMBOL }).map(
      (hop) => ({
        word,
        start: from + hop * HOP_SAMPLES,
        samplesPerSymbol: SAMPLES_PER_SYMBOL,
        carrierHz: (LOWEST_CARRIER_BIN + offsets[hop]) * HERTZ_PER_AMPLITUDE,
        deviation: Math.sign(scores[hop]),
      }),
    )
  }
}
