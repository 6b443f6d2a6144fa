import { Worker } from 'node:worker_threads'
import { builtPath } from './paths'

/** Starts the build of `NAME.worker.ts`, wherever under src-main that lies. */
export function startWorker(name: string, workerData?: unknown): Worker {
  return new Worker(builtPath('main', `${name}.worker.cjs`), { workerData })
}
