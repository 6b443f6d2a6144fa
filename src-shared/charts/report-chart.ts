import {
  drawAxes,
  GREY,
  stacked,
  svgPicture,
  text,
  type Axis,
  type Block,
  type Scales,
} from './svg-chart'

export const ACCENT = '#0072b2'

export interface Chart {
  /** Made by us, with any text in it escaped. */
  svg: string
  width: number
  height: number
  caption: string
}

/** At this width, the charts' lettering matches the text on A4. */
export const FULL_WIDTH = 700
export const HALF_WIDTH = FULL_WIDTH / 2

export interface ChartSpec {
  title: string
  caption: string
  x: Axis
  y: Axis
  width?: number
  /** Of the area inside the axes. */
  height?: number
}

export function chart(spec: ChartSpec, draw: (scales: Scales) => string[]): Chart {
  const { title, caption, x, y, width = FULL_WIDTH, height = 160 } = spec
  const heading = { height: 20, elements: [text(title, 0, 15, 'font-size="13" font-weight="600"')] }
  const block = stacked([heading, drawAxes({ x, y, width, height }, draw)])
  return chartOfBlock(block, { width, title, caption })
}

export function chartOfBlock(
  block: Block,
  { width, title, caption }: { width: number; title: string; caption: string },
): Chart {
  return { svg: svgPicture(block, width, title), width, height: block.height, caption }
}

/** Path data through points, leaving out those that are not numbers. */
export function through(scales: Scales, xs: ArrayLike<number>, ys: ArrayLike<number>): string {
  const points = Array.from(xs, (x, index) => [scales.x(x), scales.y(ys[index])])
    .filter(([x, y]) => Number.isFinite(x + y))
    .map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`)
  return points.length > 0 ? `M${points.join('L')}` : ''
}

export function stroke(path: string, colour: string, look = ''): string {
  return `<path d="${path}" fill="none" stroke="${colour}" stroke-linejoin="round" ${look}/>`
}

/** Dashed lines across the chart. */
export function guides(scales: Scales, { range }: Axis, levels: readonly number[]): string {
  const path = levels.map((level) => through(scales, range, [level, level])).join('')
  return stroke(path, GREY, 'stroke-dasharray="4 3"')
}
