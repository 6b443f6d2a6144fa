// A received symbol as a sum of its own level, some of its neighbours' and a droop.
import { ReusedBuffer } from '../../../dsp/reused-buffer'
import { levelShare, type FskMode } from '../../../modem/fsk/mode'
import { fitLinear } from './least-squares'
import { mean } from './statistics'

/** From −1 to 1, the lowest first. */
export function nominalLevels(mode: FskMode): number[] {
  return Array.from({ length: mode.levels }, (_, level) => levelShare(mode, level))
}

/** Ways in which the inner levels may leave their places, as a weight for each level. */
const INNER_FREEDOMS = {
  none: [],
  mirrored: [[0, -1, 1, 0]],
  free: [
    [0, 1, 0, 0],
    [0, 0, 1, 0],
  ],
}

export function levelFreedoms({ levels }: FskMode): typeof INNER_FREEDOMS {
  return levels > 2 ? INNER_FREEDOMS : { none: [], mirrored: [], free: [] }
}

export interface SymbolModel {
  /** Of the high-pass that makes the levels droop, as a share of the symbol rate. */
  corner: number
  centre: number
  /** What a symbol adds to the one before it, to itself, and to the two after it. */
  taps: number[]
  /** Where each level settles, from the centre. */
  levels: number[]
}

export interface ModelFit extends SymbolModel {
  residualPower: number
  /** How much faster the symbols come than they were read, as a share. */
  rateError: number
  /** The fitted values, without noise, from symbol `FIRST_FITTED` on. */
  predict(): Float32Array
}

export interface ModelOptions {
  /** The levels as they should be. */
  nominal: number[]
  corner: number
  freedoms: readonly number[][]
}

/** Earlier symbols lack the neighbours. */
export const FIRST_FITTED = 2
const LAGS = [-1, 0, 1, 2]
const MAIN_TAP = LAGS.indexOf(0)
const buffers = Array.from({ length: 7 }, () => new ReusedBuffer())

/** Fits a model to the mean of each symbol, given which levels were sent. */
export function fitModel(
  values: Float32Array,
  decisions: Uint8Array,
  { nominal, corner, freedoms }: ModelOptions,
): ModelFit {
  const [sentBuffer, onesBuffer, driftBuffer, settlingBuffer, ...freedomBuffers] = buffers
  const length = values.length - LAGS.length + 1
  const fitted = (all: Float32Array, lag = 0) =>
    all.subarray(FIRST_FITTED - lag, FIRST_FITTED - lag + length)
  const sent = drooped(decisions, nominal, corner, sentBuffer)
  const neighbours = LAGS.map((lag) => fitted(sent, lag))
  const shifts = freedoms.map((weights, index) =>
    fitted(drooped(decisions, weights, corner, freedomBuffers[index])),
  )
  const drift = driftBuffer.take(length)
  const settling = settlingBuffer.take(length)
  for (let n = 0, left = corner > 0 ? 1 : 0, kept = 1 - leakOf(corner); n < length; n++) {
    const slope = (neighbours[MAIN_TAP - 1][n] - neighbours[MAIN_TAP + 1][n]) / 2
    drift[n] = slope * (n - length / 2)
    // What came before the first symbol is unknown, and dies away.
    settling[n] = left *= kept
  }

  const columns = [onesBuffer.take(length).fill(1), drift, settling, ...neighbours, ...shifts]
  const { weights, residualPower } = fitLinear(fitted(values), columns)
  const [centre, driftWeight, , ...rest] = weights
  const taps = rest.slice(0, LAGS.length)
  const gain = gainOf(taps)
  const levels = nominal.map((share, level) =>
    rest
      .slice(LAGS.length)
      .reduce(
        (sum, shift, index) => sum + (shift * freedoms[index][level] * gain) / taps[MAIN_TAP],
        gain * share,
      ),
  )
  const predict = () =>
    Float32Array.from({ length }, (_, n) =>
      columns.reduce((sum, column, index) => sum + weights[index] * column[n], 0),
    )
  return { corner, centre, taps, levels, residualPower, rateError: driftWeight / gain, predict }
}

/** Decides each symbol, after taking off what the model expects of its neighbours and the droop. */
export function decide(values: Float32Array, model: SymbolModel, earlier?: Uint8Array): Uint8Array {
  const { centre, corner } = model
  const [early, main, late, later] = model.taps
  const gain = gainOf(model.taps)
  const levels = model.levels.map((level) => level / gain)
  const thresholds = levels.slice(1).map((level, index) => (level + levels[index]) / 2)
  const leak = leakOf(corner)
  const decisions = new Uint8Array(values.length)
  let [baseline, last, lastButOne] = [0, 0, 0]
  for (let n = 0; n < values.length; n++) {
    const next = earlier && n + 1 < values.length ? levels[earlier[n + 1]] - baseline : 0
    const alone = (values[n] - centre - early * next - late * last - later * lastButOne) / main
    const value = baseline + alone / (1 - leak / 2)
    let level = 0
    while (value > thresholds[level]) level++
    decisions[n] = level
    lastButOne = last
    last = (levels[level] - baseline) * (1 - leak / 2)
    baseline += leak * (levels[level] - baseline)
  }
  return decisions
}

export function gainOf(taps: number[]): number {
  return taps.length * mean(taps)
}

/** The share of a level that is lost in one symbol. */
function leakOf(corner: number): number {
  return 1 - Math.exp(-2 * Math.PI * corner)
}

/** The mean over each symbol of these levels behind the high-pass. */
function drooped(
  decisions: Uint8Array,
  levels: readonly number[],
  corner: number,
  buffer: ReusedBuffer,
): Float32Array {
  const values = buffer.take(decisions.length)
  const leak = leakOf(corner)
  for (let n = 0, baseline = 0; n < values.length; n++) {
    const distance = levels[decisions[n]] - baseline
    values[n] = distance * (1 - leak / 2)
    baseline += leak * distance
  }
  return values
}
