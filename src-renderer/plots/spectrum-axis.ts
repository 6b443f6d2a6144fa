import type { SpectrumFrame } from '@shared/api/station'
import type { SignalFormat } from '@shared/dsp/signal'
import type { Modulation } from '@shared/paging/modulation'
import { computed } from 'vue'
import type { Axis, Range } from './plot-types'
import { baseHz } from './waterfall-rows'

/** Paging audio ends far below half of a sound card's rate. */
const AUDIO_TOP_KHZ = 6
const TONE_HEADROOM = 1.25
const NO_FORMAT: SignalFormat = { kind: 'iq', rateHz: 50_000 }

export const LEVEL_RANGE_DB: Range = [-100, 0]

/** The value `x` on it stands for the frequency `zeroHz + x * unitHz`. */
export interface FrequencyAxis extends Axis {
  zeroHz: number
  unitHz: number
  /** Whether those are radio frequencies, and not those of audio or of I/Q from anywhere. */
  isOnAir?: boolean
}

export function frequencyAxis(format = NO_FORMAT): FrequencyAxis {
  const edgeKhz = format.rateHz / 2000
  const scale = { zeroHz: baseHz(format), unitHz: 1000 }
  return format.kind === 'iq'
    ? { ...scale, label: 'Offset from centre (kHz)', range: [-edgeKhz, edgeKhz] }
    : { ...scale, label: 'Frequency (kHz)', range: [0, Math.min(edgeKhz, AUDIO_TOP_KHZ)] }
}

/** In megahertz on the air, where the signal says so much. */
export function radioAxis(format = NO_FORMAT): FrequencyAxis {
  const centerHz = baseHz(format)
  if (!centerHz) return { ...frequencyAxis(format), isCompact: true }
  const range: Range = [(centerHz - format.rateHz / 2) / 1e6, (centerHz + format.rateHz / 2) / 1e6]
  return { zeroHz: 0, unitHz: 1e6, label: 'Frequency (MHz)', range, isCompact: true, isOnAir: true }
}

/** Where in audio a system's tones lie, if it sends tones. */
export function toneRangeKhz(modulation: Modulation): Range | undefined {
  if (modulation.kind !== 'tones') return undefined
  return [0, Math.ceil((TONE_HEADROOM * Math.max(...modulation.tonesHz)) / 100) / 10]
}

export const hertzAt = ({ zeroHz, unitHz }: FrequencyAxis, x: number) => zeroHz + x * unitHz
export const positionOf = ({ zeroHz, unitHz }: FrequencyAxis, hz: number) => (hz - zeroHz) / unitHz

/** The same axis for as long as the spectra's format stays. */
export function useFrequencyAxis(
  spectrum: () => SpectrumFrame | null | undefined,
  axisOf = frequencyAxis,
) {
  return computed<FrequencyAxis>((before) => {
    const axis = axisOf(spectrum()?.format)
    return before && JSON.stringify(before) === JSON.stringify(axis) ? before : axis
  })
}

export function binKilohertz({ firstHz, binHz }: SpectrumFrame, bin: number): number {
  return (firstHz + bin * binHz) / 1000
}
