import type { Scales } from '../../charts/svg-chart'
import type { Mark, Trace } from './figure'

const DOT_RADIUS = 2.4
const RING_RADIUS = 3.8
const CAP_REACH = 2.5
const BOUND_REACH = 4
const BOUND_HEIGHT = 7

/** SVG path data, which a canvas draws as well. */
export interface TracePaths {
  line: string
  /** To be filled. */
  dots: string
  /** Rings, intervals, and open triangles that point from a bound toward the truth. */
  outlines: string
}

export function pathsOf({ line, marks, colour = 0 }: Trace, scales: Scales): TracePaths {
  const at = (x: number, y: number, dx = 0) =>
    `${(scales.x(x) + dx).toFixed(1)} ${scales.y(y).toFixed(1)}`
  const circle = ({ x, y }: Mark, radius: number) => {
    const half = (width: number) => `a${radius} ${radius} 0 0 0 ${width} 0`
    return `M${at(x, y, -radius)}${half(2 * radius)}${half(-2 * radius)}`
  }
  // Every other colour has rings, which stay visible where the next curve lies right on top.
  const circles = (radius: number, isWanted: boolean) =>
    marks.map((mark) => (isWanted && !mark.bound ? circle(mark, radius) : '')).join('')
  const outline = ({ x, y, low, high, bound }: Mark) => {
    if (bound) {
      const height = bound === 'below' ? BOUND_HEIGHT : -BOUND_HEIGHT
      return `M${at(x, y, -BOUND_REACH)}h${2 * BOUND_REACH}l${-BOUND_REACH} ${height}Z`
    }
    const cap = (end: number) => `M${at(x, end, -CAP_REACH)}h${2 * CAP_REACH}`
    return `M${at(x, low)}L${at(x, high)}${cap(low)}${cap(high)}`
  }
  return {
    line: line.map(({ x, y }, index) => `${index === 0 ? 'M' : 'L'}${at(x, y)}`).join(''),
    dots: circles(DOT_RADIUS, colour % 2 === 0),
    outlines: marks.map(outline).join('') + circles(RING_RADIUS, colour % 2 === 1),
  }
}

export const lineWidthOf = ({ isCovered }: Trace) => (isCovered ? 5.5 : 1.5)
