import type UPlot from 'uplot'

/** Keeps a picture of a plot's axes and grid, since their text is slow to draw for each frame. */
export class KeptAxes {
  private readonly picture = document.createElement('canvas')
  private keptLayout?: string

  /** The ticks' labels change with `zeroSeconds`, also while the ranges stay. */
  constructor(
    private readonly font: string,
    private readonly zeroSeconds: () => number,
  ) {}

  /** For the hook `drawClear`. */
  beforeAxes(plot: UPlot): void {
    if (this.keptLayout !== layoutOf(plot, this.zeroSeconds())) return
    plot.ctx.drawImage(this.picture, 0, 0)
    for (const axis of plot.axes) axis.show = false
  }

  /** For the hook `drawAxes`, before anything else is painted. */
  afterAxes(plot: UPlot): void {
    for (const axis of plot.axes) axis.show = true
    const { canvas } = plot.ctx
    const layout = layoutOf(plot, this.zeroSeconds())
    if (layout === this.keptLayout || canvas.width * canvas.height === 0) return
    if (!document.fonts.check(this.font)) return
    this.picture.width = canvas.width
    this.picture.height = canvas.height
    this.picture.getContext('2d')?.drawImage(canvas, 0, 0)
    this.keptLayout = layout
  }
}

function layoutOf(
  { scales: { x, y }, ctx: { canvas }, width }: UPlot,
  zeroSeconds: number,
): string {
  return [x.min, x.max, y.min, y.max, width, canvas.width, canvas.height, zeroSeconds].join()
}
