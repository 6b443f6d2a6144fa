// The premodulation filter, a 10th-order Bessel low-pass.
// Its responses are in closed form, so they hold at any instant and for any sample rate.

import type { FskMode } from './mode'

/** The sections are those of a filter that is 3 dB down here. Other corners stretch its time. */
const PROTOTYPE_CORNER_HZ = 3900
/** By then the prototype's step response is within a millionth of its end. */
const PROTOTYPE_SETTLING_SECONDS = 620e-6
const SECTIONS = [
  { naturalHz: 7577, q: 0.5039 },
  { naturalHz: 7724, q: 0.5376 },
  { naturalHz: 8043, q: 0.6205 },
  { naturalHz: 8595, q: 0.8098 },
  { naturalHz: 9557, q: 1.4153 },
]

interface Complex {
  re: number
  im: number
}

function multiply(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re }
}

function divide(a: Complex, b: Complex): Complex {
  const size = b.re * b.re + b.im * b.im
  return multiply(a, { re: b.re / size, im: -b.im / size })
}

const POLES: Complex[] = SECTIONS.flatMap(({ naturalHz, q }) => {
  const radius = 2 * Math.PI * naturalHz
  const re = -radius / (2 * q)
  const im = Math.sqrt(radius * radius - re * re)
  return [im, -im].map((each) => ({ re, im: each }))
})

/** Partial fractions: the step response is 1 plus, for each pole, its weight times e^(pole·t). */
const STEP_WEIGHTS = POLES.map((pole) =>
  POLES.filter((other) => other !== pole)
    .map((other) => divide(other, { re: other.re - pole.re, im: other.im - pole.im }))
    .reduce(multiply, { re: -1, im: 0 }),
)
const RAMP_WEIGHTS = STEP_WEIGHTS.map((weight, index) => divide(weight, POLES[index]))

function transient(weights: Complex[], seconds: number): number {
  return POLES.reduce((sum, pole, index) => {
    const angle = pole.im * seconds
    const turned = weights[index].re * Math.cos(angle) - weights[index].im * Math.sin(angle)
    return sum + Math.exp(pole.re * seconds) * turned
  }, 0)
}

export class ShapingFilter {
  readonly cornerHz: number
  readonly delaySeconds: number
  readonly settlingSeconds: number
  private readonly speed: number

  constructor({ shapingHz = PROTOTYPE_CORNER_HZ }: Pick<FskMode, 'shapingHz'>) {
    this.cornerHz = shapingHz
    this.speed = shapingHz / PROTOTYPE_CORNER_HZ
    this.delaySeconds = this.rampTransientSeconds(0)
    this.settlingSeconds = PROTOTYPE_SETTLING_SECONDS / this.speed
  }

  stepResponse(seconds: number): number {
    return seconds <= 0 ? 0 : 1 + transient(STEP_WEIGHTS, seconds * this.speed)
  }

  /** How far the integral of the step response exceeds `seconds` less the delay. It dies away. */
  rampTransientSeconds(seconds: number): number {
    return transient(RAMP_WEIGHTS, seconds * this.speed) / this.speed
  }
}
