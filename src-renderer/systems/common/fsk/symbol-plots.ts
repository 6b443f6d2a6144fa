import type { Scope } from '@shared/modem/fsk/scope'
import type { PlotFrame, PlotSpec, Range, Surface } from '../../../plots/plot-types'
import type { Tally } from './afterglow'
import type { FadingCounts } from './fading-counts'
import { FREQUENCY_AXIS, kilohertz, levelSeries, paintRules } from '../marks'
import { Phosphor } from './phosphor'

const EYE_RANGE: Range = [-1, 1]
const IQ_RANGE: Range = [-2.1, 2.1]
const BIN_KHZ = 0.2
const BIN_COUNT = (FREQUENCY_AXIS.range[1] - FREQUENCY_AXIS.range[0]) / BIN_KHZ
const FILTER_SYMBOLS = 40

const decisionAt = (scope: Scope, symbol: number) =>
  scope.firstDecision + symbol * scope.samplesPerSymbol

/** The symbols that are read at this sample or later. */
function symbolsFrom(scope: Scope, firstSample: number): number[] {
  return [...scope.levelsHz.keys()].filter((symbol) => decisionAt(scope, symbol) >= firstSample)
}

export const EYE_SPEC: PlotSpec = {
  x: { label: 'From the decision (symbols)', range: EYE_RANGE },
  y: FREQUENCY_AXIS,
}

export const EYE_SCREEN = new Phosphor(
  { x: EYE_RANGE, y: FREQUENCY_AXIS.range, colour: '--series-3' },
  (beam, scope, firstSample) => {
    const { outputHz, samplesPerSymbol } = scope
    for (const symbol of symbolsFrom(scope, firstSample)) {
      const centre = decisionAt(scope, symbol)
      const last = Math.min(outputHz.length - 2, centre + samplesPerSymbol)
      for (let n = Math.max(0, Math.floor(centre - samplesPerSymbol)); n <= last; n++) {
        const from = (n - centre) / samplesPerSymbol
        const to = from + 1 / samplesPerSymbol
        beam.line(from, kilohertz(outputHz[n]), to, kilohertz(outputHz[n + 1]))
      }
    }
  },
)

export function eyeFrame(scope: Scope, counts: FadingCounts): PlotFrame {
  return {
    paintUnder: (surface) => EYE_SCREEN.paint(surface, counts),
    paintOver(surface) {
      paintRules(surface, 'y', scope.thresholdsHz.map(kilohertz), '--text')
      paintLevelNames(surface, scope)
    },
    table: () => ({
      header: ['Time (s)', 'From the first decision (symbols)', 'Frequency (Hz)'],
      rows: Array.from(scope.outputHz, (hertz, n) => [
        scope.startSeconds + n / scope.rateHz,
        (n - scope.firstDecision) / scope.samplesPerSymbol,
        hertz,
      ]),
    }),
  }
}

function paintLevelNames(
  { context, y, width, colour }: Surface,
  { thresholdsHz, mode }: Scope,
): void {
  const spacingHz =
    thresholdsHz.length > 1 ? thresholdsHz[1] - thresholdsHz[0] : 2 * mode.deviationHz
  context.font = `700 10px ${colour('--font-digits')}`
  levelSeries(mode.levels).forEach((series, level) => {
    const middle = y(kilohertz(thresholdsHz[0] + (level - 0.5) * spacingHz))
    context.fillStyle = colour('--panel')
    context.fillRect(width - 18, middle - 7, 18, 14)
    context.fillStyle = colour(series.colour)
    context.fillText(series.label, width - 9, middle)
  })
}

export const TRAJECTORY_SPEC: PlotSpec = {
  x: { label: 'I', range: IQ_RANGE },
  y: { label: 'Q', range: IQ_RANGE },
  isotropic: true,
}

