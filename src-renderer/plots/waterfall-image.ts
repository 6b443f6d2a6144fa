import { median } from '@shared/dsp/median'
import { WATERFALL_ROWS_PER_SECOND, WATERFALL_SECONDS } from '@shared/dsp/waterfall'
import { heatPixel } from '@shared/charts/plot-colours'
import type { Range, Surface } from './plot-types'

const ROW_COUNT = WATERFALL_SECONDS * WATERFALL_ROWS_PER_SECOND
/** One spectrum may stand in for dropped frames, but not for a time when nobody watched. */
const LONGEST_GAP_ROWS = 2 * WATERFALL_ROWS_PER_SECOND
/** The colours start at the noise, so that a weak signal shows at any gain. */
const COLOUR_SPAN_DB = 42
const BELOW_NOISE_DB = 6
const LOWEST_NOISE_DB = -100
const NOISE_FOLLOWING = 0.05
/** Shrinking the full picture skips columns, which would lose a narrow line. */
const BINS_PER_COARSE_COLUMN = 4

/** A ring of lines, which spares moving the whole picture for each new one. */
class LineRing {
  readonly canvas = document.createElement('canvas')
  private readonly context = this.canvas.getContext('2d', { willReadFrequently: true })
  private topLine = 0

  /** A column shows the strongest of its bins. */
  constructor(private readonly binsPerColumn: number) {}

  clear(binCount: number): void {
    this.canvas.width = Math.ceil(binCount / this.binsPerColumn)
    this.canvas.height = ROW_COUNT
    const blank = new ImageData(this.canvas.width, ROW_COUNT)
    new Uint32Array(blank.data.buffer).fill(heatPixel(0))
    this.context?.putImageData(blank, 0, 0)
  }

  add(levelsDb: Float32Array, floorDb: number, lineCount: number): void {
    const line = new ImageData(this.canvas.width, 1)
    const pixels = new Uint32Array(line.data.buffer)
    for (let column = 0, bin = 0; column < pixels.length; column++) {
      let mostDb = -Infinity
      for (const end = bin + this.binsPerColumn; bin < end; bin++) {
        if (levelsDb[bin] > mostDb) mostDb = levelsDb[bin]
      }
      pixels[column] = heatPixel((mostDb - floorDb) / COLOUR_SPAN_DB)
    }
    for (let count = 0; count < lineCount; count++) {
      this.topLine = (this.topLine + ROW_COUNT - 1) % ROW_COUNT
      this.context?.putImageData(line, 0, this.topLine)
    }
  }

  paint(context: CanvasRenderingContext2D, left: number, width: number, height: number): void {
    const top = -Math.round((height * this.topLine) / ROW_COUNT)
    for (const y of [top, top + height]) context.drawImage(this.canvas, left, y, width, height)
  }
}

/**
 * The recent spectra as a picture, newest on top. Rows are placed by signal time,
 * so the time axis stays true when frames are dropped.
 */
export class WaterfallImage {
  /** Newest first. */
  readonly rows: Float32Array[] = []
  private readonly fine = new LineRing(1)
  private readonly coarse = new LineRing(BINS_PER_COARSE_COLUMN)
  private newestRow = -Infinity
  private noiseDb?: number

  /** Returns whether the picture has changed. */
  add(timeSeconds: number, levelsDb: Float32Array): boolean {
    const row = Math.round(timeSeconds * WATERFALL_ROWS_PER_SECOND)
    const followsOn = row >= this.newestRow && row <= this.newestRow + LONGEST_GAP_ROWS
    if (!followsOn || this.fine.canvas.width !== levelsDb.length) this.restart(levelsDb.length, row)
    const newRows = Math.min(row - this.newestRow, ROW_COUNT)
    if (newRows === 0) return false
    this.newestRow = row

    const floorDb = this.followNoise(levelsDb) - BELOW_NOISE_DB
    for (const ring of [this.fine, this.coarse]) ring.add(levelsDb, floorDb, newRows)
    for (let count = 0; count < newRows; count++) this.rows.unshift(levelsDb)
    this.rows.length = Math.min(this.rows.length, ROW_COUNT)
    return true
  }

  ageSeconds(row: number): number {
    return row / WATERFALL_ROWS_PER_SECOND
  }

  /** `span` is where the outer edges of the first and last bins lie on the x axis. */
  paint({ context, x, height }: Surface, span: Range): void {
    const [left, right] = span.map(x)
    const ring = this.fine.canvas.width > 2 * (right - left) ? this.coarse : this.fine
    ring.paint(context, left, right - left, Math.round(height))
  }

  private followNoise(levelsDb: Float32Array): number {
    const nowDb = Math.max(LOWEST_NOISE_DB, median(levelsDb) || LOWEST_NOISE_DB)
    const beforeDb = this.noiseDb ?? nowDb
    return (this.noiseDb = beforeDb + NOISE_FOLLOWING * (nowDb - beforeDb))
  }

  private restart(binCount: number, row: number): void {
    for (const ring of [this.fine, this.coarse]) ring.clear(binCount)
    this.rows.length = 0
    this.noiseDb = undefined
    this.newestRow = row - 1
  }
}
