import { messageOf } from '@shared/base/errors'
import type { Experiment } from '@shared/features/lab/experiment'
import { RUN_FORMAT_VERSION, type Run } from '@shared/features/lab/run'
import { Runner } from '@shared/features/lab/runner'
import { VERSION } from '../../platform/version'
import { WorkerPool, type PoolOptions } from './worker-pool'

const UPDATE_MS = 200

export interface RunOptions extends PoolOptions {
  signal?: AbortSignal
  /** At the start, and then a few times a second. */
  onUpdate?(run: Run): void
}

/** Never rejects: a run that is cancelled or fails keeps what it has counted, and says so. */
export async function runExperiment(
  experiment: Experiment,
  options: RunOptions = {},
): Promise<Run> {
  const { signal, onUpdate } = options
  const runner = new Runner(experiment)
  const pool = new WorkerPool(options)
  const startedUtcMs = Date.now()
  const startedMs = performance.now()
  const snapshot = (state: Run['state']): Run => ({
    kind: 'lab-run',
    formatVersion: RUN_FORMAT_VERSION,
    softwareVersion: VERSION,
    startedUtcMs,
    seconds: Math.round(performance.now() - startedMs) / 1000,
    state,
    experiment,
    ...runner.results(),
  })
  const cancel = () => void pool.close()
  signal?.addEventListener('abort', cancel)
  if (signal?.aborted) cancel()
  onUpdate?.(snapshot('running'))
  const timer = setInterval(() => onUpdate?.(snapshot('running')), UPDATE_MS)
  try {
    await runner.run(pool)
    return { ...snapshot('done'), progress: 1 }
  } catch (error) {
    if (signal?.aborted) return snapshot('cancelled')
    return { ...snapshot('failed'), problem: messageOf(error) }
  } finally {
    clearInterval(timer)
    signal?.removeEventListener('abort', cancel)
    await pool.close()
  }
}
