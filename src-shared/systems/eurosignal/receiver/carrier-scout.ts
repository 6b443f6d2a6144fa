import { dbToPower } from '../../../dsp/decibels'
import type { SignalFormat } from '../../../dsp/signal'
import { SpectrumAnalyser } from '../../../dsp/spectrum-analyser'

/** Narrow bins lift a weak carrier out of the noise. Wide I/Q has wider ones, to save work. */
const BIN_RANGE_HZ = { least: 75, most: 300 }
const AFFORDABLE_BINS = 8192
const MOST_AVERAGES = 24
/** A bin belongs to a signal from this far above the noise, and this close to the strongest. */
const LEAST_RATIO = 3
const DYNAMIC_RANGE = 1e-5
/** The half-width of the widest signal, and of the band that it claims. */
const SIGNAL_HZ = 11_000
const MOST_SIGNALS = 8

/** Finds the signals in I/Q whose centre says nothing about where the channels are. */
export class CarrierScout {
  private readonly analyser: SpectrumAnalyser

  constructor(format: SignalFormat) {
    const { least, most } = BIN_RANGE_HZ
    const binHz = Math.min(Math.max(format.rateHz / AFFORDABLE_BINS, least), most)
    const size = 2 ** Math.round(Math.log2(format.rateHz / binHz))
    this.analyser = new SpectrumAnalyser(format, size)
  }

  /** The middle of each signal as an offset from the centre, strongest first. */
  find(samples: Float32Array): number[] {
    const length = 2 * this.analyser.size
    const stride = Math.max(length, 2 * Math.floor(samples.length / 2 / MOST_AVERAGES))
    for (let at = 0; at + length <= samples.length; at += stride) {
      this.analyser.add(samples.subarray(at, at + length))
    }
    const { levelsDb, firstHz, binHz } = this.analyser.take()
    const powers = Array.from(levelsDb, dbToPower)
    const noise = dbToPower(levelsDb.sort()[levelsDb.length >> 1])
    // The middle three bins may be an SDR's DC spike.
    powers.fill(0, powers.length / 2 - 1, powers.length / 2 + 2)
    const strongest = () =>
      powers.reduce((best, power, bin) => (power > powers[best] ? bin : best), 0)
    const threshold = Math.max(LEAST_RATIO * noise, DYNAMIC_RANGE * powers[strongest()])
    const reach = Math.round(SIGNAL_HZ / binHz)

    const offsetsHz: number[] = []
    for (let peak = strongest(); powers[peak] > threshold; peak = strongest()) {
      let total = 0
      let moment = 0
      const last = Math.min(peak + reach, powers.length - 1)
      for (let bin = Math.max(peak - reach, 0); bin <= last; bin++) {
        if (powers[bin] > threshold) {
          total += powers[bin]
          moment += powers[bin] * bin
        }
        powers[bin] = 0
      }
      if (offsetsHz.push(Math.round(firstHz + (binHz * moment) / total)) === MOST_SIGNALS) break
    }
    return offsetsHz
  }
}
