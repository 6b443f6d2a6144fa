import type { Table } from '@shared/base/table'

export type { Table }
export type Range = [least: number, most: number]
type Column = ArrayLike<number | null>

/** The name of a token, such as `--series-1`, or any CSS colour. */
export type Colour = string

export interface Axis {
  /** With its unit: `Frequency (kHz)`. */
  label: string
  range: Range
  logarithmic?: boolean
  /** Saves a line: the unit stands at each tick, and the label is left out. */
  isCompact?: boolean
  /** Fixed ticks in place of automatic ones. */
  ticks?: { value: number; label: string }[]
}

export interface Series {
  label: string
  colour: Colour
  /** Without a GPU, a line of one pixel is drawn several times as fast as a wider one. */
  width?: number
  dash?: number[]
  points?: boolean
  filled?: boolean
}

/** A change of this rebuilds the plot, so keep it apart from the frames. */
export interface PlotSpec {
  x: Axis
  y: Axis
  series?: Series[]
  /** Plots of one group share their cursor along x. */
  cursorGroup?: string
  /** Dragging moves the zoomed range, where it otherwise selects one. */
  pans?: boolean
  /** Widens one of the ranges, so that a circle is round. */
  isotropic?: boolean
}

/** The plotting area, clipped, in CSS pixels from its top left corner. */
export interface Surface {
  context: CanvasRenderingContext2D
  width: number
  height: number
  x(value: number): number
  y(value: number): number
  colour(colour: Colour): string
}

/** One picture. It must not change later, because Freeze keeps it. */
export interface PlotFrame {
  /** Ascending x values, then one column for each series. */
  columns?: Column[]
  /** Drawing beneath and above the series. */
  paintUnder?(surface: Surface): void
  paintOver?(surface: Surface): void
  /** The moment of the input at 0 of an axis `Time (s)` or `Time (ms)`. A recording shows it. */
  zeroSeconds?: number
  /** What CSV export writes, if not the columns. */
  table?(): Table
}
