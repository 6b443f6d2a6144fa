import { linkOf } from '@shared/features/lab/measures'
import { snrDbOf } from '@shared/paging/offers/lab/link'
import { setupOfPoint } from '@shared/features/lab/experiment'
import { describeConditions, findingsOf } from '@shared/features/lab/findings'
import { labelOf } from '@shared/features/lab/parameters'
import {
  resultsOf,
  resultsOfPlot,
  type Point,
  type Result,
  type Run,
} from '@shared/features/lab/run'
import { describeTally, tallyHeader } from '@shared/features/lab/run-table'
import { estimate } from '@shared/features/lab/tally'
import { printJson, printLine } from '../../../platform/command-line/terminal'

export function printRunAsJson(run: Run): void {
  for (const result of resultsOf(run)) {
    for (const point of result.points) printJson(jsonOf(result, point))
  }
  const cheapest = run.state === 'done' && run.search?.cheapest
  if (!cheapest) return
  const { tally, ...choice } = cheapest
  const allowedErrors = run.search?.limit.errors
  printJson({ kind: 'cheapest', ...choice, errors: tally.errors, allowedErrors })
}

export function printRunAsText(run: Run): void {
  run.experiment.plots.forEach((plot, index) => {
    const { title, sweep, setup, measure } = plot
    const header = ['curve', labelOf(sweep, setup, measure), ...tallyHeader(measure)]
    const rows = resultsOfPlot(run, index).flatMap(({ curve, points }) =>
      points.map(({ value, tally }) => [
        curve.label,
        String(value),
        ...describeTally(tally, measure),
      ]),
    )
    if (index > 0) printLine('')
    printLine([title, describeConditions(plot)].filter(Boolean).join(': '))
    printColumns([header, ...rows])
  })
  for (const finding of findingsOf(run)) printLine(finding)
}

function jsonOf({ plot, curve }: Result, { value, tally }: Point): object {
  const setup = setupOfPoint(plot, curve, value)
  const { trials, errors, wrong } = tally
  const { rate, low, high } = estimate(tally)
  const place = {
    plot: plot.title,
    curve: curve.label,
    ...(plot.sweep !== 'snrDb' && { [plot.sweep]: value }),
  }
  const link = linkOf(setup, plot.measure)
  const { system, mode } = link
  const signal = mode
    ? { system: system.name, mode: mode.name, detector: setup.detector, ebn0: snrDbOf(link) }
    : { system: system.name, snr: setup.snrDb }
  if (plot.measure === 'bits') {
    return { kind: 'ber', ...signal, bits: trials, errors, ber: rate, low, high, ...place }
  }
  const counts = { pages: trials, lost: errors, wrong, loss: rate, low, high }
  return { kind: 'pages', ...signal, ...counts, ...place }
}

function printColumns(rows: string[][]): void {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)))
  for (const [name, ...numbers] of rows) {
    const aligned = numbers.map((cell, index) => cell.padStart(widths[index + 1]))
    printLine([name.padEnd(widths[0]), ...aligned].join('  '))
  }
}
