import type { Range } from './plot-types'

/** Of the whole axis. */
const LEAST_SHARE = 1e-4

/** A range of this width that starts at `least`, or as near as `whole` allows. Undefined for all. */
function within([wholeLeast, wholeMost]: Range, least: number, width: number): Range | undefined {
  if (width >= wholeMost - wholeLeast) return undefined
  const start = Math.max(wholeLeast, Math.min(least, wholeMost - width))
  return [start, start + width]
}

/** Widens the shown range by `factor`, so that the value `at` stays under the pointer. */
export function zoomedAbout(shown: Range, whole: Range, at: number, factor: number) {
  const width = shown[1] - shown[0]
  const allowed = Math.max(factor, (LEAST_SHARE * (whole[1] - whole[0])) / width)
  return within(whole, at - (at - shown[0]) * allowed, width * allowed)
}

export function panned(shown: Range, whole: Range, by: number) {
  return within(whole, shown[0] + by, shown[1] - shown[0])
}
