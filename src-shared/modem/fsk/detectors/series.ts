/** The mean of each value and the `reach` values to either side, or of as many as there are. */
export function movingMean(
  values: Float32Array,
  reach: number,
  output: Float32Array,
): Float32Array {
  const { length } = values
  let sum = 0
  for (let n = 0; n < Math.min(reach, length); n++) sum += values[n]
  for (let n = 0; n < length; n++) {
    if (n + reach < length) sum += values[n + reach]
    if (n > reach) sum -= values[n - reach - 1]
    output[n] = sum / (Math.min(n + reach, length - 1) - Math.max(n - reach, 0) + 1)
  }
  return output
}

/** The value between two samples, by a straight line. Beyond the ends it is 0. */
export function valueAt(values: Float32Array, position: number): number {
  const before = Math.floor(position)
  if (!(before >= 0 && before + 1 < values.length)) return 0
  return values[before] + (position - before) * (values[before + 1] - values[before])
}

export function fillEvenly(values: Float64Array, first: number, step: number): Float64Array {
  for (let n = 0; n < values.length; n++) values[n] = first + n * step
  return values
}
