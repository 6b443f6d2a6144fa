// The Kalman filter of modem/fsk/audio/audio-equaliser.ts, which explains its eight states.

const GAIN: usize = 0
const BEFORE: usize = 8
const AFTER: usize = 16
const BASELINE: usize = 24
const SLOPE: usize = 32
const CURVE: usize = 40
const FIRST_ORDER: usize = 48
const SECOND_ORDER: usize = 56
/** Of the state, and of each row of its covariance. */
const ROW_BYTES: usize = 64
const STATES: usize = 8

const FIRST_NOISE: f64 = 0.1
const LEAST_NOISE: f64 = 0.01
const NOISE_SYMBOLS: f64 = 24
/** A click or a burst must not throw the filter off. */
const MOST_ERROR: f64 = 1.5

/**
 * `known` holds the amplitudes of the first symbols, and 0 for one that varies. `filter` holds the
 * state and, after it, the rows of its covariance.
 */
export function equalise(
  symbols: usize,
  count: i32,
  known: usize,
  knownCount: i32,
  topAmplitude: f64,
  filter: usize,
  drifts: usize,
): void {
  let noise = FIRST_NOISE
  let before = f64(load<f32>(symbols))
  for (let n = 1; n < count; n++) {
    const here = f64(load<f32>(symbols + usize(n) * 4))
    const after = f64(load<f32>(symbols + usize(min(n + 1, count - 1)) * 4))
    inline.always(predict(filter, drifts, before, noise))
    const value = inline.always(observe(filter, here, before, after))
    const given = n < knownCount ? f64(load<f32>(known + usize(n) * 4)) : 0
    const nearest = max(-topAmplitude, min(topAmplitude, 2 * floor(value / 2) + 1))
    const error = max(-MOST_ERROR, min(MOST_ERROR, (given === 0 ? nearest : given) - value))
    noise += (max(LEAST_NOISE, error * error) - noise) / NOISE_SYMBOLS
    inline.always(correct(filter, here, before, after, error, noise))
    store<f32>(symbols + usize(n) * 4, f32(value))
    before = here
  }
}

/** The product of a row with u = (here, before, after, 1). */
function observe(row: usize, here: f64, before: f64, after: f64): f64 {
  return (
    load<f64>(row, GAIN) * here +
    load<f64>(row, BEFORE) * before +
    load<f64>(row, AFTER) * after +
    load<f64>(row, BASELINE)
  )
}

/** x ← F·x and P ← F·P·Fᵀ + Q, where F integrates the baseline and its slope. */
function predict(filter: usize, drifts: usize, input: f64, noise: f64): void {
  const covariance = filter + ROW_BYTES
  const inputs = f64x2.splat(input)
  for (let at = covariance; at < covariance + ROW_BYTES; at += 16) {
    inline.always(addRows(at, BASELINE, SLOPE, FIRST_ORDER, inputs))
    inline.always(addRows(at, SLOPE, CURVE, SECOND_ORDER, inputs))
  }
  for (let row = filter; row <= filter + STATES * ROW_BYTES; row += ROW_BYTES) {
    const slope = load<f64>(row, SLOPE)
    store<f64>(
      row,
      load<f64>(row, BASELINE) + slope + input * load<f64>(row, FIRST_ORDER),
      BASELINE,
    )
    store<f64>(row, slope + load<f64>(row, CURVE) + input * load<f64>(row, SECOND_ORDER), SLOPE)
  }
  for (let state: usize = 0; state < ROW_BYTES; state += 8) {
    const at = covariance + state * (STATES + 1)
    const drift = load<f64>(drifts + state)
    store<f64>(at, load<f64>(at) + noise * drift * drift)
  }
}

/** In two columns: adds to one row a second, and a third times the input. */
function addRows(at: usize, target: usize, plain: usize, scaled: usize, inputs: v128): void {
  const added = f64x2.add(
    v128.load(at + plain * STATES),
    f64x2.mul(inputs, v128.load(at + scaled * STATES)),
  )
  v128.store(at + target * STATES, f64x2.add(v128.load(at + target * STATES), added))
}

const cross = memory.data(64, 16)

/** x ← x + K·error and P ← P − K·(P·u)ᵀ, with the Kalman gain K = P·u / (uᵀ·P·u + R). */
function correct(filter: usize, here: f64, before: f64, after: f64, error: f64, noise: f64): void {
  const covariance = filter + ROW_BYTES
  for (let state: usize = 0; state < ROW_BYTES; state += 8) {
    const row = covariance + state * STATES
    store<f64>(cross + state, inline.always(observe(row, here, before, after)))
  }
  const weight = 1 / (inline.always(observe(cross, here, before, after)) + noise)
  inline.always(addCross(filter, weight * error))
  for (let state: usize = 0; state < ROW_BYTES; state += 8) {
    inline.always(addCross(covariance + state * STATES, -weight * load<f64>(cross + state)))
  }
}

function addCross(row: usize, factor: f64): void {
  const factors = f64x2.splat(factor)
  for (let at: usize = 0; at < ROW_BYTES; at += 16) {
    v128.store(row + at, f64x2.add(v128.load(row + at), f64x2.mul(factors, v128.load(cross + at))))
  }
}
