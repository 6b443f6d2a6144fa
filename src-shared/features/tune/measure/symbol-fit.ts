import { ReusedBuffer } from '../../../dsp/reused-buffer'
import { ShapingFilter } from '../../../modem/fsk/shaping-filter'
import type { FskMode } from '../../../modem/fsk/mode'
import type { FskTarget } from '../target'
import { polarityOf, scaleBySync } from './known-symbols'
import { mean, quantile, variance } from './statistics'
import {
  decide,
  FIRST_FITTED,
  fitModel,
  gainOf,
  levelFreedoms,
  nominalLevels,
  type ModelFit,
  type SymbolModel,
} from './symbol-model'
import type { SymbolSampler } from './symbol-sampler'

/** An FSK signal. Levels are in the unit of the waveform. */
export interface SymbolFit {
  rateHz: number
  centre: number
  /** From the centre to an outer level. */
  swing: number
  /** From the centre; undefined for a level that was hardly sent. */
  levels: (number | undefined)[]
  polarity?: 1 | -1
  droopCornerHz: number
  /** The narrowest of the eyes, without noise; 1 is wide open. */
  eyeOpening: number
}

/** In symbols: the eye is seen through an average this long. */
export const EYE_SMOOTHING = 0.5

/** The share of a symbol's mean that goes to each neighbour, if the filter's corner is at the symbol rate. */
const SPILL_AT_CORNER = 0.056
/** Of the droop's high-pass, as shares of the symbol rate. */
const TRIED_CORNERS = [0, 0.0025, 0.008, 0.02, 0.04, 0.09]
const CORNER_RANGE = { least: 0.00016, most: 0.19 }
const CORNER_SEARCH_STEPS = 10
const GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2
const ROUNDS = 2
/** A freedom is granted if it explains this many times what one symbol's noise would. */
const LEAST_GAIN_BY_FREEDOM = 25
/** Of the distance between levels. Slicing noise leaves 0.25 or more. */
const MOST_RESIDUAL = 0.19
const LEAST_SYMBOLS_OF_A_LEVEL = 8
const LEAST_LEVEL_SHARE = 0.1
/** Inner levels further out than this share of the outer ones are the outer ones, split by noise. */
const MOST_INNER_SHARE = 0.6
/** A reading in which known symbols show is preferred, unless it fits this many times worse. */
const MOST_RESIDUAL_FOR_KNOWN = 4
const EYE_QUANTILE = 0.005
const meansBuffer = new ReusedBuffer()

interface Reading {
  decisions: Uint8Array
  model: ModelFit
}

/** Undefined if the symbols do not fall into the mode's levels. */
export function fitSymbols(sampler: SymbolSampler, target: FskTarget): SymbolFit | undefined {
  const { mode } = target
  const nominal = nominalLevels(mode)
  const means = readSymbols(sampler, 1)
  let reading = firstReading(means, target)
  for (let round = 0; round < ROUNDS; round++) {
    const decisions = decide(means, reading.model, reading.decisions)
    if (round > 0 && decisions.every((level, n) => level === reading.decisions[n])) break
    reading = { decisions, model: plainestModel(means, decisions, mode) }
  }
  const { decisions, model } = reading
  const swing = gainOf(model.taps)
  const spacing = swing * (nominal[1] - nominal[0])
  if (!(Math.sqrt(model.residualPower) < MOST_RESIDUAL * spacing)) return undefined

  const counts = nominal.map((_, level) => decisions.filter((is) => is === level).length)
  const options = { nominal, corner: model.corner, freedoms: levelFreedoms(mode).free }
  const free = fitModel(means, decisions, options)
  const eye = fitModel(readSymbols(sampler, EYE_SMOOTHING), decisions, options).predict()
  const gap = narrowestGap(eye, decisions.subarray(FIRST_FITTED), nominal)
  const eyeOpening = Math.max(0, gap / spacing)
  const polarity = polarityOf(decisions, target)
  // With a closed eye or a level unused, only known symbols prove that the decisions are right.
  const isPlain =
    eyeOpening > 0 &&
    Math.min(...counts) > LEAST_LEVEL_SHARE * decisions.length &&
    free.levels.slice(1, -1).every((level) => Math.abs(level) < MOST_INNER_SHARE * swing)
  if (!isPlain && !polarity) return undefined
  return {
    rateHz: sampler.rateHz * (1 + model.rateError),
    centre: model.centre,
    swing,
    levels: free.levels.map((level, index) =>
      counts[index] < LEAST_SYMBOLS_OF_A_LEVEL ? undefined : level + free.centre - model.centre,
    ),
    polarity,
    droopCornerHz: model.corner * mode.symbolRateHz,
    eyeOpening,
  }
}

