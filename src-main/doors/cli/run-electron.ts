import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { dirname, join } from 'node:path'
import { createInterface } from 'node:readline'
import { setTimeout as sleep } from 'node:timers/promises'
import { ENDING_SIGNALS } from '../../hardware/radio/exit-guard'
import { printNote } from '../../platform/command-line/terminal'
import { packageRoot } from '../../platform/paths'
import { watchForWindow } from '../../platform/window-shown'

/** Chromium's last words where user namespaces are restricted, as from Ubuntu 24.04 on. */
const SANDBOX_REFUSED = /SUID sandbox helper|No usable sandbox/
/** Electron's helpers may keep its standard error open after it has ended. */
const LAST_WORDS_MS = 300

export class SandboxError extends Error {
  readonly remedy: string

  constructor(helperPath: string) {
    super("This system refuses Electron's sandbox helper")
    const helper = `'${helperPath.replaceAll("'", "'\\''")}'`
    this.remedy = `To mend that: sudo chown root:root ${helper} && sudo chmod 4755 ${helper}`
  }
}

/** Returns the exit code. Throws if Electron has failed without showing the window. */
export async function runElectron(executable: string, file?: string): Promise<number> {
  // Chromium refuses to start as root with its sandbox. For anybody else it stays on.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : []
  const window = watchForWindow()
  // Editors built on Electron set this in their terminals; it would make ours a plain Node.
  const env = { ...process.env, ...window.env, ELECTRON_RUN_AS_NODE: undefined }
  const words = [packageRoot(), ...flags, ...(file ? [file] : [])]
  const child = spawn(executable, words, { stdio: ['inherit', 'inherit', 'pipe'], env })

  let refusal: string | undefined
  const lines = createInterface({ input: child.stderr }).on('line', (line) => {
    if (SANDBOX_REFUSED.test(line)) refusal = line
    if (refusal === undefined) process.stderr.write(`${line}\n`)
  })
  const allRead = once(lines, 'close')

  // Electron must get the chance to release the transmitter, so signals go to it.
  // Windows has none, and would end it on the spot.
  const forward = () =>
    process.platform === 'win32' ? printNote('Close the window to quit') : child.kill('SIGTERM')
  for (const signal of ENDING_SIGNALS) process.on(signal, forward)
  const ending = await once(child, 'exit').catch(() => [])
  await Promise.race([allRead, sleep(LAST_WORDS_MS)])
  child.stderr.destroy()
  for (const signal of ENDING_SIGNALS) process.off(signal, forward)

  const wasShown = window.finish()
  if (ending[0] === 0 || child.killed) return 0
  if (wasShown) return 1
  if (refusal === undefined) throw new Error('Electron did not start')
  const [, helperPath] = /make sure that (.+) is owned/.exec(refusal) ?? []
  throw new SandboxError(helperPath ?? join(dirname(executable), 'chrome-sandbox'))
}
