// The window imports this file, so it stays free of signal processing.
import * as z from 'zod'
import { signed } from '../../base/number-text'
import type { Modulation } from '../../paging/modulation'
import { besselNullToneHz, levelWithin, targetOffsetsHz, type TunedSystem } from './target'

export const TONE_RANGE_HZ = { min: 100, max: 3000 }
export const NULL_DEVIATION_RANGE_HZ = { min: 1000, max: 7000 }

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

const SIGNAL_NAMES: Record<TestSignal['kind'], string> = {
  carrier: 'Carrier',
  tone: 'Single tone',
  ladder: 'Tone ladder',
  level: 'Steady level',
  preamble: '1010 pattern',
  random: 'Pseudo-random pattern',
  'bessel-null': 'Bessel-null tone',
}

export const signalName = (kind: TestSignal['kind']) => SIGNAL_NAMES[kind]

export function signalKindsOf(modulation: Modulation['kind']): TestSignal['kind'][] {
  const ofData = modulation === 'fsk' ? (['level', 'preamble', 'random'] as const) : []
  return ['carrier', ...ofData, 'tone', 'ladder', 'bessel-null']
}

/** 0 for a signal that is no single tone. */
export function toneHzOf(signal: TestSignal): number {
  if (signal.kind === 'bessel-null') return besselNullToneHz(signal.deviationHz)
  return signal.kind === 'tone' ? signal.frequencyHz : 0
}

export function describeTestSignal(signal: TestSignal, system: TunedSystem): string {
  switch (signal.kind) {
    case 'tone':
      return `Tone of ${signal.frequencyHz} Hz`
    case 'bessel-null':
      return `Bessel-null tone of ${toneHzOf(signal).toFixed(1)} Hz`
    case 'level':
      return `Level ${signed(targetOffsetsHz(system)[levelWithin(signal.level, system)], 1)} Hz`
    default:
      return signalName(signal.kind)
  }
}
