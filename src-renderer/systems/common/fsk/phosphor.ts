import type { Scope } from '@shared/modem/fsk/scope'
import type { Colour, Range, Surface } from '../../../plots/plot-types'
import type { Tally } from './afterglow'
import type { FadingCounts } from './fading-counts'

/** Cells along each side. */
const SIZE = 256
/** Below 1, so that a trace that passed once stays visible beside one that passes always. */
const GAMMA = 0.42
/** The brightness that saturates, over the usual one. */
const SATURATION = 1.2
const LAST_STEP = 4095
/** The alpha byte of a pixel, for each step of brightness. */
const OPACITIES = Int32Array.from(
  { length: LAST_STEP + 1 },
  (_, step) => Math.round(255 * (step / LAST_STEP) ** GAMMA) << 24,
)

export interface Beam {
  dot(x: number, y: number): void
  line(fromX: number, fromY: number, toX: number, toY: number): void
}

/** A screen that is brighter where the beam passes more often. */
export class Phosphor implements Tally {
  readonly cellCount = SIZE * SIZE
  private screen?: ReturnType<typeof createScreen>

  constructor(
    private readonly area: { x: Range; y: Range; colour: Colour },
    private readonly sweep: (beam: Beam, scope: Scope, firstSample: number) => void,
  ) {}

  add(counts: FadingCounts, scope: Scope, firstSample: number): void {
    const { x, y } = this.area
    const columnOf = (value: number) => (SIZE * (value - x[0])) / (x[1] - x[0])
    const rowOf = (value: number) => (SIZE * (y[1] - value)) / (y[1] - y[0])
    const beam: Beam = {
      dot: (atX, atY) => light(counts, columnOf(atX), rowOf(atY)),
      line(fromX, fromY, toX, toY) {
        const column = columnOf(fromX)
        const row = rowOf(fromY)
        const across = columnOf(toX) - column
        const down = rowOf(toY) - row
        const steps = Math.min(SIZE, Math.ceil(Math.max(Math.abs(across), Math.abs(down))))
        for (let step = 0; step < steps; step++) {
          light(counts, column + (across * step) / steps, row + (down * step) / steps)
        }
      },
    }
    this.sweep(beam, scope, firstSample)
  }

  paint({ context, x, y, colour }: Surface, { cells, usualCount }: FadingCounts): void {
    const screen = (this.screen ??= createScreen())
    const { pixels } = screen
    const tint = pixelOf(colour(this.area.colour))
    const toStep = LAST_STEP / (SATURATION * usualCount)
    for (let cell = 0; cell < cells.length; cell++) {
      pixels[cell] = tint | OPACITIES[Math.min(LAST_STEP, cells[cell] * toStep) | 0]
    }
    screen.context?.putImageData(screen.image, 0, 0)
    const [left, right] = this.area.x.map(x)
    const [bottom, top] = this.area.y.map(y)
    context.drawImage(screen.canvas, left, top, right - left, bottom - top)
  }
}

function createScreen() {
  const canvas = new OffscreenCanvas(SIZE, SIZE)
  const image = new ImageData(SIZE, SIZE)
  return {
    canvas,
    context: canvas.getContext('2d'),
    image,
    pixels: new Int32Array(image.data.buffer),
  }
}

/** A token's six hex digits as a transparent pixel. */
function pixelOf(hex: string): number {
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16))
  return (blue << 16) | (green << 8) | red
}

function light(counts: FadingCounts, column: number, row: number): void {
  if (column >= 0 && column < SIZE && row >= 0 && row < SIZE) {
    counts.count(SIZE * Math.floor(row) + Math.floor(column))
  }
}
