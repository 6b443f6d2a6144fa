// What one symbol's time on the air looks like, given the symbols before it. The shapes are
// tabulated in time, not in samples, so an edge falls exactly where it should between samples.
import { designLowPass } from '../../../dsp/low-pass-design'
import { LEVEL_OFFSETS_HZ, PEAK_DEVIATION_HZ, SYMBOL_RATE_HZ } from '../constants'
import {
  rampTransientSeconds,
  SHAPING_DELAY_SECONDS,
  stepResponse,
} from '../../../modem/fsk/shaping-filter'

/** A fifth symbol beside the four levels: no carrier in I/Q, silence in audio. */
export const CARRIER_OFF = 4

/** Points a symbol. Straight lines between them are wrong by less than −85 dB. */
const SHAPE_STEPS = 512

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

const OFFSETS_HZ = [...LEVEL_OFFSETS_HZ, 0]
const SYMBOL_KINDS = OFFSETS_HZ.length
const POINTS = SHAPE_STEPS + 1
const STEP_SECONDS = 1 / (SHAPE_STEPS * SYMBOL_RATE_HZ)
/** After this many symbols the filter's step response is within a millionth of its end. */
const SETTLING_SYMBOLS = 2

const PATTERNS = SYMBOL_KINDS ** (SETTLING_SYMBOLS + 1)
let iqShapes: Float32Array | undefined

/** One row for each three symbols in a row, as the digits of its number. */
function tabulateIq(): Float32Array {
  const shapes = new Float32Array(PATTERNS * POINTS * 2)
  for (let point = 0; point < POINTS; point++) {
    const sinceEdges = [point * STEP_SECONDS, (point + SHAPE_STEPS) * STEP_SECONDS]
    const steps = sinceEdges.map(stepResponse)
    const transients = sinceEdges.map(rampTransientSeconds)
    for (let pattern = 0; pattern < PATTERNS; pattern++) {
      let symbol = pattern % SYMBOL_KINDS
      let cycles = OFFSETS_HZ[symbol] * (sinceEdges[0] - SHAPING_DELAY_SECONDS)
      let envelope = keyed(symbol)
      for (let edge = 0; edge < SETTLING_SYMBOLS; edge++) {
        const before = Math.floor(pattern / SYMBOL_KINDS ** (edge + 1)) % SYMBOL_KINDS
        cycles += (OFFSETS_HZ[symbol] - OFFSETS_HZ[before]) * transients[edge]
        envelope += (keyed(symbol) - keyed(before)) * (steps[edge] - 1)
        symbol = before
      }
      const at = 2 * (pattern * POINTS + point)
      shapes[at] = envelope * Math.cos(2 * Math.PI * cycles)
      shapes[at + 1] = envelope * Math.sin(2 * Math.PI * cycles)
    }
  }
  return shapes
}

function keyed(symbol: number): number {
  return symbol === CARRIER_OFF ? 0 : 1
}

/** Each level turns the phase by an odd number of half turns, so a sign is all that adds up. */
export class IqWaveform implements Waveform {
  readonly delaySeconds = SHAPING_DELAY_SECONDS
  private readonly shapes = (iqShapes ??= tabulateIq())
  private pattern = PATTERNS - 1
  private sign = 1

  constructor(private readonly rateHz: number) {}

  advance(symbol: number): void {
    if (this.pattern % SYMBOL_KINDS !== CARRIER_OFF) this.sign = -this.sign
    this.pattern = (this.pattern * SYMBOL_KINDS + symbol) % PATTERNS
  }

  write(output: Float32Array, start: number, end: number, elapsed: number): void {
    const { shapes, sign, rateHz } = this
    const row = this.pattern * POINTS
    for (let at = start, time = elapsed; at < end; at += 2, time += SYMBOL_RATE_HZ) {
      const position = (time / rateHz) * SHAPE_STEPS
      const between = position - (position | 0)
      const from = 2 * (row + (position | 0))
      const i = shapes[from]
      const q = shapes[from + 1]
      output[at] = sign * (i + between * (shapes[from + 2] - i))
      output[at + 1] = sign * (q + between * (shapes[from + 3] - q))
    }
  }
}

/** From this rate up, the shaping filter alone keeps aliases below −60 dB. */
const ALIAS_FREE_RATE_HZ = 32_000

interface Edge {
  /** The response to a unit step, for a whole number of symbols. */
  response: Float32Array
  delaySeconds: number
}

const edgesByRate = new Map<number, Edge>()
const MOST_KEPT_EDGES = 8

function edgeFor(rateHz: number): Edge {
  const key = Math.min(rateHz, ALIAS_FREE_RATE_HZ)
  const edge = edgesByRate.get(key) ?? (key < ALIAS_FREE_RATE_HZ ? narrowEdge(key) : plainEdge())
  if (edgesByRate.size >= MOST_KEPT_EDGES) edgesByRate.clear()
  edgesByRate.set(key, edge)
  return edge
}

function plainEdge(): Edge {
  const length = SETTLING_SYMBOLS * SHAPE_STEPS + 1
  const response = Float32Array.from({ length }, (_, point) => stepResponse(point * STEP_SECONDS))
  return { response, delaySeconds: SHAPING_DELAY_SECONDS }
}

/** The edge behind a further low-pass, which takes off what a slow rate would fold back. */
function narrowEdge(rateHz: number): Edge {
  const lowPass = designLowPass({ passHz: 0.4 * rateHz, stopHz: 0.5 * rateHz })
  const span = Math.ceil(lowPass.durationSeconds * SYMBOL_RATE_HZ) * SHAPE_STEPS
  const plain = plainEdge().response
  const response = new Float32Array(span + plain.length)
  let sum = 0
  const integral = Float64Array.from({ length: span + 1 }, (_, point) => {
    return (sum += lowPass.at((point - span / 2) * STEP_SECONDS))
  })
  for (let point = 0; point < response.length; point++) {
    let value = 0
    for (let lag = 1; lag < plain.length && lag <= point; lag++) {
      value += (plain[lag] - plain[lag - 1]) * integral[Math.min(span, point - lag)]
    }
    response[point] = value / sum
  }
  return { response, delaySeconds: SHAPING_DELAY_SECONDS + (span / 2) * STEP_SECONDS }
}

/** The frequency, with the outer levels at ±1. */
export class AudioWaveform implements Waveform {
  readonly delaySeconds: number
  private readonly response: Float32Array
  /** The present symbol first. */
  private readonly levels: Float64Array

  constructor(private readonly rateHz: number) {
    const { response, delaySeconds } = edgeFor(rateHz)
    this.response = response
    this.delaySeconds = delaySeconds
    this.levels = new Float64Array((response.length - 1) / SHAPE_STEPS + 1)
  }

  advance(symbol: number): void {
    const { levels } = this
    for (let age = levels.length - 1; age > 0; age--) levels[age] = levels[age - 1]
    levels[0] = OFFSETS_HZ[symbol] / PEAK_DEVIATION_HZ
  }

  write(output: Float32Array, start: number, end: number, elapsed: number): void {
    const { levels, response, rateHz } = this
    const edges = levels.length - 1
    for (let at = start, time = elapsed; at < end; at++, time += SYMBOL_RATE_HZ) {
      const position = (time / rateHz) * SHAPE_STEPS
      const between = position - (position | 0)
      let value = levels[edges]
      for (let edge = 0, from = position | 0; edge < edges; edge++, from += SHAPE_STEPS) {
        const risen = response[from] + between * (response[from + 1] - response[from])
        value += (levels[edge] - levels[edge + 1]) * risen
      }
      output[at] = value
    }
  }
}
