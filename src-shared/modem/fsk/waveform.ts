// What one symbol's time on the air looks like, given the symbols before it. The shapes are
// tabulated in time, not in samples, so an edge falls exactly where it should between samples.
import { TableCache } from '../../dsp/table-cache'
import { designLowPass } from '../../dsp/low-pass-design'
import { levelOffsetsHz, levelShare, type FskMode } from './mode'
import { ShapingFilter } from './shaping-filter'

/** A symbol beside the levels: no carrier in I/Q, silence in audio. */
export const CARRIER_OFF = 4
const SYMBOL_KINDS = CARRIER_OFF + 1

/** Straight lines between the points of a table are wrong by less than −85 dB. */
const TABLE_RATE_HZ = 1_600_000

export interface Waveform {
  /** How long after its symbol a feature appears. */
  readonly delaySeconds: number
  /** Moves on to the next symbol. */
  advance(symbol: number): void
  /**
   * Fills `output` from `start` to `end` with frames of the present symbol. The first lies
   * `elapsed` into it, in units of which a symbol has the sample rate and a frame the symbol rate.
   */
  write(output: Float32Array, start: number, end: number, elapsed: number): void
}

/** The times at which a mode's shapes are tabulated. */
class Grid {
  readonly filter: ShapingFilter
  /** In a symbol. */
  readonly steps: number
  readonly stepSeconds: number
  readonly settlingSymbols: number

  constructor(mode: FskMode) {
    this.filter = new ShapingFilter(mode)
    this.steps = Math.ceil(TABLE_RATE_HZ / mode.symbolRateHz)
    this.stepSeconds = 1 / (this.steps * mode.symbolRateHz)
    this.settlingSymbols = Math.ceil(this.filter.settlingSeconds * mode.symbolRateHz)
  }

  /** A response of the filter, until it has settled. */
  tabulate(response: (seconds: number) => number): Float64Array {
    const length = this.settlingSymbols * this.steps + 1
    return Float64Array.from({ length }, (_, point) => response(point * this.stepSeconds))
  }
}

/** A symbol's I/Q from phase 0 on, for each run of symbols that leads up to it. */
class IqShapes {
  readonly grid: Grid
  readonly offsetsHz: Float64Array
  /** A run's symbols are the digits of its number, the latest last. */
  readonly runs: number
  private readonly shapes = new Map<number, Float32Array>()
  private readonly stepResponse: Float64Array
  private readonly rampTransient: Float64Array

  constructor(mode: FskMode) {
    const grid = (this.grid = new Grid(mode))
    this.offsetsHz = new Float64Array(SYMBOL_KINDS)
    this.offsetsHz.set(levelOffsetsHz(mode))
    this.runs = SYMBOL_KINDS ** (grid.settlingSymbols + 1)
    this.stepResponse = grid.tabulate((seconds) => grid.filter.stepResponse(seconds))
    this.rampTransient = grid.tabulate((seconds) => grid.filter.rampTransientSeconds(seconds))
  }

  of(run: number): Float32Array {
    let shape = this.shapes.get(run)
    if (!shape) this.shapes.set(run, (shape = this.tabulate(run)))
    return shape
  }

  private tabulate(run: number): Float32Array {
    const { offsetsHz, grid } = this
    const keyed = (symbol: number) => Number(symbol !== CARRIER_OFF)
    const shape = new Float32Array(2 * (grid.steps + 1))
    for (let point = 0; point <= grid.steps; point++) {
      let symbol = run % SYMBOL_KINDS
      let cycles = offsetsHz[symbol] * (point * grid.stepSeconds - grid.filter.delaySeconds)
      let envelope = keyed(symbol)
      for (let edge = 0; edge < grid.settlingSymbols; edge++) {
        const before = Math.floor(run / SYMBOL_KINDS ** (edge + 1)) % SYMBOL_KINDS
        const since = point + edge * grid.steps
        cycles += (offsetsHz[symbol] - offsetsHz[before]) * this.rampTransient[since]
        envelope += (keyed(symbol) - keyed(before)) * (this.stepResponse[since] - 1)
        symbol = before
      }
      shape[2 * point] = envelope * Math.cos(2 * Math.PI * cycles)
      shape[2 * point + 1] = envelope * Math.sin(2 * Math.PI * cycles)
    }
    return shape
  }
}

const iqShapes = new TableCache<IqShapes>()

/** Each symbol's shape, turned by the phase that the symbols before it have added up. */
export class IqWaveform implements Waveform {
  readonly delaySeconds: number
  private readonly shapes: IqShapes
  private run: number
  private cycles = 0

