import { GREY, GRID } from '@shared/charts/svg-chart'
import { buffer } from 'node:stream/consumers'
import drawSvg from 'svg-to-pdfkit'
import {
  ACCENT,
  STRIPE,
  TONE_COLOURS,
  type Cell,
  type Chart,
  type Column,
  type Part,
  type Report,
  type Section,
} from '../report'
import { bylineOf } from '../wording'
import { MARGIN, Paper, type Look } from './pdf-paper'

const LEADING = 1.3
const PADDING = { x: 4, y: 2.2 }
const FACT_NAME_WIDTH = 96
/** A heading, or a table's, is followed on its page by at least this much. */
const KEPT_TOGETHER = 45
const CAPTION_ROOM = 26
const BODY: Look = { size: 9 }
const TABLE: Look = { size: 8.3 }
const SMALL: Look = { size: 7.8, colour: GREY }

interface Box {
  text: string
  width: number
  look: Look
}

interface RowStyle {
  padding?: typeof PADDING
  background?: string
  /** The colour of a bar at its left edge. */
  bar?: string
  onNewPage?(): void
}

export async function reportPdf(report: Report): Promise<Buffer> {
  const paper = await Paper.create(`${report.title}: ${report.subject}`)
  drawHead(paper, report)
  for (const section of report.sections) drawSection(paper, section)
  drawFooters(paper, report)
  paper.document.end()
  return buffer(paper.document)
}

function drawHead(paper: Paper, report: Report): void {
  const { width } = paper
  drawText(paper, report.title, { size: 20, isBold: true })
  drawText(paper, report.subject, { size: 12 })
  drawText(paper, bylineOf(report), { ...BODY, colour: GREY })
  paper.fill({ x: 0, y: paper.y + 4, width, height: 1.5 }, ACCENT)
  paper.y += 14
  for (const { text, tone } of report.verdicts) {
    const style = { padding: { x: 9, y: 3.5 }, background: STRIPE, bar: TONE_COLOURS[tone] }
    drawRow(paper, [{ text, width, look: BODY }], style)
    paper.y += 2.5
  }
}

function drawSection(paper: Paper, { heading, parts }: Section): void {
  const [first] = parts
  paper.y += 11
  paper.makeRoom(22 + (first.kind === 'charts' ? chartsHeight(paper, first.charts) : KEPT_TOGETHER))
  drawText(paper, heading, { size: 11.5, isBold: true, colour: ACCENT })
  paper.y += 2
  for (const part of parts) drawPart(paper, part)
}

function drawPart(paper: Paper, part: Part): void {
  switch (part.kind) {
    case 'paragraph':
      return drawText(paper, part.text, BODY)
    case 'table':
      return drawTable(paper, part.columns, part.rows)
    case 'charts':
      return drawCharts(paper, part.charts)
    case 'facts':
      for (const [name, value] of part.facts) {
        drawRow(paper, [
          { text: name, width: FACT_NAME_WIDTH, look: { ...BODY, colour: GREY } },
          { text: value, width: paper.width - FACT_NAME_WIDTH, look: BODY },
        ])
      }
  }
}

function drawText(paper: Paper, text: string, look: Look): void {
  drawRow(paper, [{ text, width: paper.width, look }])
}

