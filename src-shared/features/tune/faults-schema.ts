// The window imports this file, so it stays free of signal processing.
import * as z from 'zod'

export const FAULT_RANGES = {
  carrierErrorHz: { min: -2000, max: 2000 },
  modulationPercent: { min: 30, max: 150 },
  distortionPercent: { min: 0, max: 10 },
  highPassHz: { min: 0, max: 400 },
  lowPassHz: { min: 500, max: 10_000 },
  clockErrorPpm: { min: -20_000, max: 20_000 },
}

function within(name: keyof typeof FAULT_RANGES) {
  return z.number().min(FAULT_RANGES[name].min).max(FAULT_RANGES[name].max)
}

/** What is wrong with the simulated transmitter. Each default means no fault. */
export const faultsSchema = z.object({
  carrierErrorHz: within('carrierErrorHz').default(0),
  /** Of the right depth or deviation. */
  modulationPercent: within('modulationPercent').default(100),
  /** The third harmonic of a full tone. Peaks stay where they are; inner levels move out. */
  distortionPercent: within('distortionPercent').default(0),
  inverted: z.boolean().default(false),
  /** The corner of a coupling capacitor, which makes levels droop. */
  highPassHz: within('highPassHz').default(0),
  /** The corner of a speech filter. At the top of its range the filter is taken out. */
  lowPassHz: within('lowPassHz').default(FAULT_RANGES.lowPassHz.max),
  /** Of the sound card: it moves tones and symbol rate, and leaves the carrier alone. */
  clockErrorPpm: within('clockErrorPpm').default(0),
})

export type Faults = z.infer<typeof faultsSchema>

export const NO_FAULTS: Faults = faultsSchema.parse({})

export function hasFaults(faults: Faults): boolean {
  return Object.entries(NO_FAULTS).some(([name, value]) => faults[name as keyof Faults] !== value)
}
