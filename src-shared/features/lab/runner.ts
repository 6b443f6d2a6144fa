import { CheapestSearch } from './cheapest'
import { setupOfPoint, type Experiment, type Plot } from './experiment'
import { measureAll, Measurement, type Counter } from './measurement'
import { applies } from './parameters'
import type { Run } from './run'
import { PARAMETER_NAMES, type Setup } from '../../paging/offers/lab/setup'

/** A search is guessed to be this share of the work, and half over after so many candidates. */
const SEARCH = { share: 0.4, halfwayCandidates: 10 }

/** Works through an experiment. Its results can be read at any time. */
export class Runner {
  private readonly measurements: Measurement[][][]
  /** Points that differ only in settings without effect are one measurement. */
  private readonly distinct = new Map<string, Measurement>()
  private readonly search?: CheapestSearch

  constructor(experiment: Experiment) {
    const { seed, plots, findCheapest } = experiment
    this.measurements = plots.map((plot) =>
      plot.curves.map((curve) =>
        plot.values.map((value) =>
          this.measurementOf(plot, setupOfPoint(plot, curve, value), seed),
        ),
      ),
    )
    if (findCheapest) this.search = new CheapestSearch(experiment)
  }

  async run(counter: Counter): Promise<void> {
    await measureAll([...this.distinct.values()], counter)
    await this.search?.run(counter)
  }

  results(): Pick<Run, 'tallies' | 'search' | 'progress'> {
    const tallies = this.measurements.map((plot) =>
      plot.map((curve) => curve.map(({ tally }) => tally)),
    )
    return { tallies, search: this.search?.result, progress: this.progress() }
  }

  private measurementOf(plot: Plot, setup: Setup, seed: number): Measurement {
    const { measure, mostTrials, enoughErrors } = plot
    const effective = PARAMETER_NAMES.map((name) => applies(name, setup, measure) && setup[name])
    const key = JSON.stringify([measure, mostTrials, enoughErrors, effective])
    const measurement = this.distinct.get(key) ?? new Measurement({ ...plot, setup, seed })
    this.distinct.set(key, measurement)
    return measurement
  }

  private progress(): number {
    let done = 0
    let expected = 0
    for (const { tally, expectedChunks } of this.distinct.values()) {
      done += tally.chunks
      expected += expectedChunks
    }
    const ofPlots = Math.min(1, done / expected)
    if (!this.search) return ofPlots
    const tried = this.search.result.tried.length
    const ofSearch = tried / (tried + SEARCH.halfwayCandidates)
    return (1 - SEARCH.share) * ofPlots + SEARCH.share * ofSearch
  }
}
