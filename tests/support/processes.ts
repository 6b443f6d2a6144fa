import type { ChildProcess } from 'node:child_process'
import { once } from 'node:events'

export async function endProcess(child?: ChildProcess, signal?: NodeJS.Signals): Promise<void> {
  if (!child || child.exitCode !== null || child.signalCode !== null) return
  child.kill(signal)
  await once(child, 'exit')
}
