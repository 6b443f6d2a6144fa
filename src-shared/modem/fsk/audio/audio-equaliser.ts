import { SYMBOL_RATE_HZ } from '../../../systems/ermes/constants'
import { amplitudeOf } from '../detectors/detector'
import { nearestAmplitude } from '../detectors/soft-slicer'
import { SYNC_LEVELS } from '../modem'

// The filter's states. A high-pass is undone by adding the input's integrals back to it.
const GAIN = 0
const BEFORE = 1
const AFTER = 2
const BASELINE = 3
/** The baseline's change in a symbol, and the slope's: they stand for what came before the batch. */
const SLOPE = 4
const CURVE = 5
/** How much of each input goes into the baseline, and into its slope. */
const FIRST_ORDER = 6
const SECOND_ORDER = 7
const STATES = 8

/** What is believed of the states before a batch, and how firmly. */
export interface PathModel {
  values: readonly number[]
  spreads: readonly number[]
}

/** The fewer the unknowns, the more noise the sync can bear. So the plainest path is tried first. */
export const PATH_MODELS: PathModel[] = [
  { values: [1, -0.05, -0.05, 0, 0, 0, 0, 0], spreads: [0.1, 0.04, 0.04, 0.3, 0, 0, 0, 0] },
  { values: [1, 0, 0, 0, 0, 0, 0.02, 0], spreads: [0.2, 0.1, 0.1, 1, 0.05, 0, 0.02, 0] },
  { values: [1, 0, 0, 0, 0, 0, 0, 0], spreads: [0.3, 0.2, 0.2, 1, 0.05, 0.002, 0.05, 0.002] },
]
/** How far each state may drift in a symbol, relative to the noise. */
const DRIFTS = [2e-3, 0, 0, 0.05, 1e-3, 0, 0, 0]
const NOISE = { first: 0.1, least: 0.01, symbols: 24 }
/** A click or a burst must not throw the filter off. */
const MOST_ERROR = 1.5

/**
 * Undoes what an audio path does to the levels: gain, offset, a low-pass, and the droop of up to
 * two coupling capacitors. A Kalman filter learns all that from the sync, then from its decisions.
 */
export class AudioEqualiser {
  private readonly state = new Float64Array(STATES)
  private readonly covariance = new Float64Array(STATES * STATES)
  private readonly cross = new Float64Array(STATES)

  /** The share of a symbol that is taken back from its neighbours. */
  get spill(): number {
    const { state } = this
    return -(state[BEFORE] + state[AFTER]) / state[GAIN]
  }

  get highPassHz(): number {
    return ((this.state[FIRST_ORDER] / this.state[GAIN]) * SYMBOL_RATE_HZ) / (2 * Math.PI)
  }

  /** For the next batch, whose offset and past are its own. */
  learned(): PathModel {
    const values = Array.from(this.state).fill(0, BASELINE, FIRST_ORDER)
    const first = Math.abs(values[FIRST_ORDER])
    const second = Math.abs(values[SECOND_ORDER])
    const spreads = [
      0.1,
      0.02,
      0.02,
      0.5 + 10 * first,
      first + 20 * second,
      second,
      first / 8 + 1e-3,
      second / 8 + 2e-5,
    ]
    return { values, spreads }
  }

  /** One value a symbol from the sync on, roughly scaled to ±1 and ±3. */
  equalise(input: Float32Array, output: Float32Array, model: PathModel): void {
    const { state, covariance } = this
    state.set(model.values)
    covariance.fill(0)
    model.spreads.forEach((spread, index) => (covariance[index * (STATES + 1)] = spread * spread))
    let noise = NOISE.first
    output[0] = input[0]
    for (let n = 1; n < input.length; n++) {
      const before = input[n - 1]
      const after = input[Math.min(n + 1, input.length - 1)]
      this.advance(before, noise)
      const value =
        state[GAIN] * input[n] + state[BEFORE] * before + state[AFTER] * after + state[BASELINE]
      const sent = n < SYNC_LEVELS.length ? amplitudeOf(SYNC_LEVELS[n]) : nearestAmplitude(value)
      const error = Math.max(-MOST_ERROR, Math.min(MOST_ERROR, sent - value))
      noise += (Math.max(NOISE.least, error * error) - noise) / NOISE.symbols
      this.learn(input[n], before, after, error, noise)
      output[n] = value
    }
  }

  private advance(input: number, noise: number): void {
    this.accumulate(BASELINE, SLOPE, FIRST_ORDER, input)
    this.accumulate(SLOPE, CURVE, SECOND_ORDER, input)
    for (let index = 0; index < STATES; index++) {
      this.covariance[index * (STATES + 1)] += noise * DRIFTS[index] * DRIFTS[index]
    }
  }

  /** Adds to one state a second, and a third times the input. */
  private accumulate(target: number, plain: number, scaled: number, input: number): void {
    const { state, covariance } = this
    state[target] += state[plain] + input * state[scaled]
    for (let column = 0; column < STATES; column++) {
      covariance[target * STATES + column] +=
        covariance[plain * STATES + column] + input * covariance[scaled * STATES + column]
    }
    for (let row = 0; row < covariance.length; row += STATES) {
      covariance[row + target] += covariance[row + plain] + input * covariance[row + scaled]
    }
  }

  private learn(here: number, before: number, after: number, error: number, noise: number): void {
    const { state, covariance, cross } = this
    for (let index = 0, row = 0; index < STATES; index++, row += STATES) {
      cross[index] =
        covariance[row + GAIN] * here +
        covariance[row + BEFORE] * before +
        covariance[row + AFTER] * after +
        covariance[row + BASELINE]
    }
    const doubt =
      cross[GAIN] * here + cross[BEFORE] * before + cross[AFTER] * after + cross[BASELINE]
    for (let index = 0, row = 0; index < STATES; index++, row += STATES) {
      const gain = cross[index] / (doubt + noise)
      state[index] += gain * error
      for (let column = index; column < STATES; column++) {
        const value = covariance[row + column] - gain * cross[column]
        covariance[row + column] = value
        covariance[column * STATES + index] = value
      }
    }
  }
}
