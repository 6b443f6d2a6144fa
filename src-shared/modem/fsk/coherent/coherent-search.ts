import { syncSearchKernel } from '../../../dsp/kernels/generated/sync-search'
import { ReusedBuffer } from '../../../dsp/reused-buffer'
import { HERTZ_PER_AMPLITUDE, SAMPLES_PER_SYMBOL } from '../detectors/detector'
import type { History } from '../history'
import { findPeaks, HOPS_PER_SYMBOL, PEAK_REACH_HOPS, SYNC_LEVELS, type Sync } from '../modem'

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

const PATTERN = Float32Array.from(SYNC_LEVELS, (level) => (level === 0 ? -1 : 1))
const TABLE = new Float32Array(TABLE_ROWS * 2 * BINS).map((_, index) => {
  const row = Math.floor(index / (2 * BINS))
  const angle = (2 * Math.PI * row * (LOWEST_BIN + (index % BINS))) / TABLE_ROWS
  return TABLE_GAIN * (index % (2 * BINS) < BINS ? Math.cos(angle) : Math.sin(angle))
})

/** Finds syncs by the energy of the outer tones: to an eighth of a symbol, and to 800 Hz. */
export class IqSearch {
  private readonly scores = new ReusedBuffer()
  private readonly offsets = new ReusedBuffer()

  find(history: History, from: number, to: number): Sync[] {
    const count = Math.ceil((to - from) / HOP_SAMPLES)
    const scores = this.scores.take(count + PEAK_REACH_HOPS)
    const offsets = this.offsets.take(scores.length)
    const hops = scores.length + PATTERN.length * HOPS_PER_SYMBOL

    const kernel = syncSearchKernel
    kernel.begin()
    const samplesAt = kernel.put(history.view(from, from + (hops + HOPS_PER_SYMBOL) * HOP_SAMPLES))
    const tableAt = kernel.put(TABLE)
    const patternAt = kernel.put(PATTERN)
    const scratchAt = kernel.reserve(HOPS_PER_SYMBOL * ROW_BYTES)
    const tonesAt = kernel.reserve((hops * ROW_BYTES) / 2)
    const scoresAt = kernel.reserve(scores.byteLength)
    const offsetsAt = kernel.reserve(offsets.byteLength)
    kernel.run.measureTones(samplesAt, hops, tableAt, scratchAt, tonesAt)
    kernel.run.correlateTones(
      tonesAt,
      scores.length,
      patternAt,
      PATTERN.length,
      LEAST_SCORE,
      LEAST_SHARE,
      scoresAt,
      offsetsAt,
    )
    kernel.take(scoresAt, scores)
    kernel.take(offsetsAt, offsets)

    return findPeaks(scores, count, LEAST_SCORE).map((hop) => ({
      start: from + hop * HOP_SAMPLES,
      samplesPerSymbol: SAMPLES_PER_SYMBOL,
      carrierHz: (LOWEST_CARRIER_BIN + offsets[hop]) * HERTZ_PER_AMPLITUDE,
      deviation: Math.sign(scores[hop]),
    }))
  }
}