  constructor(
    private readonly mode: FskMode,
    private readonly rateHz: number,
  ) {
    this.shapes = iqShapes.get([mode], () => new IqShapes(mode))
    this.delaySeconds = this.shapes.grid.filter.delaySeconds
    this.run = this.shapes.runs - 1
  }

  advance(symbol: number): void {
    const { offsetsHz, runs } = this.shapes
    this.cycles = (this.cycles + offsetsHz[this.run % SYMBOL_KINDS] / this.mode.symbolRateHz) % 1
    this.run = (this.run * SYMBOL_KINDS + symbol) % runs
  }

  write(output: Float32Array, start: number, end: number, elapsed: number): void {
    const { symbolRateHz } = this.mode
    const shape = this.shapes.of(this.run)
    const stepsPerUnit = this.shapes.grid.steps / this.rateHz
    const cos = Math.cos(2 * Math.PI * this.cycles)
    const sin = Math.sin(2 * Math.PI * this.cycles)
    for (let at = start, time = elapsed; at < end; at += 2, time += symbolRateHz) {
      const position = time * stepsPerUnit
      const between = position - (position | 0)
      const from = 2 * (position | 0)
      const i = shape[from] + between * (shape[from + 2] - shape[from])
      const q = shape[from + 1] + between * (shape[from + 3] - shape[from + 1])
      output[at] = i * cos - q * sin
      output[at + 1] = i * sin + q * cos
    }
  }
}

/** From so many times its corner up, the shaping filter alone keeps aliases below −60 dB. */
const ALIAS_FREE_CORNERS = 8.2

interface Edge {
  /** The response to a unit step, for a whole number of symbols. */
  response: Float64Array
  delaySeconds: number
}

const edges = new TableCache<Edge>()

/** At a slow rate the edge passes a further low-pass, which takes off what would fold back. */
function makeEdge(grid: Grid, rateHz: number): Edge {
  const { filter, steps, stepSeconds } = grid
  const plain = grid.tabulate((seconds) => filter.stepResponse(seconds))
  if (rateHz >= ALIAS_FREE_CORNERS * filter.cornerHz) {
    return { response: plain, delaySeconds: filter.delaySeconds }
  }
  const lowPass = designLowPass({ passHz: 0.4 * rateHz, stopHz: 0.5 * rateHz })
  const span = Math.ceil(lowPass.durationSeconds / (steps * stepSeconds)) * steps
  const response = new Float64Array(span + plain.length)
  let sum = 0
  const integral = Float64Array.from({ length: span + 1 }, (_, point) => {
    return (sum += lowPass.at((point - span / 2) * stepSeconds))
  })
  for (let point = 0; point < response.length; point++) {
    let value = 0
    for (let lag = 1; lag < plain.length && lag <= point; lag++) {
      value += (plain[lag] - plain[lag - 1]) * integral[Math.min(span, point - lag)]
    }
    response[point] = value / sum
  }
  return { response, delaySeconds: filter.delaySeconds + (span / 2) * stepSeconds }
}

/** The frequency, with the outer levels at ±1. */
export class AudioWaveform implements Waveform {
  readonly delaySeconds: number
  private readonly steps: number
  private readonly response: Float64Array
  /** The present symbol first. */
  private readonly levels: Float64Array

  constructor(
    private readonly mode: FskMode,
    private readonly rateHz: number,
  ) {
    const grid = new Grid(mode)
    const { response, delaySeconds } = edges.get([mode, rateHz], () => makeEdge(grid, rateHz))
    this.steps = grid.steps
    this.response = response
    this.delaySeconds = delaySeconds
    this.levels = new Float64Array((response.length - 1) / grid.steps + 1)
  }

  advance(symbol: number): void {
    this.levels.copyWithin(1, 0)
    this.levels[0] = symbol === CARRIER_OFF ? 0 : levelShare(this.mode, symbol)
  }

  write(output: Float32Array, start: number, end: number, elapsed: number): void {
    const { levels, response, rateHz, steps } = this
    const { symbolRateHz } = this.mode
    const edgeCount = levels.length - 1
    for (let at = start, time = elapsed; at < end; at++, time += symbolRateHz) {
      const position = (time / rateHz) * steps
      const between = position - (position | 0)
      let value = levels[edgeCount]
      for (let edge = 0, from = position | 0; edge < edgeCount; edge++, from += steps) {
        const risen = response[from] + between * (response[from + 1] - response[from])
        value += (levels[edge] - levels[edge + 1]) * risen
      }
      output[at] = value
    }
  }
}
