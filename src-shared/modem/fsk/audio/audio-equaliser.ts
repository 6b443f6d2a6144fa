// A decision-directed equaliser whose coefficients are the state of a Kalman filter:
//   y[n] = gain·x[n] + before·x[n−1] + after·x[n+1] + baseline[n].
// The Kalman gain is P·u / (uᵀ·P·u + R), u being those four inputs and R the variance of the error.
import { equaliseKernel as kernel } from '../../../dsp/kernels/generated/equalise'
import { amplitudeOf } from '../detectors/detector'
import { ANY_LEVEL, type SyncWord } from '../sync-word'

// The states, in order: gain, before, after, baseline; the baseline's change in a symbol and that
// slope's, which stand for what came before the batch; and how much of each input goes into the
// baseline and into its slope. That is how a high-pass is undone: by adding the input's integrals back.
const BASELINE = 3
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

/**
 * Undoes what an audio path does to the levels: gain, offset, a low-pass, and the droop of up to
 * two coupling capacitors. A Kalman filter learns all that from the sync, then from its decisions.
 */
export class AudioEqualiser {
  /** The state, and then the rows of its covariance. */
  private readonly filter = new Float64Array((1 + STATES) * STATES)
  private drifts: readonly number[] = SLOW_DRIFTS

  /** For the next batch, whose offset and past are its own. */
  learned(): PathModel {
    const values = Array.from(this.filter.subarray(0, STATES)).fill(0, BASELINE, FIRST_ORDER)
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
    const { filter } = this
    this.drifts = model.drifts
    filter.fill(0).set(model.values)
    model.spreads.forEach((spread, state) => (filter[STATES + state * (STATES + 1)] = spread ** 2))
    const known = knownAmplitudesOf(word)
    kernel.begin()
    const symbolsAt = kernel.put(input)
    const filterAt = kernel.put(filter)
    const driftsAt = kernel.put(Float64Array.from(model.drifts))
    const sent = [kernel.put(known), known.length, word.mode.levels - 1] as const
    kernel.run.equalise(symbolsAt, input.length, ...sent, filterAt, driftsAt)
    kernel.take(symbolsAt, output)
    kernel.take(filterAt, filter)
  }
}

/** 0 for a symbol that varies. */
function knownAmplitudesOf({ levels, mode }: SyncWord): Float32Array {
  const amplitudes = new Float32Array(levels.length)
  for (let n = 0; n < levels.length; n++) {
    if (levels[n] !== ANY_LEVEL) amplitudes[n] = amplitudeOf(levels[n], mode.levels)
  }
  return amplitudes
}
