import type { Table } from '../table'
import { labelOf } from './parameters'
import { resultsOf, type Result, type Run } from './run'
import { estimate } from './tally'

const HEADER = [
  'Plot',
  'Curve',
  'Parameter',
  'Value',
  'Counted',
  'Trials',
  'Errors',
  'Error rate',
  'Low (95 %)',
  'High (95 %)',
  'Wrong pages',
]

/** A row for each point that has been counted. */
export function runTable(run: Run): Table {
  return resultsTable(resultsOf(run))
}

export function resultsTable(results: Result[]): Table {
  const rows = results.flatMap(({ plot, curve, points }) =>
    points.map(({ value, tally }) => {
      const { rate, low, high } = estimate(tally)
      return [
        plot.title,
        curve.label,
        labelOf(plot.sweep, plot.setup, plot.measure),
        value,
        plot.measure === 'bits' ? 'bits' : 'pages',
        tally.trials,
        tally.errors,
        ...[rate, low, high].map((share) => Number(share.toPrecision(4))),
        tally.wrong,
      ]
    }),
  )
  return { header: HEADER, rows }
}
