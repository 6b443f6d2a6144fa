// A run on white paper. It uses attributes and no style sheet, which not every program reads.
import { decadeLabel, linearLabel } from '../tick-labels'
import { escapeXml, wrapWords } from '../svg-text'
import { figuresOf, type Figure, type FigureAxis, type Trace } from './figure'
import { findingsOf } from './findings'
import type { NamedRun, Run } from './run'
import { pathsOf, type Scales } from './trace-paths'
import { range } from './value-list'

const WIDTH = 900
const MARGIN = 16
const LINE_HEIGHT = 16
/** Generous, as the reader's font is unknown. */
const CHARACTER_WIDTH = 6.2
const AXIS_ROOM = { left: 56, right: 16, below: 42 }
const SWATCH_WIDTH = 22
const MOST_TICKS = 9
const INK = '#1b2430'
const GREY = '#5f6b7a'
const GRID = '#e1e6eb'
/** The light theme's. */
const COLOURS = ['#0072b2', '#c77f00', '#008a63', '#b4508a', '#7d7500', '#c94f00']
const KEY =
  'Bars are 95 % intervals. A triangle is a point with no errors, drawn at its 95 % bound.'

interface Block {
  height: number
  elements: string[]
}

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
    paragraph(`${KEY} Funkruf ${run.softwareVersion}, seed ${seed}${state}.`, WIDTH, GREY),
  ])
  const height = page.height + 2 * MARGIN
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="Inter, Helvetica, Arial, sans-serif" font-size="11.5" fill="${INK}">`,
    `<title>${escapeXml(title)}</title>`,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    moved(page, MARGIN, MARGIN),
    '</svg>\n',
  ].join('\n')
}

function drawFigure(figure: Figure, width: number): Block {
  const title = text(figure.title, 0, 18, 'font-size="13" font-weight="600"')
  return stacked([
    { height: 22, elements: [title] },
    paragraph(figure.conditions, width, GREY),
    drawAxesAndTraces(figure, width),
    drawLegend(figure.traces, width),
  ])
}

function drawAxesAndTraces({ x, y, traces }: Figure, fullWidth: number): Block {
  const width = fullWidth - AXIS_ROOM.left - AXIS_ROOM.right
  const height = Math.round(140 + 0.33 * width)
  const scales: Scales = {
    x: (value) => width * shareAlong(x, value),
    y: (value) => height * (1 - shareAlong(y, value)),
  }
  const grid = [
    ...ticksOf(x).map(({ value }) => `M${scales.x(value).toFixed(1)} 0v${height}`),
    ...ticksOf(y).map(({ value }) => `M0 ${scales.y(value).toFixed(1)}h${width}`),
  ]
  const elements = [
    `<path d="${grid.join('')}" stroke="${GRID}"/>`,
    `<rect width="${width}" height="${height}" fill="none" stroke="${GREY}"/>`,
    ...ticksOf(x).map(({ value, label }) =>
      text(label, scales.x(value), height + 15, 'text-anchor="middle"'),
    ),
    ...ticksOf(y).map(({ value, label }) =>
      text(label, -6, scales.y(value) + 4, 'text-anchor="end"'),
    ),
    text(x.label, width / 2, height + 31, 'text-anchor="middle"'),
    text(y.label, -height / 2, -42, 'text-anchor="middle" transform="rotate(-90)"'),
    // An inner picture clips without an id, which could clash in a page with several runs.
    `<svg width="${width}" height="${height}">`,
    ...traces.map((trace) => drawTrace(trace, scales)),
    '</svg>',
  ]
  const top = 8
  return {
    height: top + height + AXIS_ROOM.below,
    elements: [moved({ height, elements }, AXIS_ROOM.left, top)],
  }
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
  return `fill="none" stroke="${colourOf(trace)}" stroke-width="1.5"${dash}`
}

function shareAlong({ range: [least, most], logarithmic }: FigureAxis, value: number): number {
  if (logarithmic) return Math.log(value / least) / Math.log(most / least)
  return (value - least) / (most - least)
}

function ticksOf({ range: [least, most], logarithmic }: FigureAxis) {
  if (logarithmic) {
    return range(0, Math.round(-Math.log10(least))).map((decade) => ({
      value: 10 ** -decade,
      label: decadeLabel(10 ** -decade),
    }))
  }
  const rough = (most - least) / MOST_TICKS
  const decade = 10 ** Math.floor(Math.log10(rough))
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10)
  return range(Math.ceil(least / step) * step, most, step).map((value) => ({
    value,
    label: linearLabel(value),
  }))
}

function paragraph(words: string, width: number, colour: string): Block {
  const rows = words === '' ? [] : wrapWords(words, width / CHARACTER_WIDTH)
  return {
    height: rows.length * LINE_HEIGHT,
    elements: rows.map((row, index) => text(row, 0, 12 + index * LINE_HEIGHT, `fill="${colour}"`)),
  }
}

function text(words: string, x: number, y: number, look = ''): string {
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${look}>${escapeXml(words)}</text>`
}

function moved({ elements }: Block, x: number, y: number): string {
  return [`<g transform="translate(${x} ${y})">`, ...elements, '</g>'].join('\n')
}

function stacked(blocks: Block[]): Block {
  let height = 0
  const elements = blocks.map((block) => {
    const element = moved(block, 0, height)
    height += block.height
    return element
  })
  return { height, elements }
}
