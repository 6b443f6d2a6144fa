import { WorkerClient } from '../../../platform/worker-calls'
import type { JobProgress, JobService } from './job-service'

type Thread = WorkerClient<JobService, JobProgress>

/** One piece of long work on a recording, with a thread that lasts as long as it does. */
export class Job {
  isCancelled = false
  private readonly thread: Thread
  private ended: Promise<unknown> = Promise.resolve()

  constructor(onProgress?: (progress: JobProgress) => void) {
    this.thread = new WorkerClient('recording-job', {
      onEvent: (progress) => this.isCancelled || onProgress?.(progress),
    })
  }

  /** Gives nothing if it was cancelled. */
  run<Result>(work: (thread: Thread) => Promise<Result>): Promise<Result | undefined> {
    const result = work(this.thread)
      .catch((error) => (this.isCancelled ? undefined : Promise.reject(error as Error)))
      .finally(() => this.thread.close())
    this.ended = Promise.allSettled([result])
    return result
  }

  /** Resolves once the work has tidied up. */
  async cancel(): Promise<void> {
    this.isCancelled = true
    await Promise.allSettled([this.thread.call('cancel'), this.ended])
  }
}
