import { ReusedBuffer } from '../../../dsp/reused-buffer'
import { amplitudeOf, COHERENT_SYMBOL_RATE_HZ, LEVELS, type ToneTuning } from './detector'
import { TONE_VALUES } from './tone-filters'

/** The phasor by which each level moves the phase in one symbol, laid out like a symbol's tones. */
export function fillAdvances({ carrierHz, deviation }: ToneTuning, advances: Float32Array): void {
  for (let level = 0; level < LEVELS; level++) {
    const angle =
      Math.PI * ((2 * carrierHz) / COHERENT_SYMBOL_RATE_HZ + amplitudeOf(level) * deviation)
    advances[level] = Math.cos(angle)
    advances[level + LEVELS] = Math.sin(angle)
  }
}

/**
 * The phase runs on from one symbol into the next, so any step seen there is an error of tuning.
 * Between amplitudes a and b its angle is 2π·(carrier error / symbol rate)
 * + π·(deviation error)·(a + b) / 2 + π·deviation·(lateness in symbols)·(b − a).
 */
export class PhaseSteps {
  private readonly advances = new Float32Array(TONE_VALUES)
  private readonly output = new ReusedBuffer()

  /** A phasor for each symbol but the last. The result is valid until the next call. */
  measure(tones: Float32Array, levels: Uint8Array, tuning: ToneTuning): Float32Array {
    const { advances } = this
    fillAdvances(tuning, advances)
    const count = Math.max(0, tones.length / TONE_VALUES - 1)
    const steps = this.output.take(2 * count)
    for (let symbol = 0; symbol < count; symbol++) {
      const level = levels[symbol]
      const here = symbol * TONE_VALUES + level
      const next = (symbol + 1) * TONE_VALUES + levels[symbol + 1]
      const cos = advances[level]
      const sin = advances[level + LEVELS]
      const endReal = tones[here] * cos - tones[here + LEVELS] * sin
      const endImaginary = tones[here] * sin + tones[here + LEVELS] * cos
      steps[2 * symbol] = tones[next] * endReal + tones[next + LEVELS] * endImaginary
      steps[2 * symbol + 1] = tones[next + LEVELS] * endReal - tones[next] * endImaginary
    }
    return steps
  }
}
