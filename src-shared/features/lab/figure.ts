// A plot of a run as plain data, which both the window and the SVG draw.
import { DETECTOR_NAMES } from '../../modem/fsk/detectors/settings'
import { setupOfCurve, type Plot } from './experiment'
import { linkOf } from './measures'
import { describeConditions } from './findings'
import { labelOf } from './parameters'
import {
  resultsOfPlot,
  type Counted,
  type NamedRun,
  type Point,
  type Result,
  type Run,
} from './run'
import { rangeOf } from '../../paging/offers/lab/setup'
import { estimate } from './tally'
import { coherentBer, nonCoherentBer } from './theory'
import { range } from '../../base/value-list'

const COLOUR_COUNT = 6
export const BOUNDS_KEY = 'Bars are 95 % intervals. Triangles are bounds, where there was no error.'
/** Two marks whose heights differ by less than this share fall on one spot. */
const SAME_SPOT_SHARE = 0.12
const THEORY_STEPS = 80
const X_MARGIN = 0.03
const MOST_WHOLE_TICKS = 12
/** The factor by which the axis goes on below the lowest mark. */
const BOUND_ROOM = 1.5
const PAGE_AXIS: FigureAxis = { label: 'Pages whole (%)', range: [-3, 103] }
const OVERLAY_DASHES = [
  [6, 3],
  [2, 3],
  [8, 3, 2, 3],
]
const THEORIES = [
  { label: 'coherent theory', ber: coherentBer, dash: [1.5, 3] },
  { label: 'non-coherent theory', ber: nonCoherentBer, dash: [6, 3] },
]

export interface Mark {
  x: number
  y: number
  /** The 95 % interval. */
  low: number
  high: number
  /** There were no errors: the truth lies on this side of `y`. */
  bound?: 'below' | 'above'
}

export interface Trace {
  label: string
  /** From 0 to `COLOUR_COUNT` − 1. Theory has none. */
  colour?: number
  dash?: number[]
  /** Drawn wider, so that it shows on both sides of a trace that lies on top. */
  isCovered?: boolean
  line: { x: number; y: number }[]
  marks: Mark[]
}

interface FigureAxis {
  label: string
  range: [number, number]
  logarithmic?: boolean
  ticks?: { value: number; label: string }[]
}

export interface Figure {
  title: string
  conditions: string
  x: FigureAxis
  y: FigureAxis
  traces: Trace[]
}

/** A figure for each plot. Another run's plot is laid over it if it has the same axes. */
export function figuresOf(run: Counted, overlays: NamedRun[] = []): Figure[] {
  return run.experiment.plots.map((plot, index) => {
    const own = resultsOfPlot(run, index)
    const layers = [{ name: '', results: own }, ...overlays.map((each) => layerOf(each, plot))]
    const results = layers.flatMap((layer) => layer.results)
    const xRange = xRangeOf(results)
    const x = { label: xLabelOf(plot), range: xRange, ticks: xTicksOf(plot, xRange) }
    const colours = coloursOf(results)
    const traces = layers.flatMap(({ name, results }, layer) =>
      results.map((result) => ({
        ...traceOf(result),
        label: name ? `${result.curve.label} (${name})` : result.curve.label,
        colour: colours.get(result.curve.label),
        dash: name ? OVERLAY_DASHES[(layer - 1) % OVERLAY_DASHES.length] : undefined,
      })),
    )
    return {
      title: plot.title,
      conditions: describeConditions(plot),
      x,
      y: plot.measure === 'bits' ? berAxisOf(results, run.state === 'running') : PAGE_AXIS,
      traces: [
        ...traces.map((trace, at) => ({
          ...trace,
          isCovered: isCovered(trace, traces.slice(at + 1)),
        })),
        ...theoryOf(plot, x.range),
      ],
    }
  })
}

export function canOverlay(other: Run, run: Counted): boolean {
  return run.experiment.plots.some((plot) => matchingPlot(other, plot) >= 0)
}

function matchingPlot({ experiment: { plots } }: Run, plot: Plot): number {
  const fits = (other: Plot) => other.measure === plot.measure && xLabelOf(other) === xLabelOf(plot)
  const namesake = plots.findIndex((other) => fits(other) && other.title === plot.title)
  return namesake >= 0 ? namesake : plots.findIndex(fits)
}

function layerOf({ name, run }: NamedRun, plot: Plot) {
  const index = matchingPlot(run, plot)
  return { name, results: index < 0 ? [] : resultsOfPlot(run, index) }
}

