import type { SpectrumFrame } from '@shared/api/station'
import { computed } from 'vue'
import type { Axis, Range } from './plot-types'

/** Paging audio ends far below half of a sound card's rate. */
const AUDIO_TOP_KHZ = 6

export const LEVEL_RANGE_DB: Range = [-100, 0]

export function frequencyAxis(spectrum: Pick<SpectrumFrame, 'format'> | null | undefined): Axis {
  const { kind = 'iq', rateHz = 50_000 } = spectrum?.format ?? {}
  const edgeKhz = rateHz / 2000
  return kind === 'iq'
    ? { label: 'Offset from centre (kHz)', range: [-edgeKhz, edgeKhz] }
    : { label: 'Frequency (kHz)', range: [0, Math.min(edgeKhz, AUDIO_TOP_KHZ)] }
}

/** The same axis for as long as the spectra's format stays. */
export function useFrequencyAxis(spectrum: () => SpectrumFrame | null | undefined) {
  return computed<Axis>((before) => {
    const axis = frequencyAxis(spectrum())
    return before && JSON.stringify(before) === JSON.stringify(axis) ? before : axis
  })
}

export function binKilohertz({ firstHz, binHz }: SpectrumFrame, bin: number): number {
  return (firstHz + bin * binHz) / 1000
}
