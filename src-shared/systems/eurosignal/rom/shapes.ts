// A drawing as plain data, in SVG's units. A shape's role stands for its look.
import type { Link } from './model'

export interface Point {
  x: number
  y: number
}

export interface Box extends Point {
  width: number
  height: number
}

export type PathRole =
  | 'body'
  | 'pin'
  | 'pin-used'
  | 'anode'
  | 'cathode'
  | 'track'
  | 'place'
  | 'place-own'
  | 'place-doubtful'
  | 'vacancy'
  | 'lead'
  | 'part'

export type TextRole = 'heading' | 'label' | 'value' | 'anode-label' | 'cathode-label' | 'hint'

export type Shape =
  | { kind: 'path'; role: PathRole; d: string }
  /** `y` is the baseline. */
  | ({ kind: 'text'; role: TextRole; text: string; anchor: 'start' | 'middle' | 'end' } & Point)

/** Where a click fits or removes a diode or a bridge. */
export interface Crossing extends Box {
  link: Link
  fitted: boolean
  /** For a tooltip and a screen reader. */
  description: string
}

export interface RomDrawing {
  width: number
  height: number
  /** From back to front. */
  shapes: Shape[]
  crossings: Crossing[]
}

export function path(role: PathRole, d: string): Shape {
  return { kind: 'path', role, d }
}

export function line(role: PathRole, from: Point, to: Point): Shape {
  return path(role, `M${from.x} ${from.y}L${to.x} ${to.y}`)
}

export function circle(role: PathRole, { x, y }: Point, radius: number): Shape {
  const half = (width: number) => `a${radius} ${radius} 0 0 0 ${width} 0`
  return path(role, `M${x - radius} ${y}${half(2 * radius)}${half(-2 * radius)}Z`)
}

export function box(role: PathRole, { x, y, width, height }: Box, radius = 6): Shape {
  const corner = (dx: number, dy: number) =>
    `a${radius} ${radius} 0 0 1 ${dx * radius} ${dy * radius}`
  const [across, down] = [width - 2 * radius, height - 2 * radius]
  const topAndRight = `h${across}${corner(1, 1)}v${down}${corner(-1, 1)}`
  const bottomAndLeft = `h${-across}${corner(-1, -1)}v${-down}${corner(1, -1)}`
  return path(role, `M${x + radius} ${y}${topAndRight}${bottomAndLeft}Z`)
}

export function text(
  role: TextRole,
  words: string,
  at: Point,
  anchor: 'start' | 'middle' | 'end' = 'start',
): Shape {
  return { kind: 'text', role, text: words, anchor, x: at.x, y: at.y }
}

/** Makes a label's baseline from the height of its middle. */
export const MIDDLE_TO_BASELINE = 4

const DIODE_HALF_LENGTH = 6
const JOINT_RADIUS = 3

/** The triangle points from the anode to the bar of the cathode. */
export function diodeSymbol(anode: Point, cathode: Point): Shape[] {
  const [dx, dy] = [cathode.x - anode.x, cathode.y - anode.y]
  const scale = DIODE_HALF_LENGTH / Math.hypot(dx, dy)
  const corner = (along: number, across: number) => {
    const x = anode.x + dx / 2 + (along * dx - across * dy) * scale
    const y = anode.y + dy / 2 + (along * dy + across * dx) * scale
    return `${x.toFixed(1)} ${y.toFixed(1)}`
  }
  return [
    line('lead', anode, cathode),
    path('part', `M${corner(-1, 1)}L${corner(-1, -1)}L${corner(1, 0)}Z`),
    path('lead', `M${corner(1, 1.1)}L${corner(1, -1.1)}`),
    circle('part', anode, JOINT_RADIUS),
    circle('part', cathode, JOINT_RADIUS),
  ]
}
