import { spawnSync } from 'node:child_process'

/** Whether this is a shell's background job, which the terminal would freeze for reading keys. */
export function isBackgroundJob(): boolean {
  if (!process.stdin.isTTY || process.platform === 'win32') return false
  const words = ['-o', 'pgid=', '-o', 'tpgid=', '-p', String(process.pid)]
  const { status, stdout } = spawnSync('ps', words, { encoding: 'utf8' })
  if (status !== 0) return false
  const [ownGroup, foregroundGroup] = stdout.trim().split(/\s+/).map(Number)
  return foregroundGroup > 0 && ownGroup !== foregroundGroup
}
