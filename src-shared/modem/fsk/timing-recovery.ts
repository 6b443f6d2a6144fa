// Feed-forward symbol timing after Oerder and Meyr. A metric m that peaks once a symbol is taken
// four times a symbol; its line at the symbol rate, z = Σ m[h]·exp(jπh/2), has the angle 2π times
// the delay in symbols. A clock that is off makes z turn. It needs no decisions and cannot hang up.
import { movingMean } from './detectors/series'
import { HOPS_PER_SYMBOL, type Sync } from './modem'

/** Each gives one z. At the largest clock error, z turns by a fifth of a turn in one. */
const SEGMENT_SYMBOLS = 8
const SEGMENT_HOPS = SEGMENT_SYMBOLS * HOPS_PER_SYMBOL
const TRIANGLE = Float64Array.from(
  { length: 2 * SEGMENT_HOPS },
  (_, tap) => 1 - Math.abs(tap / SEGMENT_HOPS - 1),
)
const LOUDNESS_REACH_SEGMENTS = 2
const MOST_CLOCK_ERROR = 0.026
/** In segments, from the first that shares no noise. Each lag refines the turn that the one before it found. */
const LAGS = [2, 5, 12, 30]
/** The time constants of the smoothing, in segments: from a crystal's clock to a wavering tape's. */
const MEMORIES = [48, 16, 5, 2]
/** A looser clock must predict z this much better, or noise would choose it now and then. */
const LOOSER_MARGIN = 1.015
const TURN = 2 * Math.PI

/** The hops at which the metric is needed: on the nominal clock, as far as a slow one can reach. */
export function timingGrid(sync: Sync, symbolCount: number, rateHz: number) {
  const segments = Math.ceil((symbolCount * (1 + MOST_CLOCK_ERROR)) / SEGMENT_SYMBOLS)
  const hopSamples = rateHz / sync.word.mode.symbolRateHz / HOPS_PER_SYMBOL
  return { hopCount: segments * SEGMENT_HOPS, hopSamples }
}

/**
 * Where each symbol starts, and where the last one ends. `metric` lies on the timing grid from
 * `sync.start` on, and peaks at the starts of symbols.
 */
export function recoverTiming(
  metric: Float32Array,
  hopSamples: number,
  { sync, symbolCount }: { sync: Sync; symbolCount: number },
): Float64Array {
  const symbolSamples = hopSamples * HOPS_PER_SYMBOL
  const delays = unwrapDelays(smoothBest(symbolRateLine(metric)))
  const delayAt = (symbol: number) => {
    const position = symbol / SEGMENT_SYMBOLS - 0.5
    const before = Math.max(0, Math.min(delays.length - 2, Math.floor(position)))
    return (
      delays[before] + (position - before) * ((delays[before + 1] ?? delays[0]) - delays[before])
    )
  }
  // The line does not tell one symbol from the next. The middle of the sync word does.
  const middle = sync.word.levels.length / 2
  const slips = Math.round(middle * (sync.samplesPerSymbol / symbolSamples - 1) - delayAt(middle))
  const starts = new Float64Array(symbolCount + 1)
  for (let n = 0, delay = delayAt(0) + slips; n < starts.length; n++) {
    delay = delayAt(n + delay) + slips
    starts[n] = sync.start + (n + delay) * symbolSamples
  }
  return starts
}

/** The straight line through the first and the last of these starts. */
export function withTiming(sync: Sync, starts: Float64Array): Sync {
  const count = starts.length - 1
  return { ...sync, start: starts[0], samplesPerSymbol: (starts[count] - starts[0]) / count }
}

/**
 * A phasor for each segment, under triangular windows that overlap, so that the data's own slow
 * changes stay out. Each is over the mean metric about it: a loud stretch must outweigh no other.
 */
