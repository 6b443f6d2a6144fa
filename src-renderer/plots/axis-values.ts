import type { Axis, Range } from './plot-types'

const UNITS_PER_SECOND: Record<string, number> = { 'Time (s)': 1, 'Time (ms)': 1000 }
/** So that rounding does not lose the tick at an end of the range. */
const SLACK = 1e-6

export const unitOf = ({ label }: Axis) => /\((.+)\)/.exec(label)?.[1] ?? ''

/** What an axis reads at its 0, if that stands for this moment of a recording. */
export function originOf({ label }: Axis, zeroSeconds = 0): number {
  return (UNITS_PER_SECOND[label] ?? 0) * zeroSeconds
}

/** The values that read as round numbers. Nothing is read before a recording's start. */
export function ticksFrom([least, most]: Range, step: number, origin: number): number[] {
  const lowest = origin > 0 ? Math.max(0, least + origin) : least
  const first = Math.ceil(lowest / step - SLACK)
  const last = Math.floor((most + origin) / step + SLACK)
  return Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step - origin)
}

/** A value under the pointer, about as finely as the pointer can be set. */
export function readingOf(axis: Axis, value: number, [least, most] = axis.range): string {
  const decimals = Math.max(0, Math.min(9, Math.ceil(-Math.log10((most - least) / 500))))
  return `${axis.logarithmic ? value.toPrecision(3) : value.toFixed(decimals)} ${unitOf(axis)}`
}
