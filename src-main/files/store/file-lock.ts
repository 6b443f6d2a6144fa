import { mkdirSync } from 'node:fs'
import { dirname } from 'node:path'
import { lockSync } from 'proper-lockfile'

/** A lock this old was left by a process that was killed. */
const STALE_MS = 3000
const RETRY_MS = 10
const MOST_TRIES = (2 * STALE_MS) / RETRY_MS

/** Runs a short action while no other Funkruf process works on the same file. */
export function withLock<Result>(path: string, action: () => Result): Result {
  mkdirSync(dirname(path), { recursive: true })
  const release = acquire(path)
  try {
    return action()
  } finally {
    release()
  }
}

function acquire(path: string): () => void {
  const sleeper = new Int32Array(new SharedArrayBuffer(4))
  for (let tries = 1; ; tries++) {
    try {
      return lockSync(path, { realpath: false, stale: STALE_MS })
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ELOCKED' || tries === MOST_TRIES) throw error
      Atomics.wait(sleeper, 0, 0, RETRY_MS)
    }
  }
}
