import {
  AXIS_ROOM,
  CHARACTER_WIDTH,
  drawAxes,
  GREY,
  INK,
  LINE_HEIGHT,
  moved,
  paragraph,
  stacked,
  svgPicture,
  text,
  type Block,
  type Scales,
} from '../../charts/svg-chart'
import { BOUNDS_KEY, figuresOf, type Figure, type Trace } from './figure'
import { findingsOf } from './findings'
import type { NamedRun, Run } from './run'
import { lineWidthOf, pathsOf } from './trace-paths'
import { range } from '../../base/value-list'

const WIDTH = 900
const MARGIN = 16
const SWATCH_WIDTH = 22
/** The light theme's. */
const COLOURS = ['#0072b2', '#c77f00', '#008a63', '#b4508a', '#7d7500', '#c94f00']

/** One self-contained picture: title, every plot with its legend, and the findings. */
export function runSvg(run: Run, overlays: NamedRun[] = []): string {
  const figures = figuresOf(run, overlays)
  const columns = Math.min(2, figures.length)
  const width = (WIDTH - 2 * MARGIN) / columns
  const rows = range(0, figures.length - 1, columns).map((first): Block => {
    const blocks = figures.slice(first, first + columns).map((figure) => drawFigure(figure, width))
    return {
      height: Math.max(...blocks.map(({ height }) => height)),
      elements: blocks.map((block, column) => moved(block, column * width, 0)),
    }
  })
  const { title, seed } = run.experiment
  const state = run.state === 'done' ? '' : `, incomplete (${run.state})`
  const page = stacked([
    { height: 30, elements: [text(title, 0, 16, `font-size="18" font-weight="700"`)] },
    ...rows,
    ...findingsOf(run).map((finding) => paragraph(finding, WIDTH - 2 * MARGIN, INK)),
    paragraph(`${BOUNDS_KEY} Funkruf ${run.softwareVersion}, seed ${seed}${state}.`, WIDTH, GREY),
  ])
  const framed = { height: page.height + 2 * MARGIN, elements: [moved(page, MARGIN, MARGIN)] }
  return svgPicture(framed, WIDTH, title)
}

export function drawFigure(figure: Figure, width: number): Block {
  const title = text(figure.title, 0, 18, 'font-size="13" font-weight="600"')
  return stacked([
    { height: 22, elements: [title] },
    paragraph(figure.conditions, width, GREY),
    drawAxesAndTraces(figure, width),
    drawLegend(figure.traces, width),
  ])
}

function drawAxesAndTraces({ x, y, traces }: Figure, width: number): Block {
  const height = Math.round(116 + 0.33 * width)
  return drawAxes({ x, y, width, height }, (scales) =>
    traces.map((trace) => drawTrace(trace, scales)),
  )
}

function drawTrace(trace: Trace, scales: Scales): string {
  const { line, dots, outlines } = pathsOf(trace, scales)
  const colour = colourOf(trace)
  return [
    line && `<path d="${line}" ${lineLook(trace)}/>`,
    outlines && `<path d="${outlines}" fill="none" stroke="${colour}"/>`,
    dots && `<path d="${dots}" fill="${colour}"/>`,
  ].join('')
}

function drawLegend(traces: Trace[], width: number): Block {
  let [x, y] = [AXIS_ROOM.left, 8]
  const elements = traces.flatMap((trace) => {
    const itemWidth = SWATCH_WIDTH + 14 + CHARACTER_WIDTH * trace.label.length
    if (x > AXIS_ROOM.left && x + itemWidth > width) [x, y] = [AXIS_ROOM.left, y + LINE_HEIGHT]
    const swatch = `<path d="M${x.toFixed(1)} ${y - 4}h${SWATCH_WIDTH}" ${lineLook(trace)}/>`
    const label = text(trace.label, x + SWATCH_WIDTH + 4, y)
    x += itemWidth
    return [swatch, label]
  })
  return { height: y + LINE_HEIGHT, elements }
}

const colourOf = ({ colour }: Trace) => (colour === undefined ? GREY : COLOURS[colour])

function lineLook(trace: Trace): string {
  const dash = trace.dash ? ` stroke-dasharray="${trace.dash.join(' ')}"` : ''
  return `fill="none" stroke="${colourOf(trace)}" stroke-width="${lineWidthOf(trace)}"${dash}`
}
