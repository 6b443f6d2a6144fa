// A decision-directed equaliser whose coefficients are the state of a Kalman filter:
//   y[n] = gain·x[n] + before·x[n−1] + after·x[n+1] + baseline[n].
// The Kalman gain is P·u / (uᵀ·P·u + R), u being those four inputs and R the variance of the error.
import { amplitudeOf } from '../detectors/detector'
import { nearestAmplitude } from '../detectors/soft-slicer'
import { ANY_LEVEL, type SyncWord } from '../sync-word'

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
  /** How far each may move in a symbol, over the standard deviation of the noise. */
  drifts: readonly number[]
}

const SLOW_DRIFTS = [2e-3, 0, 0, 0.05, 1e-3, 0, 0, 0]
/** Adding up the input of a high corner adds up its noise too, which the baseline must shed. */
const FAST_DRIFTS = [2e-3, 0, 0, 0.5, 0.15, 1e-3, 0, 0]

/** The fewer the unknowns, the more noise the sync can bear. So the plainest path is tried first:
 * a flat one, one coupling capacitor, two, and a voice radio's high-pass or pre-emphasis. */
export const PATH_MODELS: PathModel[] = [
  {
    values: [1, -0.05, -0.05, 0, 0, 0, 0, 0],
    spreads: [0.1, 0.04, 0.04, 0.3, 0, 0, 0, 0],
    drifts: SLOW_DRIFTS,
  },
  {
    values: [1, 0, 0, 0, 0, 0, 0.02, 0],
    spreads: [0.2, 0.1, 0.1, 1, 0.05, 0, 0.02, 0],
    drifts: SLOW_DRIFTS,
  },
  {
    values: [1, 0, 0, 0, 0, 0, 0, 0],
    spreads: [0.3, 0.2, 0.2, 1, 0.05, 0.002, 0.05, 0.002],
    drifts: SLOW_DRIFTS,
  },
  {
    values: [1, 0, 0, 0, 0, 0, 0.5, 0],
    spreads: [0.5, 0.5, 0.3, 3, 1, 0.05, 1, 0.5],
    drifts: FAST_DRIFTS,
  },
]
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
  private drifts: readonly number[] = SLOW_DRIFTS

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
    return { values, spreads, drifts: this.drifts }
  }

  /** One value a symbol from the sync on, roughly scaled to amplitudes. */
  equalise(
    input: Float32Array,
    output: Float32Array,
    { word, model }: { word: SyncWord; model: PathModel },
  ): void {
    const { levels } = word.mode
    this.drifts = model.drifts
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
      const known = n < word.levels.length ? word.levels[n] : ANY_LEVEL
      const sent =
        known === ANY_LEVEL ? nearestAmplitude(value, levels) : amplitudeOf(known, levels)
      const error = Math.max(-MOST_ERROR, Math.min(MOST_ERROR, sent - value))
      noise += (Math.max(NOISE.least, error * error) - noise) / NOISE.symbols
      this.learn(input[n], before, after, error, noise)
      output[n] = value
    }
  }

  private advance(input: number, noise: number): void {
    const { drifts } = this
    this.accumulate(BASELINE, SLOPE, FIRST_ORDER, input)
    this.accumulate(SLOPE, CURVE, SECOND_ORDER, input)
    for (let index = 0; index < STATES; index++) {
      this.covariance[index * (STATES + 1)] += noise * drifts[index] * drifts[index]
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
    const predictionVariance =
      cross[GAIN] * here + cross[BEFORE] * before + cross[AFTER] * after + cross[BASELINE]
    for (let index = 0, row = 0; index < STATES; index++, row += STATES) {
      const kalmanGain = cross[index] / (predictionVariance + noise)
      state[index] += kalmanGain * error
      for (let column = index; column < STATES; column++) {
        const value = covariance[row + column] - kalmanGain * cross[column]
        covariance[row + column] = value
        covariance[column * STATES + index] = value
      }
    }
  }
}
