// One sinusoid in audio or I/Q, measured and subtracted cell by cell. In I/Q, Q is the same
// sinusoid as I a quarter turn later, so both kinds are x = a·cos(φ) with a phase for each value.
import { conditionKernel as kernel } from '../../dsp/kernels/generated/condition'
import { frameWidth, type SignalFormat } from '../../dsp/signal'

const TURN = 2 * Math.PI
const LANES = 4
/** The gains of a second-order phase-locked loop, for each cell: a notch about 5 Hz wide. */
const PHASE_GAIN = 0.4
const FREQUENCY_GAIN = 0.1
/** With less than this of its amplitude, the line is taken to be absent from a cell. */
const LEAST_PRESENT_SHARE = 0.4
const MOST_ABSENT_CELLS = 6

/** At the start of a cell. */
export interface Phasor {
  amplitude: number
  phaseRad: number
}

export interface SteadyLine {
  frequencyHz: number
  /** A full-scale carrier or tone has 1. */
  amplitude: number
}

const phasors = new Float32Array(2 * LANES)
const sums = new Float32Array(2)

export function measureLine(cell: Float32Array, format: SignalFormat, hertz: number): Phasor {
  const { samplesAt, phasorsAt, stepRad } = load(cell, format, hertz, { amplitude: 1, phaseRad: 0 })
  const sumsAt = kernel.reserve(sums.byteLength)
  const [cos, sin] = [Math.cos(stepRad), Math.sin(stepRad)]
  kernel.run.correlateLine(samplesAt, cell.byteLength, phasorsAt, cos, sin, sumsAt)
  kernel.take(sumsAt, sums)
  const amplitude = (2 * Math.hypot(sums[0], sums[1])) / cell.length
  return { amplitude, phaseRad: Math.atan2(-sums[1], sums[0]) }
}

export function subtractLine(
  cell: Float32Array,
  format: SignalFormat,
  hertz: number,
  line: Phasor,
) {
  const { samplesAt, phasorsAt, stepRad } = load(cell, format, hertz, line)
  const [cos, sin] = [Math.cos(stepRad), Math.sin(stepRad)]
  kernel.run.subtractLine(samplesAt, cell.byteLength, phasorsAt, cos, sin)
  kernel.take(samplesAt, cell)
}

function load(cell: Float32Array, format: SignalFormat, hertz: number, line: Phasor) {
  const width = frameWidth(format)
  const frameRad = (TURN * hertz) / format.rateHz
  for (let lane = 0; lane < LANES; lane++) {
    const angle = line.phaseRad + Math.floor(lane / width) * frameRad - ((lane % width) * TURN) / 4
    phasors[lane] = line.amplitude * Math.cos(angle)
    phasors[LANES + lane] = line.amplitude * Math.sin(angle)
  }
  kernel.begin()
  const stepRad = (LANES / width) * frameRad
  return { samplesAt: kernel.put(cell), phasorsAt: kernel.put(phasors), stepRad }
}

/** Follows one line, and takes it out of each cell that holds it. */
export class Notch {
  frequencyHz: number
  private line?: Phasor
  private absentCells = 0

  constructor(
    private readonly format: SignalFormat,
    private readonly found: SteadyLine,
  ) {
    this.frequencyHz = found.frequencyHz
  }

  get isLost(): boolean {
    return this.absentCells > MOST_ABSENT_CELLS
  }

  get amplitude(): number {
    return (this.line ?? this.found).amplitude
  }

  /** As it was last measured, for a piece too short to measure it in. */
  subtractFrom(samples: Float32Array): void {
    if (this.line) subtractLine(samples, this.format, this.frequencyHz, this.line)
  }

  processInPlace(cell: Float32Array): void {
    const { format, frequencyHz } = this
    const seconds = cell.length / frameWidth(format) / format.rateHz
    const heard = measureLine(cell, format, frequencyHz)
    const line = (this.line ??= { ...heard, amplitude: this.amplitude })
    const isPresent = heard.amplitude > LEAST_PRESENT_SHARE * line.amplitude
    this.absentCells = isPresent ? 0 : this.absentCells + 1
    if (isPresent) {
      // Both errors are bounded, so that a wanted tone that passes by pulls the loop little.
      const errorRad = Math.sin(heard.phaseRad - line.phaseRad)
      line.phaseRad += PHASE_GAIN * errorRad
      line.amplitude += PHASE_GAIN * Math.min(heard.amplitude - line.amplitude, line.amplitude / 2)
      this.subtractFrom(cell)
      this.frequencyHz += (FREQUENCY_GAIN * errorRad) / (TURN * seconds)
    }
    line.phaseRad = (line.phaseRad + TURN * frequencyHz * seconds) % TURN
  }
}
