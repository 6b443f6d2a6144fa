import { drawBoard } from './draw-board'
import { drawMatrix } from './draw-matrix'
import type { Link, RomModel } from './model'
import type { RomDrawing } from './shapes'

export function drawRom(model: RomModel, links: readonly Link[]): RomDrawing {
  const { layout } = model
  const fitted = new Set(links)
  return layout.kind === 'board'
    ? drawBoard(model, layout, fitted)
    : drawMatrix(model, layout, fitted)
}