const xLabelOf = ({ sweep, setup, measure }: Plot) => labelOf(sweep, setup, measure)

function xRangeOf(results: Result[]): [number, number] {
  const values = results.flatMap(({ plot }) => plot.values)
  const [least, most] = [Math.min(...values), Math.max(...values)]
  const margin = X_MARGIN * (most - least) || 1
  return [least - margin, most + margin]
}

/** Half a bit or half an iteration means nothing, so a few whole numbers are their own ticks. */
function xTicksOf({ sweep }: Plot, [least, most]: [number, number]): FigureAxis['ticks'] {
  if (!rangeOf(sweep).step || most - least > MOST_WHOLE_TICKS) return undefined
  return range(Math.ceil(least), most).map((value) => ({ value, label: String(value) }))
}

/** While a run fills in, the axis stays put, down to what a point can reach. Then it fits. */
function berAxisOf(results: Result[], isFilling: boolean): FigureAxis {
  const reach = 1 / Math.max(...results.map(({ plot }) => plot.mostTrials))
  const lows = results.flatMap(({ points }) =>
    points.map((point) => bitMark(point).low / BOUND_ROOM),
  )
  const lowest = isFilling || lows.length === 0 ? reach : Math.max(reach, Math.min(...lows))
  const decades = Math.max(2, Math.ceil(-Math.log10(lowest)))
  return { label: 'Bit error rate', range: [Number(`1e-${decades}`), 1], logarithmic: true }
}

/** A curve named after a detector has the same colour everywhere. */
function coloursOf(results: Result[]): Map<string, number> {
  const labels = [...new Set(results.map(({ curve }) => curve.label))]
  const colours = new Map<string, number>()
  DETECTOR_NAMES.forEach((name, index) => labels.includes(name) && colours.set(name, index))
  for (const label of labels.filter((each) => !colours.has(each))) {
    const taken = new Set(colours.values())
    let colour = 0
    while (taken.has(colour)) colour++
    colours.set(label, colour < COLOUR_COUNT ? colour : colours.size % COLOUR_COUNT)
  }
  return colours
}

function traceOf({ plot, points }: Result): Pick<Trace, 'line' | 'marks'> {
  const isBits = plot.measure === 'bits'
  const marks = points.map(isBits ? bitMark : pageMark).sort((a, b) => a.x - b.x)
  if (isBits) return { marks, line: marks.filter(({ bound }) => !bound) }
  return { marks, line: marks.map(({ x, y, bound }) => ({ x, y: bound ? 100 : y })) }
}

function bitMark({ value: x, tally }: Point): Mark {
  const { rate, low, high } = estimate(tally)
  return rate > 0 ? { x, y: rate, low, high } : { x, y: high, low: high, high, bound: 'below' }
}

function pageMark({ value: x, tally }: Point): Mark {
  const loss = estimate(tally)
  const [y, low, high] = [loss.rate, loss.high, loss.low].map((share) => 100 * (1 - share))
  return loss.rate > 0 ? { x, y, low, high } : { x, y: low, low, high, bound: 'above' }
}

function theoryOf(plot: Plot, [least, most]: [number, number]): Trace[] {
  if (!plot.theory || !hasTheory(plot)) return []
  const modes = plot.curves.map((curve) => linkOf(setupOfCurve(plot, curve), plot.measure).mode)
  const levelCounts = [...new Set(modes.flatMap((mode) => mode?.levels ?? []))]
  return levelCounts.flatMap((levels) =>
    THEORIES.map(({ label, ber, dash }) => {
      const line = Array.from({ length: THEORY_STEPS + 1 }, (_, step) => {
        const x = least + ((most - least) * step) / THEORY_STEPS
        return { x, y: Math.max(1e-30, ber(x, levels)) }
      })
      return {
        label: levelCounts.length > 1 ? `${label}, ${levels} levels` : label,
        dash,
        line,
        marks: [],
      }
    }),
  )
}

/** Whether a trace that is drawn later lies on more than half of this one's counted marks. */
function isCovered({ marks }: Trace, later: Trace[]): boolean {
  const counted = marks.filter(({ bound, y }) => !bound && y > 0)
  return later.some((other) => {
    const close = counted.filter(({ x, y }) =>
      other.marks.some((mark) => mark.x === x && Math.abs(mark.y / y - 1) < SAME_SPOT_SHARE),
    )
    return close.length > counted.length / 2
  })
}

export function hasTheory({ measure, sweep }: Plot): boolean {
  return measure === 'bits' && sweep === 'snrDb'
}
