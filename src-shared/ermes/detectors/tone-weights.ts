import { ReusedBuffer } from '../../dsp/reused-buffer'
import { LEVELS } from './detector'
import { movingMean } from './series'
import { TONE_VALUES, toneEnergy } from './tone-filters'

/** 13 ms in all: short against fading at the speed of a car. */
const REACH_SYMBOLS = 20
const NOISE_REACH_SYMBOLS = 300
/** A short estimate of the noise scatters, so it counts only where it stands out, as in a burst. */
const BURST_MARGIN = 0.7
/** No symbol is believed beyond this Es/N0, which its neighbours' leakage would not allow anyway. */
const MOST_SNR = 100

/**
 * Scales filter outputs by twice the amplitude over the noise, both as they are at the time, which
 * makes them log-likelihoods. Needs no decisions: with S in one filter and noise N in all four,
 * the energies add up to T = S + 4N, and their products in pairs to 3TN − 6N².
 */
export class ToneWeights {
  private readonly totals = new ReusedBuffer()
  private readonly products = new ReusedBuffer()
  private readonly meanTotals = new ReusedBuffer()
  private readonly meanProducts = new ReusedBuffer()
  private readonly noises = new ReusedBuffer()
  private readonly meanNoises = new ReusedBuffer()

  applyInPlace(tones: Float32Array): void {
    const count = tones.length / TONE_VALUES
    const totals = this.totals.take(count)
    const products = this.products.take(count)
    const scale = 1 / meanEnergy(tones)
    for (let symbol = 0; symbol < count; symbol++) {
      let total = 0
      let product = 0
      for (let level = 0; level < LEVELS; level++) {
        const energy = scale * toneEnergy(tones, symbol, level)
        product += total * energy
        total += energy
      }
      totals[symbol] = total
      products[symbol] = product
    }

    const meanTotals = movingMean(totals, REACH_SYMBOLS, this.meanTotals.take(count))
    const meanProducts = movingMean(products, REACH_SYMBOLS, this.meanProducts.take(count))
    const noises = this.noises.take(count)
    for (let symbol = 0; symbol < count; symbol++) {
      const total = meanTotals[symbol]
      const root = Math.sqrt(Math.max(0, 9 * total * total - 24 * meanProducts[symbol]))
      noises[symbol] = (3 * total - root) / 12
    }

    const meanNoises = movingMean(noises, NOISE_REACH_SYMBOLS, this.meanNoises.take(count))
    for (let symbol = 0; symbol < count; symbol++) {
      const total = meanTotals[symbol]
      // Next to a much stronger stretch, the long mean is that stretch's leakage.
      const usual = Math.min(meanNoises[symbol], noises[symbol] / BURST_MARGIN ** 2)
      const noise = Math.max(usual, BURST_MARGIN * noises[symbol], total / MOST_SNR, 1e-12)
      const weight = (2 * Math.sqrt(scale * Math.max(0, total - LEVELS * noise))) / noise
      const at = symbol * TONE_VALUES
      for (let value = 0; value < TONE_VALUES; value++) tones[at + value] *= weight
    }
  }
}

function meanEnergy(tones: Float32Array): number {
  let sum = 0
  for (let at = 0; at < tones.length; at++) sum += tones[at] * tones[at]
  return sum / tones.length + 1e-60
}
