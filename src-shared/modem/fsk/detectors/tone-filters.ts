// The matched filters of the coherent case: for each level, the mean pulse between unknown neighbours,
// as the premodulation filter bends it.
import { toneFiltersKernel } from '../../../dsp/kernels/generated/tone-filters'
import { ReusedBuffer } from '../../../dsp/reused-buffer'
import { padded } from '../history'
import {
  amplitudeOf,
  COHERENT_SYMBOL_RATE_HZ,
  LEVELS,
  SAMPLES_PER_SYMBOL,
  type ToneTuning,
} from './detector'

/** A symbol's outputs are four real parts, one for each level, and then four imaginary parts. */
export const TONE_VALUES = 2 * LEVELS
/** Templates for this many positions between two samples. */
const PHASES = 4
/** The premodulation filter is close to a Gaussian of this width, in symbols. */
const SMOOTHING = 0.106

/** The time of each template tap, in symbols from the symbol's start. */
const TAP_TIMES = Array.from({ length: PHASES * SAMPLES_PER_SYMBOL }, (_, index) => {
  const phase = Math.floor(index / SAMPLES_PER_SYMBOL)
  return ((index % SAMPLES_PER_SYMBOL) + (phase + 0.5) / PHASES) / SAMPLES_PER_SYMBOL
})

/** How far smoothing bends the phase near a step in amplitude of 1, in radians. */
function bendAt(distance: number): number {
  const step = SMOOTHING / 10
  let area = 0
  for (let time = distance + step / 2; time < 6 * SMOOTHING; time += step) {
    area += (time - distance) * Math.exp(-0.5 * (time / SMOOTHING) ** 2) * step
  }
  return (Math.PI * area) / (SMOOTHING * Math.sqrt(2 * Math.PI))
}

/** What is left of a phasor that each of the four possible neighbours bends its own way. */
const meanOverNeighbours = (bend: number) => (Math.cos(bend) + Math.cos(3 * bend)) / 2

/** For each tap: its weight, and its phase for an amplitude of 1. */
const PULSE = TAP_TIMES.map((time) => ({
  weight: meanOverNeighbours(bendAt(time)) * meanOverNeighbours(bendAt(1 - time)),
  phase: Math.PI * time + bendAt(time) - bendAt(1 - time),
}))

/** A filter for each level. The angle of an output is the carrier's phase at the symbol's start. */
export class ToneFilters {
  private readonly templates = new Float32Array(TAP_TIMES.length * TONE_VALUES)
  private readonly padding = new ReusedBuffer()
  private readonly output = new ReusedBuffer()

  tune({ carrierHz, deviation }: ToneTuning): void {
    const carrierTurn = (2 * Math.PI * carrierHz) / COHERENT_SYMBOL_RATE_HZ
    PULSE.forEach(({ weight, phase }, tap) => {
      for (let level = 0; level < LEVELS; level++) {
        const angle = carrierTurn * TAP_TIMES[tap] + amplitudeOf(level) * deviation * phase
        const at = tap * TONE_VALUES + level
        this.templates[at] = (weight * Math.cos(angle)) / SAMPLES_PER_SYMBOL
        this.templates[at + LEVELS] = (weight * Math.sin(angle)) / SAMPLES_PER_SYMBOL
      }
    })
  }

  /** The result is valid until the next call. */
  correlate(iq: Float32Array, starts: Float64Array): Float32Array {
    const output = this.output.take(starts.length * TONE_VALUES)
    if (starts.length === 0) return output
    const first = Math.floor(starts[0])
    const end = Math.ceil(starts[starts.length - 1]) + SAMPLES_PER_SYMBOL
    const kernel = toneFiltersKernel
    kernel.begin()
    const samplesAt = kernel.put(padded(iq, 2 * first, 2 * end, this.padding))
    const startsAt = kernel.put(starts)
    const templatesAt = kernel.put(this.templates)
    const outputAt = kernel.reserve(output.byteLength)
    kernel.run.correlate(samplesAt, first, startsAt, starts.length, templatesAt, PHASES, outputAt)
    kernel.take(outputAt, output)
    return output
  }
}

export function toneEnergy(tones: Float32Array, symbol: number, level: number): number {
  const at = symbol * TONE_VALUES + level
  return tones[at] * tones[at] + tones[at + LEVELS] * tones[at + LEVELS]
}

/** Decides without the carrier's phase. */
export function strongestLevel(tones: Float32Array, symbol: number): number {
  const first = toneEnergy(tones, symbol, 0)
  const second = toneEnergy(tones, symbol, 1)
  const third = toneEnergy(tones, symbol, 2)
  const fourth = toneEnergy(tones, symbol, 3)
  const lower = Number(second > first)
  const upper = 2 + Number(fourth > third)
  return lower + (upper - lower) * Number(Math.max(third, fourth) > Math.max(first, second))
}
