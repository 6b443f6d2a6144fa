/** Up to this many values, inserting each in its place is faster than a call of `sort`. */
const FEW = 32
const few = new Float64Array(FEW)

export function median(values: ArrayLike<number>): number {
  const { length } = values
  if (length === 0) return NaN
  const sorted = length > FEW ? new Float64Array(values).sort() : sortFew(values)
  return (sorted[(length - 1) >> 1] + sorted[length >> 1]) / 2
}

/** The value that a quarter of the others lie below. */
export function lowerQuartile(values: ArrayLike<number>): number {
  if (values.length === 0) return NaN
  const sorted = values.length > FEW ? new Float64Array(values).sort() : sortFew(values)
  return sorted[(values.length - 1) >> 2]
}

/** What a sort would put at `rank`, by Hoare's selection. It leaves the values in another order. */
export function valueOfRank(values: Float32Array, rank: number): number {
  for (let first = 0, last = values.length - 1; first < last;) {
    const pivot = values[rank]
    let low = first
    let high = last
    while (low <= high) {
      while (values[low] < pivot) low++
      while (values[high] > pivot) high--
      if (low > high) break
      const held = values[low]
      values[low++] = values[high]
      values[high--] = held
    }
    if (high < rank) first = low
    if (low > rank) last = high
  }
  return values[rank]
}

function sortFew(values: ArrayLike<number>): Float64Array {
  for (let count = 0; count < values.length; count++) {
    const value = values[count]
    let at = count
    for (; at > 0 && few[at - 1] > value; at--) few[at] = few[at - 1]
    few[at] = value
  }
  return few
}
