// What a modem shows of its detector. Plain data, so that a window can import it.
import { CordicLoop, type CordicDesign, type CordicStep } from './detectors/cordic-loop'
import { hertzPerAmplitude, type ToneTuning } from './detectors/detector'
import type { FskMode } from './mode'

/** All series but `levelsHz` and `toneMagnitudes` have one value, or one pair, for each sample. */
export interface Scope {
  mode: FskMode
  startSeconds: number
  rateHz: number
  /** After the boxcar. `matched` has no such output, and shows a discriminator's. */
  outputHz: Float32Array
  /** Symbol n is read from `outputHz` at `firstDecision + n * samplesPerSymbol`. */
  firstDecision: number
  samplesPerSymbol: number
  thresholdsHz: number[]
  /** What was read for each symbol. */
  levelsHz: Float32Array
  /** The rest needs I/Q. This is it after filter and AGC, interleaved, at an RMS level of 1. */
  iq?: Float32Array
  /** For each symbol, the outputs of the mode's matched filters, from level 0 up. */
  toneMagnitudes?: Float32Array
  loop?: LoopScope
  cordic?: CordicScope
}

/** From the CORDIC loop if that is the detector, and else from the floating-point one. */
export interface LoopScope {
  detector: 'dpll' | 'cordic'
  phaseRad: Float32Array
  phaseErrorRad: Float32Array
  /** Before the boxcar. */
  frequencyHz: Float32Array
}

export interface CordicScope {
  design: CordicDesign
  /** The converters' output, interleaved. */
  input: Int16Array
  /** The phase register as each sample met it. */
  phases: Int32Array
}

/** The registers as one sample passes through: after the fold, and then after each step. */
export function cordicStepsAt(
  { design, input, phases }: CordicScope,
  sample: number,
): CordicStep[] {
  const loop = new CordicLoop(design)
  loop.phase = phases[sample]
  return loop.trace(input[2 * sample], input[2 * sample + 1])
}

/** Midway between the levels, from the lowest up. */
export function thresholdsHz(mode: FskMode, { carrierHz, deviation }: ToneTuning): number[] {
  const spacingHz = 2 * hertzPerAmplitude(mode) * Math.abs(deviation)
  return Array.from(
    { length: mode.levels - 1 },
    (_, n) => carrierHz + (n + 1 - mode.levels / 2) * spacingHz,
  )
}
