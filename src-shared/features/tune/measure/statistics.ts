export function mean(values: ArrayLike<number>): number {
  let sum = 0
  for (let n = 0; n < values.length; n++) sum += values[n]
  return sum / values.length
}

export function variance(values: ArrayLike<number>): number {
  const centre = mean(values)
  let sum = 0
  for (let n = 0; n < values.length; n++) sum += (values[n] - centre) ** 2
  return sum / values.length
}

/** The value that the given share of `values` lies below. */
export function quantile(values: ArrayLike<number>, share: number): number {
  return Float64Array.from(values).sort()[Math.round(share * (values.length - 1))]
}

export function weightedMean<Item extends { seconds: number }>(
  items: readonly Item[],
  valueOf: (item: Item) => number,
): number {
  return items.reduce((sum, item) => sum + item.seconds * valueOf(item), 0) / totalSeconds(items)
}

export function totalSeconds(items: readonly { seconds: number }[]): number {
  return items.reduce((sum, item) => sum + item.seconds, 0)
}

/** Where the parabola through three evenly spaced values peaks, in steps from the middle one. */
export function peakOffset(before: number, at: number, after: number): number {
  const curvature = before - 2 * at + after
  return curvature < 0 ? (before - after) / (2 * curvature) : 0
}

export function indexOfLargest(values: ArrayLike<number>, first = 0, end = values.length): number {
  let best = first
  for (let n = first; n < end; n++) if (values[n] > values[best]) best = n
  return best
}
