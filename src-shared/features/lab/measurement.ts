import { trialsPerChunk, type Chunk } from './chunk'
import type { Setup } from '../../paging/offers/lab/setup'
import type { Measure } from './measures'
import { addCount, EMPTY_TALLY, type Tally } from './tally'
import type { Count } from '../../paging/offers/lab/offer'

/** Fewer would say too little about how errors cluster. */
const LEAST_CHUNKS = 8

export interface MeasurementPlan {
  measure: Measure
  setup: Setup
  seed: number
  mostTrials: number
  enoughErrors?: number
}

/** Counts chunks somewhere, several at a time. */
export interface Counter {
  readonly concurrency: number
  count(chunk: Chunk): Promise<Count>
}

/**
 * One point. Counts may arrive in any order, but are added in the order of their chunks and only
 * until the point is done, so the tally is the same on any number of threads.
 */
export class Measurement {
  tally: Tally = EMPTY_TALLY
  issued = 0
  private readonly chunkTrials: number
  private readonly early = new Map<number, Count>()

  constructor(private readonly plan: MeasurementPlan) {
    this.chunkTrials = trialsPerChunk(plan.measure, plan.setup)
  }

  get isDone(): boolean {
    return this.progress === 1
  }

  get progress(): number {
    const { trials, errors, chunks } = this.tally
    const { mostTrials, enoughErrors = Infinity } = this.plan
    const byErrors = Math.min(errors / enoughErrors, chunks / LEAST_CHUNKS)
    return Math.min(1, Math.max(trials / mostTrials, byErrors))
  }

  /** How many chunks it will probably take in all. */
  get expectedChunks(): number {
    if (this.progress > 0) return this.tally.chunks / this.progress
    return this.plan.mostTrials / this.chunkTrials
  }

  get hasWork(): boolean {
    return !this.isDone && this.issued * this.chunkTrials < this.plan.mostTrials
  }

  nextChunk(): Chunk {
    const { measure, setup, seed, mostTrials } = this.plan
    const index = this.issued++
    const trials = Math.min(this.chunkTrials, mostTrials - index * this.chunkTrials)
    return { measure, setup, seed, index, trials }
  }

  add(index: number, count: Count): void {
    this.early.set(index, count)
    while (!this.isDone) {
      const next = this.early.get(this.tally.chunks)
      if (!next) return
      this.early.delete(this.tally.chunks)
      this.tally = addCount(this.tally, next)
    }
  }
}

/** Takes the points in turn, so that all curves fill in together. */
export async function measureAll(measurements: Measurement[], counter: Counter): Promise<void> {
  let waiting: Measurement[] = []
  const next = () => {
    if (waiting.length === 0) waiting = measurements.filter(({ hasWork }) => hasWork).reverse()
    return waiting.pop()
  }
  const work = async () => {
    for (let measurement = next(); measurement; measurement = next()) {
      if (!measurement.hasWork) continue
      const chunk = measurement.nextChunk()
      measurement.add(chunk.index, await counter.count(chunk))
    }
  }
  await Promise.all(Array.from({ length: counter.concurrency }, work))
}
