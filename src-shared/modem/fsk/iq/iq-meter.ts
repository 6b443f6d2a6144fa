import { powerToDb } from '../../../dsp/decibels'
import { LEVELS, type SymbolTrack } from '../detectors/detector'
import { ToneFilters, toneEnergy } from '../detectors/tone-filters'
import type { SignalQuality } from '../modem'

const MOST_SYMBOLS = 400
const BITS_PER_SYMBOL = 2
/** The filters leak a little into each other, so no higher Eb/N0 can be told apart. */
const MOST_SNR = 1e4

/** A symbol between its equals is a pure tone: what the other three filters hear then is noise. */
export class IqMeter {
  private readonly filters = new ToneFilters('plain')
  private readonly starts = new Float64Array(MOST_SYMBOLS)
  private readonly levels = new Uint8Array(MOST_SYMBOLS)

  measure(iq: Float32Array, track: SymbolTrack, levels: Uint8Array): SignalQuality {
    let count = 0
    for (let n = 1; n + 1 < levels.length && count < MOST_SYMBOLS; n++) {
      if (levels[n - 1] !== levels[n] || levels[n + 1] !== levels[n]) continue
      this.starts[count] = track.starts[n]
      this.levels[count++] = levels[n]
    }
    this.filters.tune(track)
    const tones = this.filters.correlate(iq, this.starts.subarray(0, count))
    let own = 0
    let noise = 0
    for (let n = 0; n < count; n++) {
      for (let level = 0; level < LEVELS; level++) {
        const energy = toneEnergy(tones, n, level) / count
        if (level === this.levels[n]) own += energy
        else noise += energy / (LEVELS - 1)
      }
    }
    const signal = own - noise
    const snr = Math.min(MOST_SNR, signal / noise / BITS_PER_SYMBOL)
    return { levelDb: powerToDb(signal), snrDb: powerToDb(snr) }
  }
}
