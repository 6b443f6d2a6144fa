/** Far below where single precision ends. */
const LARGEST_WEIGHT = 1e9

/**
 * Counts in which older events weigh less. Only their ratios have a meaning: new events are made
 * heavier, which spares going over all the cells to fade them.
 */
export class FadingCounts {
  readonly cells: Float32Array
  private weight = 1
  private sum = 0
  private squares = 0

  constructor(cellCount: number) {
    this.cells = new Float32Array(cellCount)
  }

  /** The count of the cell in which an average event lies. */
  get usualCount(): number {
    return this.squares / this.sum
  }

  count(cell: number): void {
    const { cells, weight } = this
    this.sum += weight
    this.squares += weight * (2 * cells[cell] + weight)
    cells[cell] += weight
  }

  /** All that was counted so far keeps this share of its weight. */
  fade(keptShare: number): void {
    this.weight /= keptShare
    if (this.weight > LARGEST_WEIGHT) this.rescale(1 / this.weight)
  }

  clear(): void {
    this.rescale(0)
  }

  private rescale(factor: number): void {
    const { cells } = this
    for (let cell = 0; cell < cells.length; cell++) cells[cell] *= factor
    this.sum *= factor
    this.squares *= factor ** 2
    this.weight = 1
  }
}
