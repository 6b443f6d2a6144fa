import { designCordic } from '../../modem/fsk/detectors/cordic-loop'
import { adderBitsOf } from '../../modem/fsk/detectors/chip-cost'
import type { Experiment } from './experiment'
import { measureAll, Measurement, type Counter } from './measurement'
import type { Candidate, Search } from './run'
import { rangeOf, type Setup } from '../../paging/offers/lab/setup'
import { EMPTY_TALLY } from './tally'
import { range } from '../../base/value-list'

export const MARGIN_DB = 0.2
/** With fewer errors in floating point, a comparison would be mostly chance. */
export const LEAST_LIMIT_ERRORS = 100
const MOST_ITERATIONS = 10
const MOST_WORD_BITS = 14

/**
 * Looks for the cheapest `cordic` that errs no more often than `dpll` does on a signal that is
 * weaker by the margin. All get the same bits and the same noise, which sharpens the comparison.
 */
export class CheapestSearch {
  result: Search = { limit: EMPTY_TALLY, tried: [] }
  private readonly setup: Setup

  constructor(private readonly experiment: Experiment) {
    this.setup = experiment.plots[0].setup
  }

  async run(counter: Counter): Promise<void> {
    const { snrDb, inputLevel, converterBits } = this.setup
    const weaker = { snrDb: snrDb - MARGIN_DB, inputLevel: inputLevel - MARGIN_DB }
    const limit = await this.measure({ detector: 'dpll', ...weaker }, counter)
    this.result = { limit, tried: [] }
    if (limit.errors < LEAST_LIMIT_ERRORS) return

    for (const logic of this.byCost()) {
      if (!(await this.passes({ ...logic, converterBits }, counter))) continue
      for (let bits = converterBits - 1; bits >= rangeOf('converterBits').min; bits--) {
        if (!(await this.passes({ ...logic, converterBits: bits }, counter))) break
      }
      return
    }
  }

  private byCost() {
    const pairs = range(1, MOST_ITERATIONS).flatMap((iterations) =>
      range(rangeOf('wordBits').min, MOST_WORD_BITS).map((wordBits) => ({ iterations, wordBits })),
    )
    return pairs
      .map((pair) => ({
        ...pair,
        adderBits: adderBitsOf(designCordic({ ...this.setup, ...pair })),
      }))
      .sort((a, b) => a.adderBits - b.adderBits)
  }

  private async passes(choice: Omit<Candidate, 'tally'>, counter: Counter): Promise<boolean> {
    const { limit, tried, cheapest } = this.result
    const { iterations, wordBits, converterBits } = choice
    const changes = { detector: 'cordic', iterations, wordBits, converterBits } as const
    const tally = await this.measure(changes, counter, limit.errors + 1)
    const passes = tally.errors <= limit.errors
    const candidate = { ...choice, tally }
    this.result = { limit, tried: [...tried, candidate], cheapest: passes ? candidate : cheapest }
    return passes
  }

  private async measure(changes: Partial<Setup>, counter: Counter, enoughErrors?: number) {
    const { seed, plots } = this.experiment
    const { measure, mostTrials } = plots[0]
    const setup = { ...this.setup, ...changes }
    const measurement = new Measurement({ measure, setup, seed, mostTrials, enoughErrors })
    await measureAll([measurement], counter)
    return measurement.tally
  }
}
