// The published chip's digital part: integers in and out, by shifts and additions alone.
// Every shift to the right is arithmetic and drops the bits shifted out.
import type { DetectorSettings } from './settings'

/** Everything that is fixed when the chip is made. All registers are two's complement. */
export interface CordicDesign {
  /** The width of I and Q at the input. */
  converterBits: number
  /** The width of x, y, the angle and the phase. A full turn is 2 to this power. */
  wordBits: number
  /** To the left, or to the right if negative. It leaves two bits for the vector to grow. */
  inputShift: number
  /** atan(2^−i) for each step i. */
  angles: number[]
  /** K is the sum of 2 to these powers. Each term is shifted by itself and then added. */
  gainShifts: number[]
  /** The width of the frequency word, K times the phase error. */
  frequencyBits: number
  boxcarSamples: number
  outputBits: number
  /** The gain round the loop that these shifts really give, at the AGC's drive. */
  loopGain: number
}

/** The registers after the fold into the right half plane, and then after each step. */
export interface CordicStep {
  x: number
  y: number
  /** What remains to be turned. */
  angle: number
}

/** The AGC's RMS level over full scale, at which the default K is a single shift. */
export const CONVERTER_DRIVE = 0.58
const HEADROOM_BITS = 2
const BOXCAR_GROWTH_BITS = 4
const MOST_GAIN_TERMS = 4
const GAIN_TOLERANCE = 0.02

type CordicSettings = Omit<DetectorSettings, 'detector' | 'filterHz'>

export function designCordic(settings: CordicSettings): CordicDesign {
  const { converterBits, wordBits, iterations, boxcarSamples } = settings
  const unitsPerRadian = 2 ** wordBits / (2 * Math.PI)
  const slopes = Array.from({ length: iterations }, (_, step) => 2 ** -step)
  const cordicGain = slopes.reduce((product, slope) => product * Math.hypot(1, slope), 1)
  const vectorLength = CONVERTER_DRIVE * 2 ** (wordBits - 1 - HEADROOM_BITS) * cordicGain
  const comparatorGain = vectorLength / unitsPerRadian
  const gainShifts = powersOfTwo(settings.loopGain / comparatorGain)
  const frequencyBits = wordBits + HEADROOM_BITS
  return {
    converterBits,
    wordBits,
    inputShift: wordBits - HEADROOM_BITS - converterBits,
    angles: slopes.map((slope) => Math.round(Math.atan(slope) * unitsPerRadian)),
    gainShifts,
    frequencyBits,
    boxcarSamples,
    outputBits: frequencyBits + Math.max(BOXCAR_GROWTH_BITS, Math.ceil(Math.log2(boxcarSamples))),
    loopGain: comparatorGain * gainShifts.reduce((sum, power) => sum + 2 ** power, 0),
  }
}

/** The exponents of the few powers of two whose sum comes close to a value. */
function powersOfTwo(value: number): number[] {
  const tolerance = GAIN_TOLERANCE * value
  const powers: number[] = []
  for (let rest = value; rest > tolerance && powers.length < MOST_GAIN_TERMS;) {
    const power = Math.floor(Math.log2(rest + tolerance))
    powers.push(power)
    rest -= 2 ** power
  }
  return powers
}

const shift = (value: number, left: number) => (left >= 0 ? value << left : value >> -left)

/** A first-order phase-locked loop and its boxcar. All registers start at 0. */
export class CordicLoop {
  /** The phase that the next sample will be turned back by. */
  phase = 0
  /** y after the last step. */
  phaseError = 0
  /** What the last sample added to the phase. */
  frequency = 0

  private readonly angles: Int32Array
  private readonly gainShifts: Int32Array
  private readonly spareBits: number
  private readonly boxcar: Int32Array
  private oldest = 0
  private boxcarSum = 0

  constructor(readonly design: CordicDesign) {
    this.angles = Int32Array.from(design.angles)
    this.gainShifts = Int32Array.from(design.gainShifts)
    this.spareBits = 32 - design.wordBits
    this.boxcar = new Int32Array(design.boxcarSamples)
  }

  /** Takes one sample and returns the sum of the latest frequency words, this sample's included. */
  step(i: number, q: number): number {
    const { gainShifts, boxcar } = this
    const phaseError = this.rotate(i, q)
    let frequency = 0
    for (let term = 0; term < gainShifts.length; term++) {
      frequency += shift(phaseError, gainShifts[term])
    }
    this.phaseError = phaseError
    this.frequency = frequency
    this.phase = this.wrap(this.phase + frequency)

    this.boxcarSum += frequency - boxcar[this.oldest]
    boxcar[this.oldest] = frequency
    this.oldest = this.oldest + 1 === boxcar.length ? 0 : this.oldest + 1
    return this.boxcarSum
  }

  /** How a sample would be turned at the present phase. Changes nothing. */
  trace(i: number, q: number): CordicStep[] {
    const steps: CordicStep[] = []
    this.rotate(i, q, steps)
    return steps
  }

  /** Turns a sample by minus the phase and returns its imaginary part. */
  private rotate(i: number, q: number, steps?: CordicStep[]): number {
    const { angles } = this
    const { inputShift, wordBits } = this.design
    let x = shift(i, inputShift)
    let y = shift(q, inputShift)
    let angle = this.wrap(-this.phase)
    // The steps reach only a quarter turn each way. Beyond it the top two bits differ.
    if (((angle >> (wordBits - 1)) ^ (angle >> (wordBits - 2))) & 1) {
      x = -x | 0
      y = -y | 0
      angle = this.wrap(angle + (1 << (wordBits - 1)))
    }
    steps?.push({ x, y, angle })
    for (let step = 0; step < angles.length; step++) {
      // All ones for a negative angle; (value ^ sign) − sign then negates without a branch.
      const sign = angle >> 31
      const nextX = this.wrap(x - (((y >> step) ^ sign) - sign))
      y = this.wrap(y + (((x >> step) ^ sign) - sign))
      x = nextX
      angle = (angle - ((angles[step] ^ sign) - sign)) | 0
      steps?.push({ x, y, angle })
    }
    return y
  }

  /** For x and y this matters only where many steps' rounding piles up in a very short word. */
  private wrap(value: number): number {
    return (value << this.spareBits) >> this.spareBits
  }
}
