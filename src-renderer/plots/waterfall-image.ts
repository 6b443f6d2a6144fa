import { median } from '@shared/dsp/median'
import { WATERFALL_ROWS_PER_SECOND, WATERFALL_SECONDS } from '@shared/dsp/waterfall'
import { heatPixel } from '@shared/plot-colours'
import type { Range, Surface } from './plot-types'

const ROW_COUNT = WATERFALL_SECONDS * WATERFALL_ROWS_PER_SECOND
/** One spectrum may stand in for dropped frames, but not for a time when nobody watched. */
const LONGEST_GAP_ROWS = 2 * WATERFALL_ROWS_PER_SECOND
/** The colours start at the noise, so that a weak signal shows at any gain. */
const COLOUR_SPAN_DB = 42
const BELOW_NOISE_DB = 6
const LOWEST_NOISE_DB = -100
const NOISE_FOLLOWING = 0.05

/**
 * The recent spectra as a picture, newest on top. Rows are placed by signal time,
 * so the time axis stays true when frames are dropped.
 */
export class WaterfallImage {
  /** Newest first. */
  readonly rows: Float32Array[] = []
  private readonly canvas = document.createElement('canvas')
  private readonly context = this.canvas.getContext('2d', { willReadFrequently: true })
  /** The canvas is a ring of lines, which spares moving the whole picture for each new one. */
  private topLine = 0
  private newestRow = -Infinity
  private noiseDb?: number

  /** Returns whether the picture has changed. */
  add(timeSeconds: number, levelsDb: Float32Array): boolean {
    const { canvas, context } = this
    const row = Math.round(timeSeconds * WATERFALL_ROWS_PER_SECOND)
    const followsOn = row >= this.newestRow && row <= this.newestRow + LONGEST_GAP_ROWS
    if (!followsOn || canvas.width !== levelsDb.length) this.restart(levelsDb.length, row)
    const newRows = Math.min(row - this.newestRow, ROW_COUNT)
    if (newRows === 0 || !context) return false
    this.newestRow = row

    const line = context.createImageData(canvas.width, 1)
    const pixels = new Uint32Array(line.data.buffer)
    const floorDb = this.followNoise(levelsDb) - BELOW_NOISE_DB
    levelsDb.forEach((levelDb, bin) => {
      pixels[bin] = heatPixel((levelDb - floorDb) / COLOUR_SPAN_DB)
    })
    for (let count = 0; count < newRows; count++) {
      this.topLine = (this.topLine + ROW_COUNT - 1) % ROW_COUNT
      context.putImageData(line, 0, this.topLine)
      this.rows.unshift(levelsDb)
    }
    this.rows.length = Math.min(this.rows.length, ROW_COUNT)
    return true
  }

  ageSeconds(row: number): number {
    return row / WATERFALL_ROWS_PER_SECOND
  }

  /** `span` is where the outer edges of the first and last bins lie on the x axis. */
  paint({ context, x, height }: Surface, span: Range): void {
    const [left, right] = span.map(x)
    const top = -Math.round((height * this.topLine) / ROW_COUNT)
    const wholeHeight = Math.round(height)
    // Plain scaling skips columns, and would lose a narrow line.
    context.imageSmoothingQuality = this.canvas.width > 2 * (right - left) ? 'medium' : 'low'
    for (const y of [top, top + wholeHeight]) {
      context.drawImage(this.canvas, left, y, right - left, wholeHeight)
    }
  }

  private followNoise(levelsDb: Float32Array): number {
    const nowDb = Math.max(LOWEST_NOISE_DB, median(levelsDb) || LOWEST_NOISE_DB)
    const beforeDb = this.noiseDb ?? nowDb
    return (this.noiseDb = beforeDb + NOISE_FOLLOWING * (nowDb - beforeDb))
  }

  private restart(binCount: number, row: number): void {
    this.canvas.width = binCount
    this.canvas.height = ROW_COUNT
    const blank = new ImageData(binCount, ROW_COUNT)
    new Uint32Array(blank.data.buffer).fill(heatPixel(0))
    this.context?.putImageData(blank, 0, 0)
    this.rows.length = 0
    this.noiseDb = undefined
    this.newestRow = row - 1
  }
}
