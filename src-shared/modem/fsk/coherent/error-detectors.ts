// The frequency, timing and deviation error detectors of the coherent case. The phase is continuous, so
// a step in it between symbols of the amplitudes a and b is made of errors:
//   θ = 2π·Δf·T + π·deviation·(b − a)·(timing error) + π·(a + b)/2·(deviation error).
// The mean step gives Δf, and regressions of what is left give the other two.
import { amplitudeOf, COHERENT_SYMBOL_RATE_HZ, type ToneTuning } from '../detectors/detector'
import { PhaseSteps } from '../detectors/phase-steps'
import { strongestLevel, TONE_VALUES, toneEnergy } from '../detectors/tone-filters'

export const HERTZ_PER_RADIAN = COHERENT_SYMBOL_RATE_HZ / (2 * Math.PI)
/** The shaping filter lets each symbol pull its neighbours' phase by this much per amplitude. */
const NEIGHBOUR_PULL_RAD = 0.0088
/**
 * A step's variance in rad² at the coherence c is `floor + noise·(1 − c) / c²`. The floor stands for
 * the neighbours' leakage; the second term is an empirical one for white noise and wrong decisions.
 */
const STEP_VARIANCE = { floor: 0.02, noise: 0.3 }
/** Keeps the coherence of pure zeros at 0. */
const SILENCE = 1e-60

/** A least-squares slope. Its variance is that of one step over `weight`. */
interface Slope {
  value: number
  weight: number
}

/** What the phase steps of a segment of symbols say. Errors are true less assumed values. */
export interface SegmentErrors {
  /** The share of the four filters' energy that runs on in phase: 0 for noise, up to 1. */
  coherence: number
  /** The energy of the symbols on the weaker side of the carrier over that on the stronger. */
  balance: number
  /** Ranks timings and tunings against each other. */
  fit: number
  /** Of one step, in rad². */
  variance: number
  carrierErrorHz: number
  /** How late the clock is, in symbols. */
  timingError: Slope
  deviationError: Slope
}

export class ErrorDetectors {
  private readonly steps = new PhaseSteps()
  private levels = new Uint8Array(0)
  /** Each step's angle, less the mean one and the neighbours' pull. */
  private angles = new Float64Array(0)

  /** Without `known` levels it is decision-directed. */
  detect(tones: Float32Array, tuning: ToneTuning, known?: ArrayLike<number>): SegmentErrors {
    this.decide(tones, known)
    const steps = this.steps.measure(tones, this.levels, tuning)
    const sum = sumOfPhasors(steps)
    const { low, high } = this.energyBySide(tones)
    const coherence = sum.length / totalEnergy(tones)
    this.findAngles(steps, sum, tuning.deviation)
    return {
      coherence,
      balance: Math.min(low, high) / Math.max(low, high, SILENCE),
      fit: low + high + sum.length,
      variance:
        STEP_VARIANCE.floor + (STEP_VARIANCE.noise * Math.max(0, 1 - coherence)) / coherence ** 2,
      carrierErrorHz: Math.atan2(sum.imaginary, sum.real) * HERTZ_PER_RADIAN,
      timingError: this.timingError(tuning.deviation),
      deviationError: this.deviationError(),
    }
  }

  private decide(tones: Float32Array, known?: ArrayLike<number>): void {
    const count = tones.length / TONE_VALUES
    if (this.levels.length !== count) {
      this.levels = new Uint8Array(count)
      this.angles = new Float64Array(Math.max(0, count - 1))
    }
    for (let n = 0; n < count; n++) this.levels[n] = known ? known[n] : strongestLevel(tones, n)
  }

  private energyBySide(tones: Float32Array): { low: number; high: number } {
    const { levels } = this
    let low = 0
    let high = 0
    for (let n = 0; n < levels.length; n++) {
      if (amplitudeOf(levels[n]) < 0) low += toneEnergy(tones, n, levels[n])
      else high += toneEnergy(tones, n, levels[n])
    }
    return { low, high }
  }

  /** For a small angle, a step's part at right angles to the mean step, over that one's length. */
  private findAngles(steps: Float32Array, sum: Phasor, deviation: number): void {
    const { angles, levels } = this
    const { real, imaginary, length } = sum
    for (let n = 0; n < angles.length; n++) {
      const across = (steps[2 * n + 1] * real - steps[2 * n] * imaginary) / length
      const pull =
        NEIGHBOUR_PULL_RAD * deviation * (amplitudeOf(levels[n]) + amplitudeOf(levels[n + 1]))
      angles[n] = (across / length) * angles.length + pull
    }
  }

  private timingError(deviation: number): Slope {
    const { angles, levels } = this
    let product = 0
    let weight = 1e-9
    for (let n = 0; n < angles.length; n++) {
      const sensitivity =
        Math.PI * deviation * (amplitudeOf(levels[n + 1]) - amplitudeOf(levels[n]))
      product += angles[n] * sensitivity
      weight += sensitivity * sensitivity
    }
    return { value: product / weight, weight }
  }

  private deviationError(): Slope {
    const { angles, levels } = this
    let mean = 0
    for (let n = 0; n < angles.length; n++) mean += amplitudeOf(levels[n]) / angles.length
    let product = 0
    let weight = 1e-9
    for (let n = 0; n < angles.length; n++) {
      const sensitivity =
        Math.PI * ((amplitudeOf(levels[n]) + amplitudeOf(levels[n + 1])) / 2 - mean)
      product += angles[n] * sensitivity
      weight += sensitivity * sensitivity
    }
    return { value: product / weight, weight }
  }
}

interface Phasor {
  real: number
  imaginary: number
  length: number
}

function sumOfPhasors(phasors: Float32Array): Phasor {
  let real = Number.MIN_VALUE
  let imaginary = 0
  for (let at = 0; at < phasors.length; at += 2) {
    real += phasors[at]
    imaginary += phasors[at + 1]
  }
  return {
    real,
    imaginary,
    length: Math.sqrt(real * real + imaginary * imaginary) + Number.MIN_VALUE,
  }
}

function totalEnergy(tones: Float32Array): number {
  let energy = SILENCE
  for (let at = 0; at < tones.length; at++) energy += tones[at] * tones[at]
  return energy
}
