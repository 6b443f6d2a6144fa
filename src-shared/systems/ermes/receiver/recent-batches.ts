import { carriesPages, type BatchView } from '../inspection'
import type { Batch } from './batch'
import { viewBatch } from './batch-view'

const KEPT_BATCHES = 3

interface Kept {
  batch: Batch
  waveform(): Float32Array
  view?: BatchView
}

/** A channel's batches for inspection. Few channels are looked at, so a view is made on demand. */
export class RecentBatches {
  private readonly kept: Kept[] = []
  private latestViews?: BatchView[]

  /** The oldest batch without pages makes room, or else the oldest. */
  add(batch: Batch, waveform: () => Float32Array): void {
    const { kept } = this
    if (kept.length === KEPT_BATCHES) {
      const oldestIdle = kept.findIndex((each) => !carriesPages(each.batch))
      kept.splice(Math.max(0, oldestIdle), 1)
    }
    kept.push({ batch, waveform })
    this.latestViews = undefined
  }

  /** The same array until another batch is added. */
  views(): BatchView[] {
    this.latestViews ??= this.kept.map(
      (each) => (each.view ??= viewBatch(each.batch, each.waveform())),
    )
    return this.latestViews
  }
}
