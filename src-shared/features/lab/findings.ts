// What a run's counts say, in words.
import { LEAST_LIMIT_ERRORS, MARGIN_DB } from './cheapest'
import { isShared } from './editing'
import type { Plot } from './experiment'
import { changedNames, describeValue, nameOf, PARAMETERS, type Parameter } from './parameters'
import { resultsOfPlot, type Result, type Run, type Search } from './run'
import { estimate } from './tally'

export const TARGET_BER = 1e-3
const TARGET_PAGE_LOSS = 0.1

export interface Crossing {
  value: number
  /** The better of the two points had no errors, so its bound was used. */
  isRough: boolean
}

/** Where an error rate first passes a target, along a straight line in its logarithm. */
export function crossingOf({ points }: Result, target: number): Crossing | undefined {
  const rates = [...points]
    .sort((a, b) => a.value - b.value)
    .map(({ value, tally }) => {
      const { rate, high } = estimate(tally)
      return { value, rate: rate || high, isRough: rate === 0 }
    })
    .filter(({ rate, isRough }) => !isRough || rate <= target)
  const at = rates.findIndex(({ rate }) => rate > target !== rates[0].rate > target)
  if (at < 0) return undefined
  const [before, after] = [rates[at - 1], rates[at]]
  const share = Math.log(target / before.rate) / Math.log(after.rate / before.rate)
  const value = before.value + share * (after.value - before.value)
  return { value, isRough: before.isRough || after.isRough }
}

export interface Finding {
  heading: string
  /** Each curve, and where it passes the target. */
  crossings: { curve: string; place: string }[]
}

/** One for each plot in which a curve passes the target, and one for the search. */
export function listFindings(run: Run): Finding[] {
  const crossings = run.experiment.plots.flatMap((_, index) => describeCrossings(run, index))
  if (!run.search || run.state !== 'done') return crossings
  return [{ heading: describeSearch(run.search), crossings: [] }, ...crossings]
}

/** A line for each. */
export function findingsOf(run: Run): string[] {
  return listFindings(run).map(({ heading, crossings }) =>
    [heading, crossings.map(({ curve, place }) => `${curve} ${place}`).join('; ')]
      .filter(Boolean)
      .join(': '),
  )
}

/** The set-up of a plot, as far as it is not the default. The noise is always given. */
export function describeConditions(plot: Plot, group?: Parameter['group']): string {
  const names = new Set(['snrDb', ...changedNames(plot.setup)] as const)
  if (plot.setup.frontEnd) names.add('inputLevel').add('antennaGainDbi').add('noiseFigureDb')
  if (plot.setup.simulcast) {
    names.add('simulcastDelayUs').add('simulcastLevelDb').add('simulcastOffsetHz')
    names.delete('simulcast')
  }
  return [...names]
    .filter((name) => isShared(name, plot))
    .filter((name) => group === undefined || PARAMETERS[name].group === group)
    .map((name) => describeValue(name, plot.setup, plot.measure))
    .join(', ')
}

function describeCrossings(run: Run, plotIndex: number): Finding[] {
  const { title, measure, sweep, setup } = run.experiment.plots[plotIndex]
  const { unit } = nameOf(sweep, setup, measure)
  const found = resultsOfPlot(run, plotIndex).flatMap((result) => {
    const crossing = crossingOf(result, measure === 'bits' ? TARGET_BER : TARGET_PAGE_LOSS)
    if (!crossing) return []
    const { value, isRough } = crossing
    const digits = value.toFixed(Math.abs(value) < 100 ? 1 : 0).replace('-', '−')
    return [
      { curve: result.curve.label, place: `${isRough ? 'about ' : ''}${digits} ${unit}`.trim() },
    ]
  })
  const target = measure === 'bits' ? 'BER 10⁻³' : '90 % of pages'
  return found.length > 0 ? [{ heading: `${title}, ${target} at`, crossings: found }] : []
}

function describeSearch({ limit, cheapest, tried }: Search): string {
  const aim = `within ${MARGIN_DB} dB of floating point`
  if (limit.errors < LEAST_LIMIT_ERRORS) {
    return `${limit.errors} errors are too few to tell what is ${aim}: weaken the signal or count more`
  }
  if (!cheapest) return `None of ${tried.length} settings came ${aim}`
  const { iterations, wordBits, converterBits, adderBits, tally } = cheapest
  return (
    `Cheapest ${aim}: ${iterations} iterations, ${wordBits}-bit words, ` +
    `${converterBits}-bit converters (${adderBits} adder bits; ${tally.errors} errors ` +
    `where ${limit.errors} were allowed)`
  )
}
