import { messageOf } from '@shared/base/errors'
import { spawn } from 'node:child_process'
import { findElectron } from './find-electron'
import { runElectron, SandboxError } from './run-electron'
import { serve } from './serve-window'
import { printNote } from '../../platform/command-line/terminal'

/** Opens the window in Electron, or else in a browser. */
export async function openWindow(file?: string): Promise<void> {
  try {
    process.exitCode = await runElectron(findElectron(), file)
  } catch (error) {
    printNote(`${messageOf(error)}, so the window is served to your browser.`)
    if (error instanceof SandboxError) printNote(error.remedy)
    openBrowser(await serve({ port: 0, file }))
  }
}

function openBrowser(address: string): void {
  const openers: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'rundll32' }
  const program = process.env.BROWSER || (openers[process.platform] ?? 'xdg-open')
  const words = program === 'rundll32' ? ['url.dll,FileProtocolHandler', address] : [address]
  const child = spawn(program, words, { stdio: 'ignore', detached: true })
  // The address has been printed, which is enough where there is no browser to start.
  child.on('error', () => undefined).unref()
}