function readSymbols(sampler: SymbolSampler, width: number): Float32Array {
  const values = meansBuffer.take(sampler.count)
  for (let n = 0; n < values.length; n++) values[n] = sampler.meanAround(n + 0.5, width)
  return values
}

/** Slices in many ways, as traffic and as random data, and keeps the one that fits best. */
function firstReading(means: Float32Array, target: FskTarget): Reading {
  const nominal = nominalLevels(target.mode)
  const freedoms = levelFreedoms(target.mode).mirrored
  const readings = guesses(means, target).map((guessed) => {
    const options = { nominal, corner: guessed.corner, freedoms }
    const rough = decide(means, guessed)
    const decisions = decide(means, fitModel(means, rough, options), rough)
    return { decisions, model: fitModel(means, decisions, options) }
  })
  const residualOf = ({ model }: Reading) => model.residualPower
  const [best, ...others] = readings.sort((a, b) => residualOf(a) - residualOf(b))
  const close = others.filter((one) => residualOf(one) < MOST_RESIDUAL_FOR_KNOWN * residualOf(best))
  return [best, ...close].find(({ decisions }) => polarityOf(decisions, target)) ?? best
}

function guesses(means: Float32Array, { mode, syncSymbols }: FskTarget): SymbolModel[] {
  const nominal = nominalLevels(mode)
  const spill = (SPILL_AT_CORNER * mode.symbolRateHz) / new ShapingFilter(mode).cornerHz
  const taps = [spill, 1 - 2 * spill, spill, 0]
  const guess = (corner: number, centre: number, swing: number) => {
    const scaled = (values: number[]) => values.map((value) => value * swing)
    return { corner, centre, taps: scaled(taps), levels: scaled(nominal) }
  }
  const average = mean(means)
  const randomPower = mean(nominal.map((level) => level * level)) * taps[1] ** 2
  const randomSwing = Math.sqrt(variance(means) / randomPower)
  const asRandom = TRIED_CORNERS.map((corner) => guess(corner, average, randomSwing))
  if (syncSymbols.length === 0) return asRandom

  const sent = syncSymbols.map((symbol) => nominal[symbol])
  const shaped = sent.map(
    (level, n) => taps[1] * level + spill * ((sent[n - 1] ?? level) + (sent[n + 1] ?? level)),
  )
  const { centre, swing } = scaleBySync(means, shaped)
  const asTraffic = TRIED_CORNERS.map((corner) =>
    guess(corner, corner > 0 ? average : centre, swing),
  )
  return [...asTraffic, ...asRandom]
}

/** Droop and uneven levels make the centre less certain, so each is assumed only if it shows. */
function plainestModel(means: Float32Array, decisions: Uint8Array, mode: FskMode): ModelFit {
  const { none, mirrored } = levelFreedoms(mode)
  const nominal = nominalLevels(mode)
  const fit = (corner: number, freedoms = mirrored) =>
    fitModel(means, decisions, { nominal, corner, freedoms })
  const better = (plain: ModelFit, freer: ModelFit) =>
    plain.residualPower > freer.residualPower * (1 + LEAST_GAIN_BY_FREEDOM / means.length)
      ? freer
      : plain
  const drooping = bestCorner(fit)
  const isDrooping = drooping.corner > 2 * CORNER_RANGE.least
  const bent = isDrooping ? better(fit(0), drooping) : fit(0)
  return better(fit(bent.corner, none), bent)
}

/** A golden-section search, on a logarithmic scale. */
function bestCorner(fit: (corner: number) => ModelFit): ModelFit {
  const between = (from: number, to: number) => fit(from * (to / from) ** GOLDEN_SHARE)
  let { least, most } = CORNER_RANGE
  let [lower, upper] = [between(most, least), between(least, most)]
  for (let step = 0; step < CORNER_SEARCH_STEPS; step++) {
    if (lower.residualPower < upper.residualPower) {
      most = upper.corner
      upper = lower
      lower = between(most, least)
    } else {
      least = lower.corner
      lower = upper
      upper = between(least, most)
    }
  }
  return lower.residualPower < upper.residualPower ? lower : upper
}

function narrowestGap(values: Float32Array, decisions: Uint8Array, nominal: number[]): number {
  const groups = nominal
    .map((_, level) => values.filter((_, n) => decisions[n] === level))
    .filter((group) => group.length > 0)
  const gaps = groups
    .slice(1)
    .map(
      (group, index) => quantile(group, EYE_QUANTILE) - quantile(groups[index], 1 - EYE_QUANTILE),
    )
  return Math.min(...gaps)
}
