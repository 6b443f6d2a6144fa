import { NO_FAULTS, type Faults } from '@shared/features/tune/faults-schema'
import type { TunedSystemName } from '@shared/features/tune/tuned-system'
import { shallowRef } from 'vue'

export type Knob = Exclude<keyof Faults, 'inverted'>

export interface KnobFace {
  label: string
  unit: string
  min: number
  max: number
  step: number
}

/**
 * While an exercise runs: how far each dial reads wrong, as on a real radio. So only the meters
 * can tell where it belongs. It outlives the view.
 */
export const dialErrors = shallowRef<Partial<Record<Knob, number>>>()

/** Inside the limits of the faults by more than any dial error. */
export function knobsOf(system: TunedSystemName): Record<Knob, KnobFace> {
  const isErmes = system === 'ermes'
  const clockPpm = isErmes ? 500 : 12_000
  return {
    carrierErrorHz: { label: 'Carrier', unit: 'Hz', min: -1000, max: 1000, step: 10 },
    modulationPercent: { label: 'Audio level', unit: '%', min: 60, max: 130, step: 0.5 },
    clockErrorPpm: {
      label: 'Clock',
      unit: 'ppm',
      min: -clockPpm,
      max: clockPpm,
      step: isErmes ? 10 : 100,
    },
    distortionPercent: { label: 'Overdrive', unit: '%', min: 0, max: 10, step: 0.5 },
    highPassHz: { label: 'Low cut', unit: 'Hz', min: 0, max: isErmes ? 100 : 400, step: 1 },
    lowPassHz: { label: 'High cut', unit: 'Hz', min: 500, max: NO_FAULTS.lowPassHz, step: 100 },
  }
}

function between(least: number, most: number, step: number): number {
  return step * Math.round((least + Math.random() * (most - least)) / step)
}

const toss = () => Math.random() < 0.5
const eitherWay = (value: number) => (toss() ? value : -value)

/** Carrier and level are always wrong, and each other fault half of the time. */
export function drawExercise(system: TunedSystemName) {
  const isErmes = system === 'ermes'
  const clockPpm = isErmes ? between(120, 400, 10) : between(5000, 8000, 100)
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
    ...(toss() && { highPassHz: isErmes ? between(6, 30, 1) : between(220, 380, 10) }),
    ...(toss() && { lowPassHz: isErmes ? between(1500, 1900, 100) : between(900, 1300, 100) }),
    inverted: isErmes && toss(),
  }
  return { faults, errors }
}
