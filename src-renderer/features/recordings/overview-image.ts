import type { Overview } from '@shared/api/recordings'
import { heatPixel } from '@shared/charts/plot-colours'
import type { Surface, Table } from '../../plots/plot-types'

/** Most of a picture is noise, which should be dark; the colours span at least this above it. */
const FLOOR_SHARE = 0.35
const RANGE_DB = { least: 25, most: 60 }

/** A recording's spectrogram, in colours that suit its own levels. */
export class OverviewImage {
  private readonly canvas = document.createElement('canvas')

  constructor(private readonly overview: Overview) {
    const { levelsDb, rowCount } = overview
    const sorted = levelsDb.slice().sort()
    const peakDb = sorted[sorted.length - 1]
    const floorDb = Math.max(
      sorted[Math.floor(FLOOR_SHARE * sorted.length)],
      peakDb - RANGE_DB.most,
    )
    const rangeDb = Math.max(peakDb - floorDb, RANGE_DB.least)
    const image = new ImageData(levelsDb.length / rowCount, rowCount)
    const pixels = new Uint32Array(image.data.buffer)
    levelsDb.forEach((levelDb, index) => {
      const [column, row] = [Math.floor(index / rowCount), index % rowCount]
      pixels[(rowCount - 1 - row) * image.width + column] = heatPixel((levelDb - floorDb) / rangeDb)
    })
    Object.assign(this.canvas, { width: image.width, height: image.height })
    this.canvas.getContext('2d')?.putImageData(image, 0, 0)
  }

  paint({ context, x, y }: Surface): void {
    const [left, right] = this.overview.span.map(x)
    const [bottom, top] = this.overview.bandHz.map((hertz) => y(hertz / 1000))
    context.imageSmoothingQuality = 'medium'
    context.drawImage(this.canvas, left, top, right - left, bottom - top)
  }

  table(): Table {
    const { span, bandHz, levelsDb, rowCount } = this.overview
    const middles = ([from, to]: number[], length: number) =>
      Array.from({ length }, (_, index) => from + ((index + 0.5) * (to - from)) / length)
    return {
      header: [
        'Time (s)',
        ...middles(bandHz, rowCount).map((hertz) => `dBFS at ${hertz.toFixed(0)} Hz`),
      ],
      rows: middles(span, this.canvas.width).map((time, column) => [
        time,
        ...levelsDb.subarray(column * rowCount, (column + 1) * rowCount),
      ]),
    }
  }
}
