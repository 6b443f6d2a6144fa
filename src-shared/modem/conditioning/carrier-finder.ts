// Energy detection in an averaged spectrum, against a noise floor that is measured beside each
// place (ordered-statistic CFAR). The middle of a signal is found by mean shift.
import { powerToDb } from '../../dsp/decibels'
import { conditionKernel as kernel } from '../../dsp/kernels/generated/condition'
import { valueOfRank } from '../../dsp/median'

/** A cell is the median of this many bins, so that a birdie does not show in it. */
const CELL_BINS = 8
/** How many independent bins such a median is worth under a Hann window; fitted to white noise. */
const CELL_WORTH = 3.2
/** The floor is the lower quartile of a stretch, which may be more than half full of signals. */
const FLOOR_STRETCH_HZ = 50_000
const FLOOR_STEP_CELLS = 32
/** In standard deviations, how far the lower quartile of noise lies below its mean. */
const QUARTILE_DEPTH = 0.67
/** What lies this far below the strongest cell is leakage or rounding. */
const DYNAMIC_RANGE = 1e-8
/** Holds the outer levels of every system, and no neighbour's. */
const REACH_HZ = 7000
const SEED_REACH_HZ = 6000
/** The squared excess of a channel's cells, in variances for each cell. Noise gives 0.5. */
const LEAST_MEAN_SQUARE = 3
const NOISY_DEVIATIONS = 1.5
/** Only the top of a signal says where its middle is: below that lie its neighbours' skirts. */
const WEIGHED_DB = 20
const MOST_SHIFTS = 6
const SAME_CARRIER_HZ = 2000
/** So close to a signal, what is so much weaker is its own sidelobe, or else drowns in one. */
const SIDELOBE_REACH_HZ = 19_000
const SIDELOBE_DB = 25
/** A bin this many deviations above the floor holds a line. Noise does that once in 10⁷. */
const LINE_DEVIATIONS = 5.2
/** Lines are sought in a running average, which keeps this much of itself at each look. */
const LINE_MEMORY = 0.6
const MOST_LINES = 32

export interface FoundCarrier {
  offsetHz: number
  /** A bare line, as of weak AM or a birdie. Otherwise it has a width, as FSK and FM have. */
  isLine: boolean
  /** How far its top stands above the floor. */
  heightDb: number
  /** Of that top, on a scale that is good only for comparing carriers of one input. */
  levelDb: number
}

/** Finds the signals in I/Q of any width, on no raster. */
export class CarrierFinder {
  private readonly cellHz: number
  private readonly cells: Float32Array
  private readonly floors: Float32Array
  private readonly stretch: Float32Array
  /** How far each cell lies above its floor, in standard deviations of noise, squared. */
  private readonly squares: Float32Array
  private readonly logSquares: Float32Array
  private readonly linePowers: Float32Array
  private readonly lineSums = { weights: 0, squares: 0 }

  constructor(
    private readonly rateHz: number,
    size: number,
    private readonly wantsLines = true,
  ) {
    const count = size / CELL_BINS
    this.cellHz = rateHz / count
    this.cells = new Float32Array(count)
    this.floors = new Float32Array(count)
    this.squares = new Float32Array(count)
    this.logSquares = new Float32Array(count)
    const stretchSteps = Math.round(this.cellsIn(FLOOR_STRETCH_HZ) / FLOOR_STEP_CELLS)
    this.stretch = new Float32Array(Math.min(count, stretchSteps * FLOOR_STEP_CELLS))
    this.linePowers = new Float32Array(size)
  }

  /** Takes the sum of so many power spectra, in an FFT's order. Lines come last, strongest first. */
  find(powers: Float32Array, averaged: number): FoundCarrier[] {
    const deviation = 1 / Math.sqrt(CELL_WORTH * averaged)
    this.measureCells(powers, averaged)
    this.measureFloors(deviation)
    const wide = this.findWide(deviation)
    const lines = (this.wantsLines ? this.findLines(powers, averaged) : []).filter(
      (line) => !wide.some(({ offsetHz }) => Math.abs(offsetHz - line.offsetHz) < REACH_HZ),
    )
    const all = [...wide, ...lines.slice(0, MOST_LINES)]
    return all.filter((carrier) => !wide.some((other) => isSidelobe(carrier, other)))
  }

