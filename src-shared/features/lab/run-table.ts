import type { Table } from '../../base/table'
import { labelOf } from './parameters'
import { resultsOf, type Run } from './run'
import type { Measure } from './measures'
import { estimate, type Tally } from './tally'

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
  const rows = resultsOf(run).flatMap(({ plot, curve, points }) =>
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

export function tallyHeader(measure: Measure): string[] {
  if (measure === 'bits') return ['bits', 'errors', 'BER', '95 % interval']
  return ['pages', 'lost', 'loss', '95 % interval', 'wrong']
}

/** A point's cells under `tallyHeader`, for people to read. */
export function describeTally(tally: Tally, measure: Measure): string[] {
  const { rate, low, high } = estimate(tally)
  const spell = (share: number) =>
    measure === 'bits' ? share.toExponential(2) : `${(100 * share).toFixed(1)} %`
  const rates =
    rate === 0 ? ['0', `below ${spell(high)}`] : [spell(rate), `${spell(low)} to ${spell(high)}`]
  const cells = [String(tally.trials), String(tally.errors), ...rates]
  return measure === 'bits' ? cells : [...cells, String(tally.wrong)]
}
