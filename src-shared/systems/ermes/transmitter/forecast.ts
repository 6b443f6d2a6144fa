import { SUBSEQUENCE_BATCHES } from '../constants'
import type { BatchPlan } from './batch-plan'
import type { Scheduler } from './scheduler'

/**
 * The plans that a scheduler will make if nothing else is queued, until its queue is empty.
 * It leaps over the minutes in which every pager sleeps, and leaves the scheduler as it is.
 */
export function* forecastPlans(original: Scheduler, from: number): Generator<BatchPlan> {
  const scheduler = original.clone()
  for (let batch = from, idleBatches = 0; Number.isFinite(batch); batch++) {
    const plan = scheduler.plan(batch)
    yield plan
    idleBatches = plan.placements.length > 0 ? 0 : idleBatches + 1
    if (idleBatches === SUBSEQUENCE_BATCHES) {
      // A group's round is booked up to a subsequence before it opens.
      batch = Math.max(batch, scheduler.nextBusyBatch(batch) - SUBSEQUENCE_BATCHES)
      idleBatches = 0
    }
  }
}
