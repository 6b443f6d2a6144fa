import { messageOf } from '@shared/base/errors'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { packageRoot } from '../../platform/paths'
import { ENDING_SIGNALS } from '../../hardware/radio/exit-guard'
import { findElectron } from './find-electron'
import { serve } from './serve-window'
import { printNote } from '../../platform/command-line/terminal'

/** An Electron that fails sooner than this has never shown its window. */
const START_UP_MS = 4000

/** Opens the window in Electron, or else in a browser. */
export async function openWindow(file?: string): Promise<void> {
  try {
    process.exitCode = await runElectron(findElectron(), file)
  } catch (error) {
    printNote(`${messageOf(error)}, so the window is served to your browser.`)
    openBrowser(await serve({ port: 0, file }))
  }
}

async function runElectron(executable: string, file?: string): Promise<number> {
  // Chromium refuses to start as root with its sandbox.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : []
  // Editors built on Electron set this in their terminals; it would make ours a plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined }
  const words = [packageRoot(), ...flags, ...(file ? [file] : [])]
  const startMs = performance.now()
  const child = spawn(executable, words, { stdio: 'inherit', env })

  // Electron must get the chance to release the transmitter, so signals go to it.
  // Windows has none, and would end it on the spot.
  const forward = () =>
    process.platform === 'win32' ? printNote('Close the window to quit') : child.kill('SIGTERM')
  for (const signal of ENDING_SIGNALS) process.on(signal, forward)
  const ending = await once(child, 'exit').catch(() => [])
  for (const signal of ENDING_SIGNALS) process.off(signal, forward)

  if (ending[0] === 0 || child.killed) return 0
  if (performance.now() - startMs < START_UP_MS) throw new Error('Electron did not start')
  return 1
}

function openBrowser(address: string): void {
  const openers: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'rundll32' }
  const program = process.env.BROWSER || (openers[process.platform] ?? 'xdg-open')
  const words = program === 'rundll32' ? ['url.dll,FileProtocolHandler', address] : [address]
  const child = spawn(program, words, { stdio: 'ignore', detached: true })
  // The address has been printed, which is enough where there is no browser to start.
  child.on('error', () => undefined).unref()
}
