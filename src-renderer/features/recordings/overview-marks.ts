// What is drawn over the overview. Its picture is dark in both themes, so these colours are fixed.
import type { Annotation, RecordingInfo } from '@shared/api/recording-formats'
import type { RecordedPage, Span } from '@shared/api/recordings'
import { endOf } from '@shared/features/recordings/page-list'
import type { Surface } from '../../plots/plot-types'
import type { Cursor, CursorName } from './bench'

const COLOURS = {
  page: '#4fd1a1',
  doubt: '#f5c84c',
  chosen: '#ffffff',
  note: '#8fd0f7',
  ink: '#0b0f14',
}
const STRIP_PX = 13
const LEAST_MARK_PX = 2

/** A bar along one edge, with its label if that fits. */
function paintBar(
  { context }: Surface,
  bar: { left: number; right: number; top: number; colour: string; label: string },
): void {
  const { left, right, top, colour, label } = bar
  const width = Math.max(LEAST_MARK_PX, right - left - 1)
  context.fillStyle = colour
  context.fillRect(left, top, width, STRIP_PX)
  if (width < STRIP_PX || context.measureText(label).width > width) return
  context.fillStyle = COLOURS.ink
  context.fillText(label, left + width / 2, top + STRIP_PX / 2 + 0.5)
}

export function paintPages(
  surface: Surface,
  pages: readonly RecordedPage[],
  chosen?: RecordedPage,
): void {
  const { context, x, width, height } = surface
  const barOf = (page: RecordedPage, colour: string) => {
    return { left: x(page.time), right: x(endOf(page)), top: 0, colour, label: page.recipient }
  }
  let paintedTo = -Infinity
  for (const page of pages) {
    const bar = barOf(page, page.damaged || page.kind === 'call' ? COLOURS.doubt : COLOURS.page)
    // In a long recording, many pages share a pixel.
    if (bar.right < Math.max(0, paintedTo + 1) || bar.left > width) continue
    paintBar(surface, bar)
    paintedTo = bar.right
  }
  if (!chosen) return
  const bar = barOf(chosen, COLOURS.chosen)
  context.fillStyle = `${COLOURS.chosen}2a`
  context.fillRect(bar.left, 0, bar.right - bar.left, height)
  paintBar(surface, bar)
}

export function paintNotes(
  surface: Surface,
  notes: readonly Annotation[],
  { format }: RecordingInfo,
): void {
  const { context, x, y, width, height } = surface
  const baseHz = format.kind === 'iq' ? (format.centerHz ?? 0) : 0
  context.strokeStyle = COLOURS.note
  for (const { startFrame, frameCount = 0, label = '', lowerHz, upperHz } of notes) {
    const [left, right] = [startFrame, startFrame + frameCount].map((frame) =>
      x(frame / format.rateHz),
    )
    if (right < 0 || left > width) continue
    paintBar(surface, { left, right, top: height - STRIP_PX, colour: COLOURS.note, label })
    if (lowerHz === undefined || upperHz === undefined) continue
    const [bottom, top] = [lowerHz, upperHz].map((hertz) => y((hertz - baseHz) / 1000))
    context.strokeRect(left, top, right - left, bottom - top)
  }
}

/** Tints the selection, and dims all else. */
export function paintSelection({ context, x, width, height }: Surface, span: Span): void {
  const [left, right] = span.map(x)
  context.fillStyle = `${COLOURS.ink}99`
  context.fillRect(0, 0, left, height)
  context.fillRect(right, 0, width - right, height)
  context.fillStyle = `${COLOURS.note}24`
  context.fillRect(left, 0, right - left, height)
}

/** On a waterfall, whose y axis is the time. */
export function paintPlayline({ context, y, width }: Surface, seconds: number): void {
  context.fillStyle = COLOURS.chosen
  context.fillRect(0, y(seconds) - 0.5, width, 1)
}

export function paintPlayhead({ context, x, height }: Surface, seconds: number): void {
  context.fillStyle = COLOURS.chosen
  context.fillRect(x(seconds) - 0.75, 0, 1.5, height)
}

function paintCursorLine({ context, height }: Surface, name: string, left: number, colour: string) {
  context.strokeStyle = context.fillStyle = colour
  context.setLineDash([4, 3])
  context.stroke(new Path2D(`M${left} 0V${height}`))
  context.fillText(name, left + 7, STRIP_PX + 9)
}

export function paintCursors(surface: Surface, cursors: [CursorName, Cursor][]): void {
  const { context, x, y, width } = surface
  for (const [name, { seconds, kilohertz }] of cursors) {
    paintCursorLine(surface, name, x(seconds), COLOURS.chosen)
    if (kilohertz !== undefined) context.stroke(new Path2D(`M0 ${y(kilohertz)}H${width}`))
  }
}

/** On a plot whose x axis is the frequency. */
export function paintFrequencyCursors(surface: Surface, cursors: [CursorName, Cursor][]): void {
  for (const [name, { kilohertz }] of cursors) {
    if (kilohertz === undefined) continue
    paintCursorLine(surface, name, surface.x(kilohertz), surface.colour('--accent'))
  }
}
