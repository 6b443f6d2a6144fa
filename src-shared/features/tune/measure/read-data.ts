import { dbToAmplitude } from '../../../dsp/decibels'
import type { FskMode } from '../../../modem/fsk/mode'
import { ShapingFilter } from '../../../modem/fsk/shaping-filter'
import type { Figure, Figures } from '../../../paging/offers/tune-meter'
import { DROOP_RULES } from '../meters'
import type { TuneTraces } from '../readings'
import type { FskTarget } from '../target'
import type { Content } from './content'
import { totalSeconds, weightedMean } from './statistics'
import { EYE_SMOOTHING, fitSymbols, type SymbolFit } from './symbol-fit'
import type { SymbolSampler } from './symbol-sampler'
import type { ToneFit } from './tone-fit'

/** Preambles and idle frames are square waves of this many symbols a period: 1010 and 1100. */
const PERIODS_IN_SYMBOLS = [2, 4]
const PITCH_RANGE = 0.03
/** A Bessel filter's loss grows with the square of the frequency, nearly to this at its corner. */
const SHAPING_LOSS_DB = 2.93
/** A stretch that is less pure than the best by more than this holds other symbols too. */
const PURITY_MARGIN = 0.02
const LEAST_SECONDS_FOR_RATE = 0.35
const EYE_TRACES = 200
const EYE_POINTS = 25

/** The tones that are alternations between the outer levels. */
export function alternationsAmong(tones: ToneFit[], mode: FskMode): ToneFit[] {
  return tones.filter((tone) => periodOf(tone, mode) !== undefined)
}

function periodOf({ frequencyHz }: ToneFit, { symbolRateHz }: FskMode): number | undefined {
  return PERIODS_IN_SYMBOLS.find(
    (period) => Math.abs((period * frequencyHz) / symbolRateHz - 1) < PITCH_RANGE,
  )
}

/** A square wave's fundamental is 4/π of its level, less what the shaping filter takes. */
export function readAlternation(all: ToneFit[], mode: FskMode): Content {
  const bestPurity = Math.max(...all.map(({ purity }) => purity))
  const tones = all.filter(({ purity }) => purity > bestPurity - PURITY_MARGIN)
  const { cornerHz } = new ShapingFilter(mode)
  const peak = weightedMean(tones, ({ fundamental, frequencyHz }) => {
    const lossDb = SHAPING_LOSS_DB * (frequencyHz / cornerHz) ** 2
    return (Math.PI / 4) * fundamental * dbToAmplitude(lossDb)
  })
  const rateHz = weightedMean(tones, (tone) => tone.frequencyHz * (periodOf(tone, mode) ?? NaN))
  return {
    kind: 'preamble',
    heard: periodOf(tones[0], mode) === 2 ? '1010 pattern' : '1100 pattern',
    centre: weightedMean(tones, ({ centre }) => centre),
    peak,
    levels: outerLevels(-peak, peak, mode),
    figures: { symbolRate: symbolRateFigure(rateHz, totalSeconds(all), mode) },
  }
}

/** Of a sampler that has locked. */
export function readData(sampler: SymbolSampler, target: FskTarget): Content {
  const { mode } = target
  const seconds = sampler.count / sampler.rateHz
  const fit = fitSymbols(sampler, target) ?? fitOuterLevels(sampler, target)
  const eye = traceEye(sampler)
  if (fit) return { ...readSymbols(fit, seconds, mode), eye }
  const figures = { symbolRate: symbolRateFigure(sampler.rateHz, seconds, mode) }
  return { kind: 'closed eye', heard: 'Data with a closed eye', figures, eye }
}

function fitOuterLevels(sampler: SymbolSampler, target: FskTarget): SymbolFit | undefined {
  const { mode, syncSymbols, hasTwoLevelMode } = target
  if (mode.levels === 2 || !hasTwoLevelMode) return undefined
  const fit = fitSymbols(sampler, {
    ...target,
    mode: { ...mode, levels: 2 },
    syncSymbols: syncSymbols.map((symbol) => symbol >> 1),
  })
  return fit && { ...fit, levels: outerLevels(fit.levels[0], fit.levels[1], mode) }
}

function outerLevels(lowest: number | undefined, highest: number | undefined, mode: FskMode) {
  return mode.levels === 2 ? [lowest, highest] : [lowest, undefined, undefined, highest]
}

function readSymbols(fit: SymbolFit, seconds: number, mode: FskMode): Content {
  const { centre, swing, levels, polarity, droopCornerHz } = fit
  const runSeconds = DROOP_RULES[mode.levels].runSymbols / mode.symbolRateHz
  const droop = 1 - Math.exp(-2 * Math.PI * droopCornerHz * runSeconds)
  const corner = droopCornerHz > 0 ? `corner at ${droopCornerHz.toFixed(1)} Hz` : undefined
  const figures: Figures = {
    symbolRate: symbolRateFigure(fit.rateHz, seconds, mode),
    eye: { value: 100 * Math.min(1, fit.eyeOpening) },
    droop: { value: 100 * droop, detail: corner },
    polarity: polarity
      ? { value: polarity }
      : { missing: 'No sync word or test pattern is heard.' },
  }
  const [lower, upper] = levels.slice(1, -1)
  const hasInner = lower !== undefined && upper !== undefined
  if (hasInner) figures.spacing = { value: (100 * (upper - lower)) / (2 * swing) }
  const heard = (lower ?? upper) === undefined ? 'Two-level data' : 'Four-level data'
  return { kind: 'symbols', heard, centre, peak: swing, levels, figures }
}

function symbolRateFigure(rateHz: number, seconds: number, { symbolRateHz }: FskMode): Figure {
  if (seconds < LEAST_SECONDS_FOR_RATE) return { missing: 'The bursts are too short for this.' }
  return { value: 1e6 * (rateHz / symbolRateHz - 1), detail: `${rateHz.toFixed(2)} Bd` }
}

function traceEye(sampler: SymbolSampler): TuneTraces['eye'] {
  const traces = Math.min(EYE_TRACES, sampler.count - 2)
  // An even stride would show every trace of an alternation the same way up.
  const stride = (Math.floor((sampler.count - 2) / traces) - 1) | 1
  const values = Float32Array.from({ length: traces * EYE_POINTS }, (_, index) => {
    const symbol = stride * Math.floor(index / EYE_POINTS)
    const position = 0.5 + (2 * (index % EYE_POINTS)) / (EYE_POINTS - 1)
    return sampler.meanAround(symbol + position, EYE_SMOOTHING)
  })
  return { pointsPerTrace: EYE_POINTS, values }
}
