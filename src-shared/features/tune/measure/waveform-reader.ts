import { dbToAmplitude } from '../../../dsp/decibels'
import { SYMBOL_RATE_HZ } from '../../../systems/ermes/constants'
import type { Figure, Figures } from '../meters'
import type { HeardTone, TuneTraces } from '../readings'
import { toneHzOf, type TestSignal } from '../test-signal-schema'
import type { TunedSystemName } from '../tuned-system'
import { WAVEFORM_RATE_HZ } from './channel-window'
import { totalSeconds, weightedMean } from './statistics'
import { EYE_SMOOTHING, fitSymbols, type SymbolFit } from './symbol-fit'
import { SymbolSampler } from './symbol-sampler'
import { distortionOf, groupTones, tonePeak, tonePlanFigures } from './tone-figures'
import { ToneFinder } from './tone-finder'
import type { ToneFit } from './tone-fit'

/** What a demodulated waveform holds. Levels are in its own unit. */
export interface Content {
  kind: 'tones' | 'preamble' | 'symbols' | 'closed eye'
  heard: string
  centre?: number
  peak?: number
  /** The share by which noise alone would move the peak. */
  peakSpread?: number
  levels?: (number | undefined)[]
  /** Those that need no absolute level. */
  figures: Figures
  tones?: HeardTone[]
  eye?: TuneTraces['eye']
}

/** Four-level data can pass for a tone, so an ERMES tone must be purer. */
const LEAST_PURITY = { eurosignal: 0.25, ermes: 0.8 }
const LEAST_TONE_COVERAGE = 0.4
const PREAMBLE_HZ = SYMBOL_RATE_HZ / 2
const PREAMBLE_RANGE = 0.03
/** A square wave's fundamental, less what the shaping filter takes at that frequency. */
const PREAMBLE_FUNDAMENTAL = (4 / Math.PI) * dbToAmplitude(-0.47)
/** The preamble has 22 % of harmonics, which tells it from a sine. */
const LEAST_PREAMBLE_HARMONICS = 0.12 ** 2
/** An idle batch holds one level for 26 symbols. */
const LONGEST_RUN_SECONDS = 26 / SYMBOL_RATE_HZ
const LEAST_SECONDS_FOR_RATE = 0.4
const EYE_TRACES = 200
const EYE_POINTS = 25

/** Tells tones from four-level data, and measures whichever it finds. */
export class WaveformReader {
  private readonly toneFinder = new ToneFinder()
  private readonly sampler = new SymbolSampler()

  constructor(private readonly system: TunedSystemName) {}

  read(waveform: Float32Array, signal: TestSignal | undefined): Content | undefined {
    const tones = this.toneFinder
      .find(waveform)
      .filter(({ purity }) => purity > LEAST_PURITY[this.system])
    const seconds = waveform.length / WAVEFORM_RATE_HZ
    if (totalSeconds(tones) > LEAST_TONE_COVERAGE * seconds) {
      const isPreamble = this.system === 'ermes' && soundsLikePreamble(tones, signal)
      return isPreamble ? readPreamble(tones) : this.readTones(tones, signal)
    }
    if (this.system !== 'ermes' || !this.sampler.lock(waveform)) return undefined
    const fit = fitSymbols(this.sampler)
    const eye = this.traceEye()
    if (fit) return { ...readSymbols(fit, seconds), eye }
    const figures = { symbolRate: symbolRateFigure(this.sampler.rateHz, seconds) }
    return { kind: 'closed eye', heard: 'Data with a closed eye', figures, eye }
  }

  private readTones(fits: ToneFit[], signal: TestSignal | undefined): Content {
    const tones = groupTones(fits, (signal && toneHzOf(signal)) || undefined)
    const isOfPlan = this.system === 'eurosignal'
    const pitchHz = weightedMean(fits, ({ frequencyHz }) => frequencyHz)
    return {
      kind: 'tones',
      heard: tones.length > 1 ? `${tones.length} tones` : `A tone of ${pitchHz.toFixed(1)} Hz`,
      centre: weightedMean(fits, ({ centre }) => centre),
      ...tonePeak(fits),
      figures: { distortion: distortionOf(fits), ...(isOfPlan && tonePlanFigures(tones)) },
      tones: isOfPlan ? tones : [],
    }
  }

  private traceEye(): TuneTraces['eye'] {
    const { sampler } = this
    const traces = Math.min(EYE_TRACES, sampler.count - 2)
    const stride = Math.floor((sampler.count - 2) / traces)
    const values = Float32Array.from({ length: traces * EYE_POINTS }, (_, index) => {
      const symbol = stride * Math.floor(index / EYE_POINTS)
      const position = 0.5 + (2 * (index % EYE_POINTS)) / (EYE_POINTS - 1)
      return sampler.meanAround(symbol + position, EYE_SMOOTHING)
    })
    return { pointsPerTrace: EYE_POINTS, values }
  }
}

function soundsLikePreamble(tones: ToneFit[], signal: TestSignal | undefined): boolean {
  const pitchHz = weightedMean(tones, ({ frequencyHz }) => frequencyHz)
  if (Math.abs(pitchHz / PREAMBLE_HZ - 1) > PREAMBLE_RANGE) return false
  if (signal) return signal.kind === 'preamble'
  return weightedMean(tones, ({ harmonicPower }) => harmonicPower) > LEAST_PREAMBLE_HARMONICS
}

function readPreamble(tones: ToneFit[]): Content {
  const peak = weightedMean(tones, ({ fundamental }) => fundamental) / PREAMBLE_FUNDAMENTAL
  const rateHz = 2 * weightedMean(tones, ({ frequencyHz }) => frequencyHz)
  return {
    kind: 'preamble',
    heard: 'Preamble',
    centre: weightedMean(tones, ({ centre }) => centre),
    peak,
    levels: [-peak, undefined, undefined, peak],
    figures: { symbolRate: symbolRateFigure(rateHz, totalSeconds(tones)) },
  }
}

function readSymbols(fit: SymbolFit, seconds: number): Content {
  const { centre, swing, levels, polarity, droopCornerHz } = fit
  const [, lower, upper] = levels
  const droop = 1 - Math.exp(-2 * Math.PI * droopCornerHz * LONGEST_RUN_SECONDS)
  const corner = droopCornerHz > 0 ? `corner at ${droopCornerHz.toFixed(1)} Hz` : undefined
  const figures: Figures = {
    symbolRate: symbolRateFigure(fit.rateHz, seconds),
    eye: { value: 100 * Math.min(1, fit.eyeOpening) },
    droop: { value: 100 * droop, detail: corner },
    polarity: polarity
      ? { value: polarity }
      : { missing: 'No sync word or test pattern is heard.' },
  }
  if (lower !== undefined && upper !== undefined) {
    figures.spacing = { value: (100 * (upper - lower)) / (2 * swing) }
  }
  return { kind: 'symbols', heard: 'Four-level data', centre, peak: swing, levels, figures }
}

function symbolRateFigure(rateHz: number, seconds: number): Figure {
  if (seconds < LEAST_SECONDS_FOR_RATE) return { missing: 'The bursts are too short for this.' }
  return { value: 1e6 * (rateHz / SYMBOL_RATE_HZ - 1), detail: `${rateHz.toFixed(2)} Bd` }
}
