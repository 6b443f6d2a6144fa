import { decadeLabel, linearLabel } from '@shared/charts/tick-labels'
import UPlot from 'uplot'
import { resolveColour } from './colours'
import { KeptAxes } from './kept-axes'
import type { Axis, Colour, PlotFrame, PlotSpec, Range, Series, Surface } from './plot-types'

export interface ChartListeners {
  onZoom(range: Range | undefined): void
  onCursor(position: { x: number; y: number } | undefined): void
  onPick(position: { x: number; y: number }): void
}

const TICK_FONT = '10.5px "Inter Variable", sans-serif'
const LEAST_DRAG_PX = 6
/** What axes, labels and padding take. */
const MARGINS_PX = { across: 73, down: 47 }

/** A uPlot with our look, fixed ranges, zoom along x, and room for custom painting. */
export class Chart {
  private readonly plot: UPlot
  private frame: PlotFrame = {}
  private zoom?: Range
  private dragged = false
  /** Both are kept because asking the page for them makes it lay itself out. */
  private size: { width: number; height: number }
  private readonly colours = new Map<Colour, string>()

  constructor(
    private readonly element: HTMLElement,
    private readonly spec: PlotSpec,
    private readonly listeners: ChartListeners,
  ) {
    this.size = this.measure()
    this.plot = new UPlot(this.options(), this.data(), element)
    const { over } = this.plot
    over.addEventListener('dblclick', () => listeners.onZoom(undefined))
    over.addEventListener('mousedown', () => (this.dragged = false))
    over.addEventListener('click', ({ offsetX, offsetY }) => {
      if (!this.dragged) listeners.onPick(this.valuesAt(offsetX, offsetY))
    })
  }

  get canvas(): HTMLCanvasElement {
    return this.plot.ctx.canvas
  }

  show(frame: PlotFrame, zoom: Range | undefined): void {
    this.frame = frame
    this.zoom = zoom
    const { x, y } = this.ranges()
    this.plot.batch(() => {
      this.plot.setData(this.data(), false)
      this.plot.setScale('x', { min: x[0], max: x[1] })
      if (this.spec.isotropic) this.plot.setScale('y', { min: y[0], max: y[1] })
    })
  }

  resize(): void {
    this.size = this.measure()
    this.plot.setSize(this.size)
    if (this.spec.isotropic) this.show(this.frame, this.zoom)
  }

  destroy(): void {
    this.plot.destroy()
  }

  private readonly colour = (colour: Colour): string => {
    const resolved = this.colours.get(colour) ?? resolveColour(colour)
    this.colours.set(colour, resolved)
    return resolved
  }

  private measure() {
    return { width: this.element.clientWidth, height: this.element.clientHeight }
  }

  private ranges(): { x: Range; y: Range } {
    const x = this.zoom ?? this.spec.x.range
    const y = this.spec.y.range
    if (!this.spec.isotropic || this.zoom) return { x, y }
    const width = Math.max(1, this.size.width - MARGINS_PX.across)
    const height = Math.max(1, this.size.height - MARGINS_PX.down)
    const perPixel = Math.max((x[1] - x[0]) / width, (y[1] - y[0]) / height)
    const around = ([least, most]: Range, pixels: number): Range => [
      (least + most - perPixel * pixels) / 2,
      (least + most + perPixel * pixels) / 2,
    ]
    return { x: around(x, width), y: around(y, height) }
  }

  private data(): UPlot.AlignedData {
    const { x, series = [] } = this.spec
    // uPlot draws no axes without data.
    const blank = [x.range, ...series.map(() => [null, null])]
    const { columns } = this.frame
    return (columns?.[0].length ? columns : blank) as UPlot.AlignedData
  }

  private valuesAt(left: number, top: number) {
    return { x: this.plot.posToVal(left, 'x'), y: this.plot.posToVal(top, 'y') }
  }

