import UPlot from 'uplot'
import { axisOptions, TICK_FONT } from './axis-options'
import { originOf } from './axis-values'
import { resolveColour } from './colours'
import { LEAST_DRAG_PX, panByDrag, zoomByWheel } from './gestures'
import { KeptAxes } from './kept-axes'
import type { Colour, PlotFrame, PlotSpec, Range, Series, Surface } from './plot-types'

export interface ChartListeners {
  onZoom: (range: Range | undefined) => void
  onCursor(position: { x: number; y: number } | undefined): void
  onPick(position: { x: number; y: number }): void
}

/** What axes, labels and padding take. */
const MARGINS_PX = { across: 73, down: 47 }

/** A uPlot with our look, fixed ranges, zoom along x, and room for custom painting. */
export class Chart {
  private readonly plot: UPlot
  private frame: PlotFrame = {}
  private zoom?: Range
  private zeroSeconds = 0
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
    if (spec.x.logarithmic || spec.isotropic) return
    const zoomable = { whole: spec.x.range, shown: () => this.ranges().x, onZoom: listeners.onZoom }
    zoomByWheel(over, zoomable)
    if (spec.pans) panByDrag(over, zoomable, () => (this.dragged = true))
  }

  get canvas(): HTMLCanvasElement {
    return this.plot.ctx.canvas
  }

  /** `zeroSeconds` is what a time axis reads at its 0. */
  show(frame: PlotFrame, zoom: Range | undefined, zeroSeconds = 0): void {
    const hasMoved = zeroSeconds !== this.zeroSeconds
    this.zeroSeconds = zeroSeconds
    this.frame = frame
    this.zoom = zoom
    const { x, y } = this.ranges()
    this.plot.batch(() => {
      this.plot.setData(this.data(), false)
      this.plot.setScale('x', { min: x[0], max: x[1] })
      if (this.spec.isotropic) this.plot.setScale('y', { min: y[0], max: y[1] })
      if (hasMoved) this.plot.redraw(false, true)
    })
  }

  resize(): void {
    this.size = this.measure()
    this.plot.setSize(this.size)
    if (this.spec.isotropic) this.show(this.frame, this.zoom, this.zeroSeconds)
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
    const { x, y, series = [], cursorGroup, pans } = this.spec
    const axes = new KeptAxes(TICK_FONT, () => this.zeroSeconds)
    return {
      ...this.size,
      padding: [10, 16, 0, 0],
      legend: { show: false },
      scales: {
        x: { time: false, distr: x.logarithmic ? 3 : 1, range: () => this.ranges().x },
        y: { auto: false, distr: y.logarithmic ? 3 : 1, range: () => this.ranges().y },
      },
      axes: [
        axisOptions(x, 22, () => originOf(x, this.zeroSeconds)),
        axisOptions(y, 42, () => originOf(y, this.zeroSeconds)),
      ],
      series: [{}, ...series.map(seriesOptions)],
      cursor: {
        y: false,
        points: { show: false },
        drag: { x: !pans, y: false, setScale: false, dist: LEAST_DRAG_PX },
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