function symbolRateLine(metric: Float32Array): Float64Array {
  const count = metric.length / SEGMENT_HOPS
  const line = new Float64Array(2 * count)
  const totals = new Float32Array(count)
  for (let segment = 0; segment < count; segment++) {
    const centre = (segment + 0.5) * SEGMENT_HOPS
    const end = Math.min(metric.length, centre + SEGMENT_HOPS)
    let real = 0
    let imaginary = 0
    let total = 0
    for (let hop = Math.max(0, centre - SEGMENT_HOPS); hop < end; hop += HOPS_PER_SYMBOL) {
      const tap = hop - centre + SEGMENT_HOPS
      real += TRIANGLE[tap] * metric[hop] - TRIANGLE[tap + 2] * metric[hop + 2]
      imaginary += TRIANGLE[tap + 1] * metric[hop + 1] - TRIANGLE[tap + 3] * metric[hop + 3]
      total += TRIANGLE[tap] * (metric[hop] + metric[hop + 1] + metric[hop + 2] + metric[hop + 3])
    }
    line[2 * segment] = real
    line[2 * segment + 1] = imaginary
    totals[segment] = total
  }
  const means = movingMean(totals, LOUDNESS_REACH_SEGMENTS, new Float32Array(count))
  for (let at = 0; at < line.length; at++) {
    line[at] = line[at] / Math.max(totals[at >> 1], means[at >> 1]) || 0
  }
  return line
}

/** How far the line turns in a segment, in radians, from its autocorrelation. */
function estimateTurn(line: Float64Array): number {
  let turn = 0
  for (const lag of LAGS.filter((each) => 4 * each <= line.length)) {
    let real = 0
    let imaginary = 0
    for (let at = 2 * lag; at < line.length; at += 2) {
      real += line[at] * line[at - 2 * lag] + line[at + 1] * line[at - 2 * lag + 1]
      imaginary += line[at + 1] * line[at - 2 * lag] - line[at] * line[at - 2 * lag + 1]
    }
    turn += wrap(Math.atan2(imaginary, real) - lag * turn) / lag
  }
  return Math.abs(turn) < TURN * SEGMENT_SYMBOLS * MOST_CLOCK_ERROR ? turn : 0
}

/** Of a true clock, one that is off and one that wavers, that which cross-validates best. */
function smoothBest(line: Float64Array): Float64Array {
  const turn = estimateTurn(line)
  let best = smooth(line, 0, MEMORIES[0])
  for (const memory of MEMORIES) {
    const next = smooth(line, turn, memory)
    if (next.fit > LOOSER_MARGIN * Math.max(0, best.fit)) best = next
  }
  return best.smoothed
}

/** Two-sided exponential smoothing. `fit` is how well each phasor agrees with all the others. */
function smooth(line: Float64Array, turn: number, memory: number) {
  const smoothed = new Float64Array(line.length)
  const decay = Math.exp(-1 / memory)
  for (const direction of [1, -1]) {
    const cos = decay * Math.cos(turn)
    const sin = decay * Math.sin(direction * turn)
    let real = 0
    let imaginary = 0
    for (
      let at = direction > 0 ? 0 : line.length - 2;
      at >= 0 && at < line.length;
      at += 2 * direction
    ) {
      smoothed[at] += real
      smoothed[at + 1] += imaginary
      const withOwn = real + line[at]
      real = withOwn * cos - (imaginary + line[at + 1]) * sin
      imaginary = withOwn * sin + (imaginary + line[at + 1]) * cos
    }
  }
  let fit = 0
  for (let at = 0; at < line.length; at += 2) {
    const length = Math.sqrt(smoothed[at] ** 2 + smoothed[at + 1] ** 2) + Number.MIN_VALUE
    fit += (line[at] * smoothed[at] + line[at + 1] * smoothed[at + 1]) / length
    smoothed[at] += line[at]
    smoothed[at + 1] += line[at + 1]
  }
  return { smoothed, fit }
}

/** In symbols. */
function unwrapDelays(line: Float64Array): Float64Array {
  const delays = new Float64Array(line.length / 2)
  for (let n = 0, angle = 0; n < delays.length; n++) {
    angle += wrap(Math.atan2(line[2 * n + 1], line[2 * n]) - angle)
    delays[n] = angle / TURN
  }
  return delays
}

const wrap = (radians: number) => radians - TURN * Math.round(radians / TURN)
