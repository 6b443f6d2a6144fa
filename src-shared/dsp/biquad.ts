import { requirePositive } from './signal'

export interface BiquadOptions {
  type: 'low-pass' | 'high-pass'
  rateHz: number
  cornerHz: number
  /** Leave it out for a first-order section, such as a coupling capacitor. */
  q?: number
}

/** A recursive filter section for real samples, by the bilinear transform. */
export class Biquad {
  private readonly feedForward: number[]
  private readonly feedback: number[]
  private first = 0
  private second = 0

  constructor({ type, rateHz, cornerHz, q }: BiquadOptions) {
    requirePositive('The corner frequency', cornerHz)
    requirePositive('Half the sample rate less the corner frequency', rateHz / 2 - cornerHz)
    const k = Math.tan((Math.PI * cornerHz) / rateHz)
    const isLowPass = type === 'low-pass'
    let numerator = isLowPass ? [k, k, 0] : [1, -1, 0]
    let denominator = [k + 1, k - 1, 0]
    if (q !== undefined) {
      numerator = isLowPass ? [k * k, 2 * k * k, k * k] : [1, -2, 1]
      denominator = [k * k + k / q + 1, 2 * (k * k - 1), k * k - k / q + 1]
    }
    this.feedForward = numerator.map((value) => value / denominator[0])
    this.feedback = denominator.map((value) => value / denominator[0])
  }

  reset(): void {
    this.first = 0
    this.second = 0
  }

  step(input: number): number {
    const { feedForward, feedback } = this
    const output = feedForward[0] * input + this.first
    this.first = feedForward[1] * input - feedback[1] * output + this.second
    this.second = feedForward[2] * input - feedback[2] * output
    return output
  }

  processInPlace(samples: Float32Array): void {
    const { b0, c1, c2, a1, a2 } = this.rearranged()
    let { first, second } = this
    for (let n = 0; n < samples.length; n++) {
      const input = samples[n]
      const before = first
      samples[n] = b0 * input + before
      first = c1 * input + second - a1 * before
      second = c2 * input - a2 * before
    }
    this.first = first
    this.second = second
  }

  /** This section and then another, in little more than the time of one: each waits on itself only. */
  processInPlaceWith(next: Biquad, samples: Float32Array): void {
    const own = this.rearranged()
    const later = next.rearranged()
    let { first, second } = this
    let { first: third, second: fourth } = next
    for (let n = 0; n < samples.length; n++) {
      const input = samples[n]
      const before = first
      const between = own.b0 * input + before
      first = own.c1 * input + second - own.a1 * before
      second = own.c2 * input - own.a2 * before
      const laterBefore = third
      samples[n] = later.b0 * between + laterBefore
      third = later.c1 * between + fourth - later.a1 * laterBefore
      fourth = later.c2 * between - later.a2 * laterBefore
    }
    this.first = first
    this.second = second
    next.first = third
    next.second = fourth
  }

  /** The coefficients of `step`, such that the next state need not wait for the output. */
  private rearranged() {
    const [b0, b1, b2] = this.feedForward
    const [, a1, a2] = this.feedback
    return { b0, c1: b1 - a1 * b0, c2: b2 - a2 * b0, a1, a2 }
  }
}
