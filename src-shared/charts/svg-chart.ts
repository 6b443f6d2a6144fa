// Charts on white paper. They use attributes and no style sheet, which not every program reads.
import { range } from '../base/value-list'
import { escapeXml, wrapWords } from './svg-text'
import { decadeLabel, linearLabel } from './tick-labels'

export const LINE_HEIGHT = 16
/** Generous, as the reader's font is unknown. */
export const CHARACTER_WIDTH = 6.2
export const AXIS_ROOM = { left: 56, right: 16, below: 42 }
export const INK = '#1b2430'
export const GREY = '#5f6b7a'
export const GRID = '#e1e6eb'
const MOST_TICKS = 9

interface Tick {
  value: number
  label: string
}

export interface Axis {
  label: string
  range: [least: number, most: number]
  logarithmic?: boolean
  /** In place of round numbers. */
  ticks?: Tick[]
}

/** From values to pixels, with y growing downward. */
export interface Scales {
  x(value: number): number
  y(value: number): number
}

export interface Block {
  height: number
  elements: string[]
}

export function svgPicture({ height, elements }: Block, width: number, title: string): string {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Inter, Helvetica, Arial, sans-serif" font-size="11.5" fill="${INK}">`,
    `<title>${escapeXml(title)}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...elements,
    '</svg>\n',
  ].join('\n')
}

/** `width` includes the labels; `height` is that of the area which `draw` fills. */
export function drawAxes(
  frame: { x: Axis; y: Axis; width: number; height: number },
  draw: (scales: Scales) => string[],
): Block {
  const { x, y, height } = frame
  const width = frame.width - AXIS_ROOM.left - AXIS_ROOM.right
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
    ...draw(scales),
    '</svg>',
  ]
  const top = 8
  return {
    height: top + height + AXIS_ROOM.below,
    elements: [moved({ height, elements }, AXIS_ROOM.left, top)],
  }
}

function shareAlong({ range: [least, most], logarithmic }: Axis, value: number): number {
  if (logarithmic) return Math.log(value / least) / Math.log(most / least)
  return (value - least) / (most - least)
}

export function ticksOf({ range: [least, most], logarithmic, ticks }: Axis): Tick[] {
  if (ticks) return ticks
  if (logarithmic) {
    return range(0, Math.round(-Math.log10(least))).map((decade) => ({
      value: Number(`1e-${decade}`),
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

export function paragraph(words: string, width: number, colour: string): Block {
  const rows = words === '' ? [] : wrapWords(words, width / CHARACTER_WIDTH)
  return {
    height: rows.length * LINE_HEIGHT,
    elements: rows.map((row, index) => text(row, 0, 12 + index * LINE_HEIGHT, `fill="${colour}"`)),
  }
}

export function text(words: string, x: number, y: number, look = ''): string {
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${look}>${escapeXml(words)}</text>`
}

export function moved({ elements }: Block, x: number, y: number): string {
  return [`<g transform="translate(${x} ${y})">`, ...elements, '</g>'].join('\n')
}

export function stacked(blocks: Block[]): Block {
  let height = 0
  const elements = blocks.map((block) => {
    const element = moved(block, 0, height)
    height += block.height
    return element
  })
  return { height, elements }
}
