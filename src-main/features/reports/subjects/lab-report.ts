import { BOUNDS_KEY, figuresOf } from '@shared/features/lab/figure'
import { describeConditions, findingsOf } from '@shared/features/lab/findings'
import { labelOf } from '@shared/features/lab/parameters'
import { resultsOfPlot, type NamedRun, type Run } from '@shared/features/lab/run'
import { drawFigure } from '@shared/features/lab/run-svg'
import { estimate } from '@shared/features/lab/tally'
import { linearLabel } from '@shared/charts/tick-labels'
import { chartOfBlock, FULL_WIDTH } from '@shared/charts/report-chart'
import { chartsPart, factsPart, type Report, type Section, type Statement } from '../report'
import { settingsText } from '../settings-text'
import { fixed, utcText } from '../wording'

export function labReport(run: Run, overlays: NamedRun[] = []): Report {
  const { experiment, state, softwareVersion, startedUtcMs, seconds } = run
  const charts = figuresOf(run, overlays).map((figure) =>
    chartOfBlock(drawFigure(figure, FULL_WIDTH), {
      width: FULL_WIDTH,
      title: figure.title,
      caption: BOUNDS_KEY,
    }),
  )
  const unfinished: Statement = { text: `The run is incomplete (${state}).`, tone: 'bad' }
  const facts = factsPart([
    ['Run', `${utcText(startedUtcMs)}, ${fixed(seconds, 1)} s, by Funkruf ${softwareVersion}`],
    ['Seed', experiment.seed],
    ['Overlaid', overlays.map(({ name }) => name).join(', ')],
  ])
  return {
    title: 'Lab report',
    subject: experiment.title,
    createdUtcMs: Date.now(),
    verdicts: [
      ...(state === 'done' ? [] : [unfinished]),
      ...findingsOf(run).map((text): Statement => ({ text, tone: 'neutral' })),
    ],
    sections: [
      { heading: 'Run', parts: [facts] },
      { heading: 'Plots', parts: charts.flatMap((chart) => chartsPart(chart)) },
      ...experiment.plots.map((_, index) => countSection(run, index)),
    ],
  }
}

function countSection(run: Run, plotIndex: number): Section {
  const plot = run.experiment.plots[plotIndex]
  const results = resultsOfPlot(run, plotIndex)
  const share = (value: number) => (value === 0 ? '0' : value.toExponential(2).replace('-', '−'))
  const rows = results.flatMap(({ curve, points }) =>
    points.map(({ value, tally }) => {
      const { rate, low, high } = estimate(tally)
      const counts = [tally.trials, tally.errors].map(String)
      return [
        curve.label,
        linearLabel(value),
        ...counts,
        share(rate),
        `${share(low)} to ${share(high)}`,
      ]
    }),
  )
  const numeric = (heading: string, share = 2) => ({ heading, share, isNumeric: true })
  const columns = [
    { heading: 'Curve', share: 3 },
    numeric(labelOf(plot.sweep, plot.setup, plot.measure), 3),
    numeric(plot.measure === 'bits' ? 'Bits' : 'Pages'),
    numeric('Errors'),
    numeric('Error rate'),
    numeric('95 % interval', 3.6),
  ]
  const settings = factsPart([
    ['Conditions', describeConditions(plot)],
    ...results.map(({ curve }): [string, string] => [curve.label, settingsText(curve.changes)]),
  ])
  return { heading: `Counts: ${plot.title}`, parts: [settings, { kind: 'table', columns, rows }] }
}