  private measureCells(powers: Float32Array, averaged: number): void {
    const { cells } = this
    kernel.begin()
    const powersAt = kernel.put(powers)
    kernel.run.mediansOfEight(powersAt, cells.length, 1 / averaged, powersAt)
    kernel.take(powersAt, cells)
  }

  /** The higher of the floors to the left and right, so that a slope is no signal. */
  private measureFloors(deviation: number): void {
    const { cells, floors, stretch } = this
    let strongest = 0
    for (let cell = 0; cell < cells.length; cell++)
      if (cells[cell] > strongest) strongest = cells[cell]
    const least = Math.max(DYNAMIC_RANGE * strongest, 2 ** -126)
    const steps = Math.ceil(cells.length / FLOOR_STEP_CELLS)
    const quartiles = Array.from({ length: steps }, (_, step) => {
      const middle = (step + 0.5) * FLOOR_STEP_CELLS
      for (let n = 0; n < stretch.length; n++) stretch[n] = cells[this.wrap(middle + n)]
      return valueOfRank(stretch, stretch.length >> 2) / (1 - QUARTILE_DEPTH * deviation)
    })
    quartiles.forEach((right, step) => {
      const left = quartiles.at(step - stretch.length / FLOOR_STEP_CELLS) ?? right
      floors.fill(
        Math.max(left, right, least),
        step * FLOOR_STEP_CELLS,
        (step + 1) * FLOOR_STEP_CELLS,
      )
    })
  }

  private findWide(deviation: number): FoundCarrier[] {
    const { cells, floors, squares, logSquares } = this
    for (let cell = 0; cell < cells.length; cell++) {
      squares[cell] = (Math.max(0, cells[cell] / floors[cell] - 1) / deviation) ** 2
    }
    const seedReach = this.cellsIn(SEED_REACH_HZ)
    const least = LEAST_MEAN_SQUARE * (2 * seedReach + 1)
    const isBusy = (cell: number) => this.sumAround(squares, cell, seedReach) > least
    // In decibels, so that the place where both of FSK's humps count is the best.
    for (let cell = 0; cell < cells.length; cell++) {
      logSquares[cell] = squares[cell] > 0 ? Math.log(1 + squares[cell]) : 0
    }
    const seeds: { cell: number; score: number }[] = []
    for (const cell of this.busyCells(seedReach, least)) {
      seeds.push({ cell, score: this.sumAround(logSquares, cell, seedReach) })
    }
    seeds.sort((a, b) => b.score - a.score)

    const found: FoundCarrier[] = []
    const reach = this.cellsIn(REACH_HZ)
    for (const { cell } of seeds) {
      // What one signal accounts for is no evidence of another.
      if (!isBusy(cell)) continue
      const carrier = this.shiftToMiddle(cell, deviation)
      const claimed = carrier ? Math.round(carrier.offsetHz / this.cellHz) : cell
      for (let n = -reach; n <= reach; n++) squares[this.wrap(claimed + n)] = 0
      const isSame = ({ offsetHz }: FoundCarrier) =>
        Math.abs(offsetHz - (carrier?.offsetHz ?? 0)) < SAME_CARRIER_HZ
      if (carrier && !found.some(isSame)) found.push(carrier)
    }
    return found
  }

  /** By a sliding sum. Its terms are capped, so that a strong signal leaves no rounding in it. */
  private busyCells(reach: number, least: number): number[] {
    const { squares } = this
    const busy: number[] = []
    let total = 0
    for (let cell = -2 * reach; cell < squares.length; cell++) {
      total += Math.min(2 * least, squares[this.wrap(cell + reach)])
      if (cell < 0) continue
      if (total > least) busy.push(cell)
      total -= Math.min(2 * least, squares[this.wrap(cell - reach)])
    }
    return busy
  }

