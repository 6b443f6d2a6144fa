// The simulated transmitter's knobs, and a random misadjustment of them to practise on.
import { NO_FAULTS, type Faults } from './faults-schema'
import type { TunedSystem } from './target'

export type Knob = Exclude<keyof Faults, 'inverted'>

export interface KnobFace {
  label: string
  unit: string
  min: number
  max: number
  step: number
}

/** How far each dial reads wrong, as on a real radio. Only the meters can tell where it belongs. */
export type DialErrors = Partial<Record<Knob, number>>

/** Inside the limits of the faults by more than any dial error. */
export function knobsOf({ fsk }: TunedSystem): Record<Knob, KnobFace> {
  const clock = fsk ? { min: -500, max: 500, step: 10 } : { min: -12_000, max: 12_000, step: 100 }
  return {
    carrierErrorHz: { label: 'Carrier', unit: 'Hz', min: -1000, max: 1000, step: 10 },
    modulationPercent: { label: 'Audio level', unit: '%', min: 60, max: 130, step: 0.5 },
    clockErrorPpm: { label: 'Clock', unit: 'ppm', ...clock },
    distortionPercent: { label: 'Overdrive', unit: '%', min: 0, max: 10, step: 0.5 },
    highPassHz: { label: 'Low cut', unit: 'Hz', min: 0, max: fsk ? 100 : 400, step: 1 },
    lowPassHz: { label: 'High cut', unit: 'Hz', min: 500, max: NO_FAULTS.lowPassHz, step: 100 },
  }
}

/** Carrier and level are always wrong, and each other fault half of the time. `random` gives 0 to 1. */
export function drawExercise(system: TunedSystem, random: () => number) {
  const between = (least: number, most: number, step: number) =>
    step * Math.round((least + random() * (most - least)) / step)
  const toss = () => random() < 0.5
  const eitherWay = (value: number) => (toss() ? value : -value)
  // Data suffers from a filter in proportion to its rate.
  const rateHz = system.fsk?.mode.symbolRateHz
  const clockPpm = rateHz ? between(120, 400, 10) : between(5000, 8000, 100)
  const highPassHz = rateHz ? between(rateHz / 250, rateHz / 100, 1) : between(220, 380, 10)
  const lowPassHz = rateHz ? between(0.48 * rateHz, 0.6 * rateHz, 100) : between(900, 1300, 100)
  const errors = {
    carrierErrorHz: eitherWay(between(350, 900, 10)),
    modulationPercent: toss() ? -between(10, 25, 1) : between(10, 20, 1),
    clockErrorPpm: toss() ? eitherWay(clockPpm) : 0,
  }
  const faults: Faults = {
    ...NO_FAULTS,
    ...errors,
    modulationPercent: NO_FAULTS.modulationPercent + errors.modulationPercent,
    ...(toss() && { distortionPercent: between(4, 8, 0.5) }),
    ...(toss() && { highPassHz }),
    ...(toss() && { lowPassHz: Math.max(knobsOf(system).lowPassHz.min, lowPassHz) }),
    inverted: system.inversionLabel !== undefined && toss(),
  }
  return { faults, errors }
}
