// The window imports this file, so it stays free of signal processing.
import * as z from 'zod'
import { LEVEL_OFFSETS_HZ } from '../../systems/ermes/constants'
import { UsageError } from '../../base/errors'
import type { TunedSystemName } from './tuned-system'

export const TONE_RANGE_HZ = { min: 100, max: 3000 }
export const NULL_DEVIATION_RANGE_HZ = { min: 1000, max: 7000 }
/** The first zero of J₀: at this modulation index an FM signal has no line at its carrier. */
const FIRST_BESSEL_NULL = 2.404826

/** Every signal but the carrier modulates as fully as a page does. */
export const testSignalSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('carrier') }),
  z.object({
    kind: z.literal('tone'),
    frequencyHz: z.number().min(TONE_RANGE_HZ.min).max(TONE_RANGE_HZ.max),
  }),
  /** The tone that makes the carrier vanish when full modulation gives this deviation. */
  z.object({
    kind: z.literal('bessel-null'),
    deviationHz: z.number().min(NULL_DEVIATION_RANGE_HZ.min).max(NULL_DEVIATION_RANGE_HZ.max),
  }),
  z.object({ kind: z.literal('ladder') }),
  z.object({ kind: z.literal('level'), level: z.int().min(0).max(3) }),
  z.object({ kind: z.literal('preamble') }),
  z.object({ kind: z.literal('random') }),
])

export type TestSignal = z.infer<typeof testSignalSchema>

export const SIGNAL_KINDS: Record<TunedSystemName, readonly TestSignal['kind'][]> = {
  eurosignal: ['carrier', 'tone', 'ladder', 'bessel-null'],
  ermes: ['carrier', 'level', 'preamble', 'random', 'tone', 'bessel-null'],
}

export function requireFitting(signal: TestSignal, system: string): void {
  const kinds: Partial<Record<string, readonly string[]>> = SIGNAL_KINDS
  if (kinds[system]?.includes(signal.kind)) return
  const name = describeTestSignal(signal)
  throw new UsageError(`The test signal "${name}" belongs to another paging system`)
}

function besselNullToneHz(deviationHz: number): number {
  return deviationHz / FIRST_BESSEL_NULL
}

/** 0 for a signal that is no single tone. */
export function toneHzOf(signal: TestSignal): number {
  if (signal.kind === 'bessel-null') return besselNullToneHz(signal.deviationHz)
  return signal.kind === 'tone' ? signal.frequencyHz : 0
}

export function describeTestSignal(signal: TestSignal): string {
  switch (signal.kind) {
    case 'carrier':
      return 'Carrier'
    case 'tone':
      return `Tone of ${signal.frequencyHz} Hz`
    case 'bessel-null':
      return `Bessel-null tone of ${besselNullToneHz(signal.deviationHz).toFixed(1)} Hz`
    case 'ladder':
      return 'Tone ladder'
    case 'level': {
      const offsetHz = LEVEL_OFFSETS_HZ[signal.level]
      return `Level ${offsetHz > 0 ? '+' : '−'}${Math.abs(offsetHz)} Hz`
    }
    case 'preamble':
      return 'Preamble'
    case 'random':
      return 'Pseudo-random pattern'
  }
}
