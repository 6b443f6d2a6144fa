import { decadeLabel, linearLabel } from '@shared/charts/tick-labels'
import type UPlot from 'uplot'
import { resolveColour } from './colours'
import type { Axis } from './plot-types'
import { ticksFrom, unitOf } from './axis-values'

export const TICK_FONT = '10.5px "Inter Variable", sans-serif'
const COMPACT_TICK_SPACE_PX = 96
/** Nearer to the right edge, a label with its unit would be cut off. */
const EDGE_PX = 20

/** `origin` is what the axis reads at the value 0. */
export function axisOptions(axis: Axis, sizePx: number, origin: () => number): UPlot.Axis {
  const { ticks, isCompact, logarithmic } = axis
  const unit = isCompact ? ` ${unitOf(axis)}` : ''
  const options: UPlot.Axis = {
    ...(isCompact ? { space: COMPACT_TICK_SPACE_PX } : { label: axis.label, labelSize: 15 }),
    labelFont: TICK_FONT,
    font: TICK_FONT,
    size: sizePx,
    gap: 3,
    stroke: resolveColour('--muted'),
    grid: { stroke: resolveColour('--grid'), width: 1 },
    ticks: { stroke: resolveColour('--line-strong'), width: 1, size: 4 },
    filter: (_plot, values) => values,
  }
  if (ticks) {
    const splits = () => ticks.map(({ value }) => value)
    return { ...options, splits, values: () => ticks.map(({ label }) => label) }
  }
  if (logarithmic) return { ...options, values: (_plot, values) => values.map(decadeLabel) }
  return {
    ...options,
    splits: (_plot, _index, least, most, step) => ticksFrom([least, most], step, origin()),
    values: (plot, values) =>
      values.map((value) => {
        const isCut =
          isCompact && plot.valToPos(value, 'x') > plot.bbox.width / devicePixelRatio - EDGE_PX
        return isCut ? '' : linearLabel(Number((value + origin()).toFixed(9))) + unit
      }),
  }
}
