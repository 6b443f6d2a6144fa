import type { Figure, Trace } from '@shared/features/lab/figure'
import { lineWidthOf, pathsOf } from '@shared/features/lab/trace-paths'
import { ticksOf } from '@shared/charts/svg-chart'
import type { PlotFrame, PlotSpec, Surface } from '../../plots/plot-types'

const colourOf = ({ colour }: Trace) =>
  colour === undefined ? '--muted' : `--series-${colour + 1}`

export function specOf({ x, y, traces }: Figure): PlotSpec {
  const series = traces.map((trace) => ({
    label: trace.label,
    colour: colourOf(trace),
    dash: trace.dash,
  }))
  return { x, y: y.logarithmic ? { ...y, ticks: ticksOf(y) } : y, series }
}

/** Curves have x values of their own and intervals, so they are painted and not columns. */
export function frameOf({ x, y, traces }: Figure): PlotFrame {
  return {
    paintOver: (surface) => traces.forEach((trace) => paint(trace, surface)),
    table: () => ({
      header: ['Curve', x.label, y.label, 'Low (95 %)', 'High (95 %)', 'No errors: the truth is'],
      rows: traces.flatMap(({ label, marks }) =>
        marks.map((mark) => [label, mark.x, mark.y, mark.low, mark.high, mark.bound ?? null]),
      ),
    }),
  }
}

function paint(trace: Trace, surface: Surface): void {
  const { context } = surface
  const { line, dots, outlines } = pathsOf(trace, surface)
  context.strokeStyle = context.fillStyle = surface.colour(colourOf(trace))
  context.lineWidth = lineWidthOf(trace)
  context.setLineDash(trace.dash ?? [])
  context.stroke(new Path2D(line))
  context.lineWidth = 1
  context.setLineDash([])
  context.stroke(new Path2D(outlines))
  context.fill(new Path2D(dots))
}
