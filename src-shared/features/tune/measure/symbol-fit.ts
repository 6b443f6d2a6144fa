import { ReusedBuffer } from '../../../dsp/reused-buffer'
import { polarityOf, scaleBySync } from './known-symbols'
import { mean, quantile, variance } from './statistics'
import {
  decide,
  FIRST_FITTED,
  fitModel,
  gainOf,
  LEVEL_FREEDOMS,
  NOMINAL_LEVELS,
  type ModelFit,
  type SymbolModel,
} from './symbol-model'
import type { SymbolSampler } from './symbol-sampler'

/** A four-level signal. Levels are in the unit of the waveform. */
export interface SymbolFit {
  rateHz: number
  centre: number
  /** From the centre to an outer level. */
  swing: number
  /** From the centre; undefined for a level that was hardly sent. */
  levels: (number | undefined)[]
  polarity?: 1 | -1
  droopCornerHz: number
  /** The narrowest of the three eyes, without noise; 1 is wide open. */
  eyeOpening: number
}

/** In symbols: the eye is seen through an average this long. */
export const EYE_SMOOTHING = 0.5

/** What the shaping filter does to the mean of a symbol. */
const NOMINAL_TAPS = [0.045, 0.91, 0.045, 0]
/** Of the outer levels in alternation, behind that filter. */
const SYNC_SWING = 0.85
const RANDOM_POWER = mean(NOMINAL_LEVELS.map((level) => level * level)) * NOMINAL_TAPS[1] ** 2
const TRIED_CORNERS_HZ = [0, 8, 25, 60, 130, 280]
const CORNER_RANGE_HZ = { least: 0.5, most: 600 }
const CORNER_SEARCH_STEPS = 10
const GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2
const ROUNDS = 2
/** A freedom is granted if it explains this many times what one symbol's noise would. */
const LEAST_GAIN_BY_FREEDOM = 25
/** Of the distance between levels. Slicing noise into four levels leaves about 0.25. */
const MOST_RESIDUAL = 0.19
const LEAST_SYMBOLS_OF_A_LEVEL = 8
const LEAST_LEVEL_SHARE = 0.1
const EYE_QUANTILE = 0.005
const meansBuffer = new ReusedBuffer()

interface Reading {
  decisions: Uint8Array
  model: ModelFit
}

/** Undefined if the symbols do not fall into four levels. */
export function fitSymbols(sampler: SymbolSampler): SymbolFit | undefined {
  const means = readSymbols(sampler, 1)
  let reading = firstReading(means)
  for (let round = 0; round < ROUNDS; round++) {
    const decisions = decide(means, reading.model, reading.decisions)
    reading = { decisions, model: plainestModel(means, decisions) }
  }
  const { decisions, model } = reading
  const { cornerHz } = model
  const swing = gainOf(model.taps)
  const spacing = swing * (NOMINAL_LEVELS[1] - NOMINAL_LEVELS[0])
  if (!(Math.sqrt(model.residualPower) < MOST_RESIDUAL * spacing)) return undefined

  const counts = NOMINAL_LEVELS.map((_, level) => decisions.filter((is) => is === level).length)
  const options = { cornerHz, freedoms: LEVEL_FREEDOMS.free }
  const free = fitModel(means, decisions, options)
  const eye = fitModel(readSymbols(sampler, EYE_SMOOTHING), decisions, options).predict()
  const eyeOpening = Math.max(0, narrowestGap(eye, decisions.subarray(FIRST_FITTED)) / spacing)
  const polarity = polarityOf(decisions)
  // With a closed eye or a level unused, only known symbols prove that the decisions are right.
  const isPlain = eyeOpening > 0 && Math.min(...counts) > LEAST_LEVEL_SHARE * decisions.length
  if (!isPlain && !polarity) return undefined
  return {
    rateHz: sampler.rateHz * (1 + model.rateError),
    centre: model.centre,
    swing,
    levels: free.levels.map((level, index) =>
      counts[index] < LEAST_SYMBOLS_OF_A_LEVEL ? undefined : level + free.centre - model.centre,
    ),
    polarity,
    droopCornerHz: cornerHz,
    eyeOpening,
  }
}

function readSymbols(sampler: SymbolSampler, width: number): Float32Array {
  const values = meansBuffer.take(sampler.count)
  for (let n = 0; n < values.length; n++) values[n] = sampler.meanAround(n + 0.5, width)
  return values
}

/** Slices in many ways, as traffic and as random data, and keeps the one that fits best. */
function firstReading(means: Float32Array): Reading {
  const bySync = scaleBySync(means)
  const average = mean(means)
  const guesses = TRIED_CORNERS_HZ.flatMap((cornerHz) => [
    guess(cornerHz, cornerHz > 0 ? average : bySync.centre, bySync.swing / SYNC_SWING),
    guess(cornerHz, average, Math.sqrt(variance(means) / RANDOM_POWER)),
  ])
  const readings = guesses.map((guessed) => {
    const options = { cornerHz: guessed.cornerHz, freedoms: LEVEL_FREEDOMS.mirrored }
    const rough = decide(means, guessed)
    const decisions = decide(means, fitModel(means, rough, options), rough)
    return { decisions, model: fitModel(means, decisions, options) }
  })
  return readings.reduce((best, other) =>
    other.model.residualPower < best.model.residualPower ? other : best,
  )
}

function guess(cornerHz: number, centre: number, swing: number): SymbolModel {
  const scaled = (values: number[]) => values.map((value) => value * swing)
  return { cornerHz, centre, taps: scaled(NOMINAL_TAPS), levels: scaled(NOMINAL_LEVELS) }
}

/** Droop and uneven levels make the centre less certain, so each is assumed only if it shows. */
function plainestModel(means: Float32Array, decisions: Uint8Array): ModelFit {
  const { none, mirrored } = LEVEL_FREEDOMS
  const fit = (cornerHz: number, freedoms = mirrored) =>
    fitModel(means, decisions, { cornerHz, freedoms })
  const better = (plain: ModelFit, freer: ModelFit) =>
    plain.residualPower > freer.residualPower * (1 + LEAST_GAIN_BY_FREEDOM / means.length)
      ? freer
      : plain
  const drooping = bestCorner(fit)
  const isDrooping = drooping.cornerHz > 2 * CORNER_RANGE_HZ.least
  const bent = isDrooping ? better(fit(0), drooping) : fit(0)
  return better(fit(bent.cornerHz, none), bent)
}

/** A golden-section search, on a logarithmic scale. */
function bestCorner(fit: (cornerHz: number) => ModelFit): ModelFit {
  const between = (fromHz: number, toHz: number) => fit(fromHz * (toHz / fromHz) ** GOLDEN_SHARE)
  let { least, most } = CORNER_RANGE_HZ
  let [lower, upper] = [between(most, least), between(least, most)]
  for (let step = 0; step < CORNER_SEARCH_STEPS; step++) {
    if (lower.residualPower < upper.residualPower) {
      most = upper.cornerHz
      upper = lower
      lower = between(most, least)
    } else {
      least = lower.cornerHz
      lower = upper
      upper = between(least, most)
    }
  }
  return lower.residualPower < upper.residualPower ? lower : upper
}

function narrowestGap(values: Float32Array, decisions: Uint8Array): number {
  const groups = NOMINAL_LEVELS.map((_, level) =>
    values.filter((_, n) => decisions[n] === level),
  ).filter((group) => group.length > 0)
  const gaps = groups
    .slice(1)
    .map(
      (group, index) => quantile(group, EYE_QUANTILE) - quantile(groups[index], 1 - EYE_QUANTILE),
    )
  return Math.min(...gaps)
}
