// The axes of the plots, for the window and for reports.
import type { TuneTraces, WaveformUnit } from './readings'
import { targetOffsetsHz, type TunedSystem } from './target'

export interface TuneAxis {
  label: string
  range: [least: number, most: number]
}

export interface ModulationAxis extends TuneAxis {
  /** From the unit of the traces to that of the axis. */
  factor: number
  /** Where the peaks, or the levels, belong. */
  targets: number[]
}

export const LEVEL_AXIS: TuneAxis = { label: 'Level (dBFS)', range: [-100, 0] }
export const SWEEP_AXIS: TuneAxis = { label: 'Time (ms)', range: [0, 8] }
export const EYE_AXIS: TuneAxis = { label: 'Time from the centre (symbols)', range: [-1, 1] }

export function spectrumAxis(kind: 'iq' | 'audio', { modulation }: TunedSystem): TuneAxis {
  if (kind === 'audio') return { label: 'Frequency (kHz)', range: [0, 6] }
  const reachKhz = modulation === 'am' ? 6 : 12.5
  return { label: 'Offset from the nominal carrier (kHz)', range: [-reachKhz, reachKhz] }
}

export function modulationAxis(unit: WaveformUnit, system: TunedSystem): ModulationAxis {
  if (unit === 'FS') return { label: 'Audio (FS)', range: [-1, 1], factor: 1, targets: [] }
  if (unit === '%') {
    const targets = [-100 * system.depth, 100 * system.depth]
    return { label: 'Modulation (%)', range: [-150, 150], factor: 1, targets }
  }
  const targets = targetOffsetsHz(system).map((targetHz) => targetHz / 1000)
  return { label: 'Frequency (kHz)', range: [-8, 8], factor: 1 / 1000, targets }
}

export function spectrumKilohertz({ firstHz, binHz, levelsDb }: TuneTraces['spectrum']): number[] {
  return Array.from(levelsDb, (_, bin) => (firstHz + bin * binHz) / 1000)
}

/** The eye's traces, each over the same times. */
export function eyeTraces(
  { pointsPerTrace, values }: NonNullable<TuneTraces['eye']>,
  factor: number,
) {
  const times = Array.from({ length: pointsPerTrace }, (_, n) => (2 * n) / (pointsPerTrace - 1) - 1)
  const traces = Array.from({ length: values.length / pointsPerTrace }, (_, trace) =>
    times.map((_, n) => factor * values[trace * pointsPerTrace + n]),
  )
  return { times, traces }
}