function drawTable(paper: Paper, columns: Column[], rows: Cell[][]): void {
  const total = columns.reduce((sum, { share }) => sum + share, 0)
  const boxOf = (text: string, { share, isNumeric }: Column, look: Partial<Look>): Box => ({
    text,
    width: (paper.width * share) / total,
    look: { ...TABLE, align: isNumeric ? 'right' : 'left', ...look },
  })
  const rule = (colour: string) =>
    paper.fill({ x: 0, y: paper.y - 0.3, width: paper.width, height: 0.6 }, colour)
  const drawHeadings = () => {
    const look = { isBold: true, colour: GREY, size: 7.8 }
    drawRow(
      paper,
      columns.map((column) => boxOf(column.heading, column, look)),
      { padding: PADDING },
    )
    rule(GREY)
  }

  paper.makeRoom(KEPT_TOGETHER)
  drawHeadings()
  rows.forEach((cells, row) => {
    const boxes = cells.map((cell, index) =>
      typeof cell === 'string'
        ? boxOf(cell, columns[index], {})
        : boxOf(cell.text, columns[index], { colour: TONE_COLOURS[cell.tone] }),
    )
    const background = row % 2 === 1 ? STRIPE : undefined
    drawRow(paper, boxes, { padding: PADDING, background, onNewPage: drawHeadings })
  })
  rule(GRID)
}

/** Boxes side by side. A row stays whole, unless it is longer than a page. */
function drawRow(paper: Paper, boxes: Box[], style: RowStyle = {}): void {
  const { padding = { x: 0, y: 1 }, background, bar, onNewPage } = style
  const lineHeight = LEADING * boxes[0].look.size
  const heightOf = (lineCount: number) => lineCount * lineHeight + 2 * padding.y
  const wrapped = boxes.map(({ text, width, look }) =>
    paper.lines(text, width - 2 * padding.x, look),
  )
  const lineCount = Math.max(...wrapped.map(({ length }) => length))
  for (let first = 0; first < lineCount;) {
    if (paper.makeRoom(heightOf(lineCount - first))) onNewPage?.()
    const fitting = Math.floor((paper.bottom - paper.y - 2 * padding.y) / lineHeight)
    const count = Math.max(1, Math.min(lineCount - first, fitting))
    const area = { x: 0, y: paper.y, width: paper.width, height: heightOf(count) }
    if (background) paper.fill(area, background)
    if (bar) paper.fill({ ...area, width: 3 }, bar)
    let x = padding.x
    boxes.forEach(({ width, look }, index) => {
      wrapped[index].slice(first, first + count).forEach((line, row) => {
        const y = area.y + padding.y + row * lineHeight + 0.6
        paper.print(line, { x, y, width: width - 2 * padding.x }, look)
      })
      x += width
    })
    paper.y += area.height
    first += count
  }
}

function chartsHeight(paper: Paper, charts: Chart[]): number {
  const width = paper.width / charts.length
  const heights = charts.map((chart) => (chart.height * width) / chart.width)
  return Math.min(Math.max(...heights) + CAPTION_ROOM, paper.bottom - MARGIN)
}

function drawCharts(paper: Paper, charts: Chart[]): void {
  const width = paper.width / charts.length
  const height = chartsHeight(paper, charts) - CAPTION_ROOM
  paper.makeRoom(height + CAPTION_ROOM)
  charts.forEach(({ svg }, index) => {
    // The size in the picture itself would win over the one given here.
    const scalable = paper.drawable(svg).replace(/ width="\d+" height="[\d.]+"/, '')
    drawSvg(paper.document, scalable, MARGIN + index * width, paper.y, {
      width,
      height,
      fontCallback: (_family, isBold) => (isBold ? 'bold' : 'regular'),
    })
  })
  paper.y += height - 3
  drawRow(
    paper,
    charts.map(({ caption }) => ({ text: caption, width, look: SMALL })),
  )
  paper.y += 7
}

function drawFooters(paper: Paper, report: Report): void {
  const { count } = paper.document.bufferedPageRange()
  const box = { x: 0, y: paper.bottom + 20, width: paper.width }
  const [name] = paper.lines(`${report.title}: ${report.subject}`, paper.width - 70, SMALL)
  for (let page = 0; page < count; page++) {
    paper.document.switchToPage(page)
    paper.fill({ ...box, y: box.y - 5, height: 0.6 }, GRID)
    paper.print(name, box, SMALL)
    paper.print(`Page ${page + 1} of ${count}`, box, { ...SMALL, align: 'right' })
  }
}
