import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { onTestFinished } from 'vitest'
import { scratchFolder } from './scratch'

const ON_LOOPBACK = ['-i', '127.0.0.1', '-mi', '127.0.0.1', '-ci', '127.0.0.1', '-bind_local']

/** Fails unless every call succeeds. */
export function sipp(port: number, words: string[]) {
  const all = [`127.0.0.1:${port}`, ...ON_LOOPBACK, '-nostdin', ...words]
  const run = promisify(execFile)('sipp', all, { cwd: scratchFolder() })
  onTestFinished(() => void run.child.kill('SIGKILL'))
  return run
}
