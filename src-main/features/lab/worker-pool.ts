import type { Chunk } from '@shared/features/lab/chunk'
import type { Counter } from '@shared/features/lab/measurement'
import type { Count } from '@shared/paging/offers/lab/offer'
import { availableParallelism } from 'node:os'
import { WorkerClient } from '../../platform/worker-calls'
import type { LabService } from './lab.worker'

/** One is always waiting, so that a thread never idles while its answer travels. */
const CHUNKS_PER_THREAD = 2

export interface PoolOptions {
  /** One for each core, unless given. */
  threads?: number
  /** Lets a live station go first: by priority on Linux, elsewhere by leaving it a core. */
  givesWay?: boolean
}

/** Threads that count chunks. Each starts when the others are busy. */
export class WorkerPool implements Counter {
  readonly concurrency: number
  private readonly threads: number
  private readonly lowersPriority: boolean
  private readonly workers: { client: WorkerClient<LabService>; load: number }[] = []
  private isClosed = false

  constructor({ threads, givesWay = false }: PoolOptions) {
    this.lowersPriority = givesWay && process.platform === 'linux'
    const spared = givesWay && !this.lowersPriority ? 1 : 0
    this.threads = threads ?? Math.max(1, availableParallelism() - spared)
    this.concurrency = CHUNKS_PER_THREAD * this.threads
  }

  async count(chunk: Chunk): Promise<Count> {
    if (this.isClosed) throw new Error('Cancelled')
    const worker = this.idlestWorker()
    worker.load++
    try {
      return await worker.client.call('count', chunk)
    } finally {
      worker.load--
    }
  }

  /** Every count that is still open fails. */
  async close(): Promise<void> {
    this.isClosed = true
    await Promise.all(this.workers.map(({ client }) => client.close()))
  }

  private idlestWorker() {
    const { workers } = this
    if (workers.length < this.threads && workers.every(({ load }) => load > 0)) {
      const client = new WorkerClient<LabService>('lab')
      // A system that refuses the change only leaves the thread as it was.
      if (this.lowersPriority) client.call('giveWay').catch(() => undefined)
      workers.push({ client, load: 0 })
    }
    return workers.reduce((idlest, worker) => (worker.load < idlest.load ? worker : idlest))
  }
}
