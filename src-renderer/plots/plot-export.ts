import { tableCsv } from '@shared/base/table'
import { saveFile } from '../stores/files'
import { resolveColour } from './colours'
import type { PlotFrame, PlotSpec, Table } from './plot-types'

const HEADER_PX = 28

export function fileName(title: string, ending: string): string {
  return `${title.toLowerCase().replace(/[^a-z0-9]+/g, '-')}.${ending}`
}

/** The plot on its own background, under a line with its title and legend. */
export function savePng(title: string, spec: PlotSpec, plot: HTMLCanvasElement): void {
  const scale = devicePixelRatio
  const canvas = document.createElement('canvas')
  canvas.width = plot.width
  canvas.height = plot.height + HEADER_PX * scale
  const context = canvas.getContext('2d')
  if (!context) return
  context.fillStyle = resolveColour('--panel')
  context.fillRect(0, 0, canvas.width, canvas.height)
  context.drawImage(plot, 0, HEADER_PX * scale)
  context.scale(scale, scale)
  context.font = `600 12px ${resolveColour('--font-text')}`
  let left = 12
  for (const { label, colour } of [{ label: title, colour: '--text' }, ...(spec.series ?? [])]) {
    context.fillStyle = resolveColour(colour)
    context.fillText(label, left, 19)
    left += context.measureText(label).width + 14
  }
  canvas.toBlob((blob) => blob && saveFile(fileName(title, 'png'), blob))
}

export function saveCsv(title: string, spec: PlotSpec, frame: PlotFrame): void {
  saveFile(fileName(title, 'csv'), tableCsv(frame.table?.() ?? tableOfColumns(spec, frame)))
}

function tableOfColumns({ x, series = [] }: PlotSpec, { columns = [[]] }: PlotFrame): Table {
  return {
    header: [x.label, ...series.map(({ label }) => label)],
    rows: Array.from(columns[0], (_, row) => columns.map((column) => column[row])),
  }
}
