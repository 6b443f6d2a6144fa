// How one of Tune's meters is defined, by Tune itself or by a system.
import { fixed, signed } from '../../base/number-text'

export interface MeterFace {
  label: string
  unit: string
  scale: [least: number, most: number]
  goodRange: [least: number, most: number]
  target: string
}

export interface Meter extends MeterFace {
  show(value: number): string
  /** What to do about a value below or above the good range. */
  low?: string
  high?: string
  /** For a meter without a direction. */
  wrong?: string
  /** The signal that it needs, as a sentence. */
  needs?: string
  /** While it is off target, depth and deviation differ from one signal to the next. */
  falsifiesLevel?: boolean
}

/** By their IDs. */
export type Meters = Record<string, Meter>

interface MeasuredFigure {
  value: number
  /** The same thing seen another way, such as a tone's frequency beside its error. */
  detail?: string
  /** Why the verdict is withheld: always, or only if it would be a fault. */
  doubt?: string
  doubtIfOff?: string
  /** In place of the meter's own. */
  advice?: string
}

/** What was measured for a meter, or why nothing was. */
export type Figure = MeasuredFigure | { missing: string }
export type Figures = Partial<Record<string, Figure>>

export const CLOCK_ADVICE =
  'The sound card’s clock is off, or something resamples wrongly. Try another rate.'
export const RESPONSE_ADVICE = {
  low: 'High tones are weak. Bypass the radio’s speech filter, or use its data input.',
  high: 'Low tones are weak. Switch off pre-emphasis, or use a larger coupling capacitor.',
}

export const showPlain = (decimals: number) => (value: number) => fixed(value, decimals)
export const showSigned = (decimals: number) => (value: number) => signed(value, decimals)

/** The range, scale and wording of a target with a tolerance on either side. */
export function around(centre: number, tolerance: number, reach: number, unit: string) {
  const centreText = String(Number(centre.toFixed(1))).replace('-', '−')
  return {
    unit,
    goodRange: [centre - tolerance, centre + tolerance],
    scale: [centre - reach, centre + reach],
    target: `${centreText} ± ${Number(tolerance.toPrecision(3))} ${unit}`,
  } satisfies Partial<Meter>
}

export function atMost(limit: number, scale: Meter['scale'], unit: string) {
  const target = `at most ${fixed(limit)} ${unit}`
  return { unit, scale, goodRange: [scale[0], limit], target } satisfies Partial<Meter>
}
