import { heatPixel } from '@shared/charts/plot-colours'
import type { Range, Surface } from './plot-types'
import { colourRange, strongestDb, type ColourRange, type WaterfallRow } from './waterfall-rows'

/** One spectrum may stand in for dropped frames, but not for a time without an input. */
const LONGEST_GAP_SECONDS = 2
/** The picture is painted anew only when its colours are this far off. */
const COLOUR_TOLERANCE_DB = 3

export interface WaterfallScene {
  rows: readonly WaterfallRow[]
  shownSeconds: number
  /** At the left and the right edge. */
  bandHz: Range
  spanDb?: number
}

/**
 * Spectra as a picture, newest on top, at the screen's own resolution, so that it is sharp at any
 * zoom. It is a ring of lines, which spares moving the whole picture for each new one.
 */
export class WaterfallImage {
  private readonly canvas = document.createElement('canvas')
  private readonly context = this.canvas.getContext('2d', { willReadFrequently: true })
  private layout = ''
  private colours: ColourRange = { floorDb: Infinity, spanDb: 0 }
  /** Lines are numbered by their time. */
  private newestLine = -Infinity

  paint(surface: Surface, scene: WaterfallScene): void {
    const [width, height] = [surface.width, surface.height].map(Math.round)
    const newestRow = scene.rows.at(-1)
    if (!newestRow || width < 1 || height < 1) return
    const lineSeconds = scene.shownSeconds / height
    const newestLine = Math.floor(newestRow.seconds / lineSeconds)
    if (this.mustRestart(scene, width, height) || newestLine < this.newestLine) {
      Object.assign(this.canvas, { width, height })
      this.newestLine = -Infinity
    }
    const firstLine = Math.max(this.newestLine + 1, newestLine - height + 1)
    this.paintLines(scene, firstLine, newestLine, lineSeconds)
    this.newestLine = newestLine

    const top = -this.placeOf(newestLine)
    for (const y of [top, top + height]) surface.context.drawImage(this.canvas, 0, y)
  }

  private mustRestart({ rows, bandHz, spanDb }: WaterfallScene, width: number, height: number) {
    const layout = [width, height, ...bandHz, spanDb].join()
    const colours = colourRange(rows, bandHz, spanDb)
    const offDb = Math.max(
      Math.abs(colours.floorDb - this.colours.floorDb),
      Math.abs(colours.spanDb - this.colours.spanDb),
    )
    if (layout === this.layout && offDb < COLOUR_TOLERANCE_DB) return false
    Object.assign(this, { layout, colours })
    return true
  }

  private paintLines(scene: WaterfallScene, first: number, last: number, lineSeconds: number) {
    const { rows, bandHz } = scene
    const image = new ImageData(this.canvas.width, 1)
    const pixels = new Uint32Array(image.data.buffer)
    const columnHz = (bandHz[1] - bandHz[0]) / pixels.length
    const { floorDb, spanDb } = this.colours
    let index = 0
    for (let line = first; line <= last; line++) {
      const seconds = line * lineSeconds
      while (index < rows.length - 1 && rows[index].seconds < seconds) index++
      const row = rows[index]
      const isCovered = row.seconds - seconds <= (index > 0 ? LONGEST_GAP_SECONDS : lineSeconds)
      for (let column = 0; column < pixels.length; column++) {
        const lowerHz = bandHz[0] + column * columnHz
        const levelDb = isCovered ? strongestDb(row, lowerHz, lowerHz + columnHz) : floorDb
        pixels[column] = heatPixel((levelDb - floorDb) / spanDb)
      }
      this.context?.putImageData(image, 0, this.placeOf(line))
    }
  }

  private placeOf(line: number): number {
    const { height } = this.canvas
    return ((-line % height) + height) % height
  }
}