  private options(): UPlot.Options {
    const { x, y, series = [], cursorGroup } = this.spec
    const axes = new KeptAxes(TICK_FONT)
    return {
      ...this.size,
      padding: [10, 16, 0, 0],
      legend: { show: false },
      scales: {
        x: { time: false, distr: x.logarithmic ? 3 : 1, range: () => this.ranges().x },
        y: { auto: false, distr: y.logarithmic ? 3 : 1, range: () => this.ranges().y },
      },
      axes: [axisOptions(x, 22), axisOptions(y, 42)],
      series: [{}, ...series.map(seriesOptions)],
      cursor: {
        y: false,
        points: { show: false },
        drag: { x: true, y: false, setScale: false, dist: LEAST_DRAG_PX },
        bind: { dblclick: () => null },
        sync: cursorGroup ? { key: cursorGroup, scales: ['x', null] } : undefined,
      },
      hooks: {
        drawClear: [(plot) => axes.beforeAxes(plot)],
        drawAxes: [
          (plot) => axes.afterAxes(plot),
          (plot) => paint(plot, this.colour, this.frame.paintUnder),
        ],
        draw: [(plot) => paint(plot, this.colour, this.frame.paintOver)],
        setSelect: [() => this.zoomToSelection()],
        setCursor: [
          ({ cursor: { left = -1, top = 0 } }) =>
            this.listeners.onCursor(left < 0 ? undefined : this.valuesAt(left, top)),
        ],
      },
    }
  }

  private zoomToSelection(): void {
    const { left, width } = this.plot.select
    if (width < LEAST_DRAG_PX) return
    this.dragged = true
    this.listeners.onZoom([this.plot.posToVal(left, 'x'), this.plot.posToVal(left + width, 'x')])
    this.plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false)
  }
}

function axisOptions(axis: Axis, sizePx: number): UPlot.Axis {
  const { ticks } = axis
  return {
    label: axis.label,
    labelSize: 15,
    labelFont: TICK_FONT,
    font: TICK_FONT,
    size: sizePx,
    gap: 3,
    stroke: resolveColour('--muted'),
    grid: { stroke: resolveColour('--grid'), width: 1 },
    ticks: { stroke: resolveColour('--line-strong'), width: 1, size: 4 },
    ...(ticks && { splits: () => ticks.map(({ value }) => value) }),
    filter: (_plot, values) => values,
    values: (_plot, values) => {
      if (ticks) return ticks.map(({ label }) => label)
      return values.map(axis.logarithmic ? decadeLabel : linearLabel)
    },
  }
}

function seriesOptions(series: Series): UPlot.Series {
  const colour = resolveColour(series.colour)
  return {
    label: series.label,
    stroke: colour,
    width: series.width ?? 1.25,
    dash: series.dash,
    spanGaps: true,
    points: { show: series.points ?? false, size: 5, fill: colour },
    // Tokens are six hex digits, so two more make them translucent.
    fill: series.filled ? `${colour}26` : undefined,
    fillTo: (plot) => plot.scales.y.min ?? 0,
  }
}

function paint(plot: UPlot, colour: Surface['colour'], painter?: (surface: Surface) => void): void {
  if (!painter) return
  const { ctx: context, bbox } = plot
  const width = bbox.width / UPlot.pxRatio
  const height = bbox.height / UPlot.pxRatio
  context.save()
  context.setTransform(UPlot.pxRatio, 0, 0, UPlot.pxRatio, bbox.left, bbox.top)
  context.beginPath()
  context.rect(0, 0, width, height)
  context.clip()
  context.beginPath()
  context.setLineDash([])
  context.lineWidth = 1
  context.font = TICK_FONT
  context.textAlign = 'center'
  context.textBaseline = 'middle'
  painter({
    context,
    width,
    height,
    x: (value) => plot.valToPos(value, 'x'),
    y: (value) => plot.valToPos(value, 'y'),
    colour,
  })
  context.restore()
}