  /** Moves a window to the centroid within it until it rests. On a skirt it never does. */
  private shiftToMiddle(cell: number, deviation: number): FoundCarrier | undefined {
    const reach = this.cellsIn(REACH_HZ)
    for (let shifts = 0; shifts < MOST_SHIFTS; shifts++) {
      const levelsDb = this.around(this.cells, cell, reach).map(powerToDb)
      const floor = Math.min(...this.around(this.floors, cell, reach))
      // A strong birdie may fill two cells.
      const topDb = levelsDb.toSorted((a, b) => b - a)[2]
      const noiseDb = powerToDb(floor * (1 + NOISY_DEVIATIONS * deviation))
      const baseDb = Math.max(noiseDb, topDb - WEIGHED_DB)
      let total = 0
      let moment = 0
      levelsDb.forEach((levelDb, n) => {
        const weight = Math.min(WEIGHED_DB, Math.max(0, levelDb - baseDb))
        total += weight
        moment += weight * (n - reach)
      })
      const shift = moment / total
      const middleBin = (cell + shift + 0.5) * CELL_BINS - 0.5
      if (Math.abs(shift) < 1) return this.carrierAt(middleBin, topDb, powerToDb(floor))
      cell += Math.round(shift) || 0
    }
    return undefined
  }

  private findLines(powers: Float32Array, averaged: number): FoundCarrier[] {
    const { linePowers, lineSums, floors } = this
    lineSums.weights = LINE_MEMORY * lineSums.weights + averaged
    lineSums.squares = LINE_MEMORY ** 2 * lineSums.squares + averaged
    // The tail of a gamma distribution, after Wilson and Hilferty.
    const deviation = Math.sqrt(lineSums.squares) / lineSums.weights
    const leastRatio = (1 + (LINE_DEVIATIONS * deviation) / 3) ** 3
    for (let bin = 0; bin < powers.length; bin++) {
      linePowers[bin] = LINE_MEMORY * linePowers[bin] + powers[bin]
    }
    const lines: FoundCarrier[] = []
    const at = (bin: number) => linePowers[bin & (linePowers.length - 1)]
    for (let bin = 0; bin < powers.length; bin++) {
      const power = linePowers[bin]
      const floor = floors[Math.floor(bin / CELL_BINS)]
      if (power <= leastRatio * floor * lineSums.weights) continue
      const isPeak = power > at(bin - 1) && power >= at(bin + 1)
      const isNarrow = power > leastRatio * Math.min(at(bin - 3), at(bin + 3))
      // The average also remembers signals that have ended.
      const isPresent = powers[bin] / averaged > power / lineSums.weights / 2
      if (!isPeak || !isNarrow || !isPresent) continue
      const levelDb = powerToDb(power / lineSums.weights)
      lines.push({ ...this.carrierAt(bin, levelDb, powerToDb(floor)), isLine: true })
    }
    return lines.sort((a, b) => b.heightDb - a.heightDb)
  }

  private sumAround(values: Float32Array, cell: number, reach: number): number {
    let total = 0
    for (let n = -reach; n <= reach; n++) total += values[this.wrap(cell + n)]
    return total
  }

  private around(values: Float32Array, cell: number, reach: number): number[] {
    const near: number[] = []
    for (let n = -reach; n <= reach; n++) near.push(values[this.wrap(cell + n)])
    return near
  }

  private carrierAt(bin: number, levelDb: number, floorDb: number): FoundCarrier {
    const turns = bin / this.linePowers.length
    const offsetHz = (turns - Math.round(turns)) * this.rateHz
    return { offsetHz, isLine: false, levelDb, heightDb: levelDb - floorDb }
  }

  private cellsIn(hertz: number): number {
    return Math.round(hertz / this.cellHz)
  }

  private wrap(cell: number): number {
    return cell & (this.cells.length - 1)
  }
}

function isSidelobe(carrier: FoundCarrier, of: FoundCarrier): boolean {
  const isNear = Math.abs(carrier.offsetHz - of.offsetHz) < SIDELOBE_REACH_HZ
  return isNear && carrier.levelDb < of.levelDb - SIDELOBE_DB
}
