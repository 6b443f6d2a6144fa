import type { Scales } from '../svg-chart'
import type { Mark, Trace } from './figure'

const DOT_RADIUS = 2.4
const CAP_REACH = 2.5
const BOUND_REACH = 4
const BOUND_HEIGHT = 7

/** SVG path data, which a canvas draws as well. */
export interface TracePaths {
  line: string
  /** To be filled. */
  dots: string
  /** Intervals, and open triangles that point from a bound toward the truth. */
  outlines: string
}

export function pathsOf({ line, marks }: Trace, scales: Scales): TracePaths {
  const at = (x: number, y: number, dx = 0) =>
    `${(scales.x(x) + dx).toFixed(1)} ${scales.y(y).toFixed(1)}`
  const arc = (width: number) => `a${DOT_RADIUS} ${DOT_RADIUS} 0 0 0 ${width} 0`
  const dot = ({ x, y }: Mark) =>
    `M${at(x, y, -DOT_RADIUS)}${arc(2 * DOT_RADIUS)}${arc(-2 * DOT_RADIUS)}`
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
    dots: marks
      .filter(({ bound }) => !bound)
      .map(dot)
      .join(''),
    outlines: marks.map(outline).join(''),
  }
}
