// What is to be on the air. The window imports this file, so it stays free of signal processing.
import { levelOffsetsHz, type FskMode } from '../../modem/fsk/mode'
import type { Keying } from '../../paging/modulation'
import type { PlanTone, TuneControl } from '../../paging/offers/tune'

export interface FskTarget {
  mode: FskMode
  /** Known symbols of traffic; none if the system names none. */
  syncSymbols: number[]
  /** If so, its four-level traffic may keep to the outer levels for long. */
  hasTwoLevelMode: boolean
}

/** What a paging system's transmitter settings ask of the signal, as plain JSON. */
export interface TunedSystem {
  name: string
  label: string
  modulation: 'am' | 'fm'
  keying: Keying
  /** Where the carrier belongs, from the channel's frequency. */
  carrierOffsetHz: number
  channelWidthHz: number
  /** At full modulation; 0 for AM. */
  deviationHz: number
  /** At full modulation, from 0 to 1; 0 for FM. */
  depth: number
  /** Of the carrier in I/Q, and of full modulation in audio. */
  amplitudes: { iq: number; audio: number }
  /** Whether each kind of output is turned over, and the name of the switch that does it. */
  invertsAudio: boolean
  invertsIq: boolean
  inversionLabel?: string
  controls: readonly TuneControl[]
  /** A system has data or a plan of tones. `meters` are those that judge the plan. */
  fsk?: FskTarget
  plan?: { tones: readonly PlanTone[]; meters: string[] }
}

/** The first zero of J₀: at this modulation index an FM signal has no line at its carrier. */
const FIRST_BESSEL_NULL = 2.404826
const USUAL_TONE_HZ = 1000
/** Lower tones than these would be too slow to measure in one step of the ladder. */
const LEAST_LADDER_HZ = { low: 200, high: 600 }
const LADDER_SPAN = 4

export function besselNullToneHz(deviationHz: number): number {
  return deviationHz / FIRST_BESSEL_NULL
}

/** The null only tells the deviation if the audio path is flat up to its tone. */
export function isNullInBand({ modulation, deviationHz, fsk, plan }: TunedSystem): boolean {
  const neededHz = fsk?.mode.symbolRateHz ?? Math.max(...tonesHzOf(plan))
  return modulation === 'fm' && besselNullToneHz(deviationHz) <= neededHz
}

/** The plan's tones; for FSK a low tone and the highest that must pass whole. The first sets the level. */
export function ladderTonesHz(system: TunedSystem): number[] {
  const { fsk, plan, deviationHz } = system
  if (!fsk) return tonesHzOf(plan)
  const nullHz = isNullInBand(system) ? besselNullToneHz(deviationHz) : 0
  const highHz = Math.round(Math.max(LEAST_LADDER_HZ.high, fsk.mode.symbolRateHz / 2, nullHz))
  return [Math.max(LEAST_LADDER_HZ.low, Math.round(highHz / LADDER_SPAN)), highHz]
}

export function usualToneHz({ plan }: TunedSystem): number {
  return plan?.tones[0].frequencyHz ?? USUAL_TONE_HZ
}

/** Where the levels, or the peaks of a tone, belong. */
export function targetOffsetsHz({ fsk, deviationHz }: TunedSystem): number[] {
  return fsk ? levelOffsetsHz(fsk.mode) : [-deviationHz, deviationHz]
}

/** A steady level may have been chosen in a mode that has more of them. */
export function levelWithin(level: number, system: TunedSystem): number {
  return Math.min(level, targetOffsetsHz(system).length - 1)
}

/** The system with its mode or modulation. */
export function describeTarget({ label, modulation, fsk, deviationHz }: TunedSystem): string {
  const deviation = `±${Number((deviationHz / 1000).toFixed(2))} kHz`
  if (fsk) return `${label} ${fsk.mode.name}, ${deviation}`
  return modulation === 'am' ? `${label}, AM` : `${label}, FM, ${deviation}`
}

function tonesHzOf(plan: TunedSystem['plan']): number[] {
  return plan?.tones.map(({ frequencyHz }) => frequencyHz) ?? []
}
