export interface LinearFit {
  weights: number[]
  /** The mean square of what the fit leaves unexplained. */
  residualPower: number
}

/** Gives a column that the others already explain, or an empty one, the weight 0. */
const RIDGE = 1e-9

/** The weighted sum of `columns` that comes closest to `target`. */
export function fitLinear(target: Float32Array, columns: readonly Float32Array[]): LinearFit {
  const projections = columns.map((column) => dot(column, target))
  const rows = columns.map((column, row) => [
    ...columns.map((other, index) => (index < row ? 0 : dot(column, other))),
    projections[row],
  ])
  rows.forEach((values, row) => {
    for (let index = 0; index < row; index++) values[index] = rows[index][row]
    values[row] += RIDGE * (values[row] + 1)
  })
  const weights = solveInPlace(rows)
  const explained = weights.reduce((sum, weight, index) => sum + weight * projections[index], 0)
  return { weights, residualPower: Math.max(0, dot(target, target) - explained) / target.length }
}

export function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0
  for (let n = 0; n < a.length; n++) sum += a[n] * b[n]
  return sum
}

/** Gauss–Jordan elimination, which needs no pivoting for a positive definite matrix. */
function solveInPlace(rows: number[][]): number[] {
  rows.forEach((pivotRow, pivot) => {
    for (const row of rows) {
      if (row === pivotRow) continue
      const factor = row[pivot] / pivotRow[pivot]
      for (let index = pivot; index < row.length; index++) row[index] -= factor * pivotRow[index]
    }
  })
  return rows.map((row, index) => row[rows.length] / row[index])
}