export const TRAJECTORY_SCREEN = new Phosphor(
  { x: IQ_RANGE, y: IQ_RANGE, colour: '--series-1' },
  (beam, { iq = [] }, firstSample) => {
    for (let at = 2 * firstSample; at + 3 < iq.length; at += 2) {
      beam.line(iq[at], iq[at + 1], iq[at + 2], iq[at + 3])
    }
  },
)

export function trajectoryFrame(scope: Scope, counts: FadingCounts): PlotFrame | undefined {
  const { iq, startSeconds, rateHz } = scope
  if (!iq) return undefined
  return {
    paintUnder: (surface) => TRAJECTORY_SCREEN.paint(surface, counts),
    table: () => ({
      header: ['Time (s)', 'I', 'Q'],
      rows: Array.from({ length: iq.length / 2 }, (_, n) => [
        startSeconds + n / rateHz,
        iq[2 * n],
        iq[2 * n + 1],
      ]),
    }),
  }
}

export const HISTOGRAM_SPEC: PlotSpec = {
  x: { ...FREQUENCY_AXIS, label: 'Level at the decision (kHz)' },
  y: { label: 'Count (%)', range: [0, 105] },
}

export const HISTOGRAM_TALLY: Tally = {
  cellCount: BIN_COUNT,
  add(counts, scope, firstSample) {
    for (const symbol of symbolsFrom(scope, firstSample)) {
      const fromEdgeKhz = kilohertz(scope.levelsHz[symbol]) - FREQUENCY_AXIS.range[0]
      const bin = Math.floor(fromEdgeKhz / BIN_KHZ)
      if (bin >= 0 && bin < BIN_COUNT) counts.count(bin)
    }
  },
}

export function histogramFrame({ thresholdsHz, mode }: Scope, { cells }: FadingCounts): PlotFrame {
  const thresholdsKhz = thresholdsHz.map(kilohertz)
  const fullest = Math.max(...cells) || 1
  const bins = Array.from(cells, (count, bin) => ({
    middleKhz: FREQUENCY_AXIS.range[0] + (bin + 0.5) * BIN_KHZ,
    percent: (100 * count) / fullest,
  }))
  return {
    paintUnder({ context, x, y, height, colour }) {
      const colours = levelSeries(mode.levels).map((series) => colour(series.colour))
      for (const { middleKhz, percent } of bins) {
        const left = x(middleKhz - BIN_KHZ / 2)
        context.fillStyle = colours[thresholdsKhz.filter((edge) => middleKhz > edge).length]
        context.fillRect(left, y(percent), x(middleKhz + BIN_KHZ / 2) - left, height)
      }
    },
    paintOver: (surface) => paintRules(surface, 'x', thresholdsKhz, '--text'),
    table: () => ({
      header: [HISTOGRAM_SPEC.x.label, HISTOGRAM_SPEC.y.label],
      rows: bins.map(({ middleKhz, percent }) => [middleKhz, percent]),
    }),
  }
}

export function filtersSpec(levels: number): PlotSpec {
  return {
    x: { label: 'Time (symbols)', range: [1 - FILTER_SYMBOLS, 0] },
    y: { label: 'Output (%)', range: [0, 105] },
    series: levelSeries(levels).map((series) => ({ ...series, width: 1, points: true })),
  }
}

/** The matched filters' outputs for the latest symbols. */
export function filtersFrame({ toneMagnitudes, mode: { levels } }: Scope): PlotFrame | undefined {
  const latest = toneMagnitudes?.subarray(-FILTER_SYMBOLS * levels)
  if (!latest) return undefined
  const strongest = Math.max(...latest) || 1
  const symbols = Array.from({ length: FILTER_SYMBOLS }, (_, symbol) => symbol)
  const outputs = levelSeries(levels).map((_, level) =>
    symbols.map((symbol) => (100 * latest[symbol * levels + level]) / strongest),
  )
  return { columns: [symbols.map((symbol) => symbol + 1 - FILTER_SYMBOLS), ...outputs] }
}
