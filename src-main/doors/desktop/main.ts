import { messageOf } from '@shared/base/errors'
import { app, dialog, powerMonitor } from 'electron'
import { join } from 'node:path'
import { homeFolder } from '../../platform/paths'
import { tellWindowShown } from '../../platform/window-shown'
import { onExit } from '../../hardware/radio/exit-guard'
import { openInstrument } from '../../instrument'
import { guardSuspension } from '../../station/suspend-guard'
import { installMenu } from './menu'
import { createWindow } from './window'

/** Run from a folder, Electron's first plain argument is that folder. */
function fileArgument(): string | undefined {
  const words = process.argv.slice(1).filter((word) => !word.startsWith('-'))
  return words[process.defaultApp ? 1 : 0]
}

async function run(): Promise<void> {
  app.setPath('userData', join(homeFolder(), 'electron'))
  await app.whenReady()
  const { hub, station, close } = openInstrument(fileArgument())
  onExit(close)
  guardSuspension(station)

  const window = createWindow(hub)
  window.webContents.once('did-finish-load', tellWindowShown)
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    // The window would stay blank. The launcher opens the browser instead.
    if (reason === 'launch-failed') void close().finally(() => app.exit(1))
  })
  installMenu(window, () => void station.stop())
  window.on('unresponsive', () => void station.stop('the window no longer answers'))
  powerMonitor.on('suspend', () => void station.stop('the computer is going to sleep'))
  station.on('notice', ({ severity, text }) => {
    if (severity !== 'error' || !window.isDestroyed()) return
    // With the window gone, a transmitter that stays on must still be told of.
    console.error(`funkruf: ${text}`)
    void dialog.showMessageBox({ type: 'error', title: 'Funkruf', message: text })
  })
  app.on('window-all-closed', () => app.quit())
  app.on('will-quit', (event) => {
    // The transmitter must be released before the process may end.
    event.preventDefault()
    void close().finally(() => app.exit())
  })
}

run().catch((error) => {
  console.error(`funkruf: ${messageOf(error)}`)
  app.exit(1)
})
