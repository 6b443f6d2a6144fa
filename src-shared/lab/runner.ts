import { CheapestSearch } from './cheapest'
import { setupOfPoint, type Experiment } from './experiment'
import { measureAll, Measurement, type Counter } from './measurement'
import type { Run } from './run'

/** A search is guessed to be this share of the work, and half over after so many candidates. */
const SEARCH = { share: 0.4, halfwayCandidates: 10 }

/** Works through an experiment. Its results can be read at any time. */
export class Runner {
  private readonly measurements: Measurement[][][]
  private readonly search?: CheapestSearch

  constructor(experiment: Experiment) {
    const { seed, plots, findCheapest } = experiment
    this.measurements = plots.map((plot) =>
      plot.curves.map((curve) =>
        plot.values.map(
          (value) => new Measurement({ ...plot, seed, setup: setupOfPoint(plot, curve, value) }),
        ),
      ),
    )
    if (findCheapest) this.search = new CheapestSearch(experiment)
  }

  async run(counter: Counter): Promise<void> {
    await measureAll(this.measurements.flat(2), counter)
    await this.search?.run(counter)
  }

  results(): Pick<Run, 'tallies' | 'search' | 'progress'> {
    const tallies = this.measurements.map((plot) =>
      plot.map((curve) => curve.map(({ tally }) => tally)),
    )
    return { tallies, search: this.search?.result, progress: this.progress() }
  }

  private progress(): number {
    let done = 0
    let expected = 0
    for (const { tally, expectedChunks } of this.measurements.flat(2)) {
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
