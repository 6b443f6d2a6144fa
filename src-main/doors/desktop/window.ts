import { BrowserWindow } from 'electron'
import { builtPath } from '../../platform/paths'
import type { Connection, Hub } from '../../station/hub'
import { chooseFileToOpen, chooseFileToSave } from './dialogs'
import { IPC } from './ipc-channels'

export function createWindow(hub: Hub): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Funkruf',
    width: 1360,
    height: 860,
    minWidth: 1100,
    minHeight: 700,
    backgroundColor: '#0b0f14',
    webPreferences: {
      preload: builtPath('preload', 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      // It would fetch dictionaries from the network.
      spellcheck: false,
    },
  })
  lockDown(window)
  connect(window, hub)
  void window.loadFile(builtPath('renderer', 'index.html'))
  return window
}

/** The window shows our own page and nothing else. */
function lockDown({ webContents }: BrowserWindow): void {
  webContents.on('will-navigate', (event) => event.preventDefault())
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }))
  const { session } = webContents
  session.setPermissionRequestHandler((_contents, _permission, allow) => allow(false))
  session.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !/^(file|blob|devtools):/.test(url) }),
  )
}

/** Each load of the page is a connection of its own, and losing one disarms the station. */
function connect(window: BrowserWindow, hub: Hub): void {
  const { webContents } = window
  let connection: Connection | undefined
  const disconnect = () => {
    connection?.close()
    connection = undefined
  }
  webContents.ipc.on(IPC.wire, (_event, bytes: Uint8Array) => {
    connection ??= hub.connect((answer) => {
      if (!webContents.isDestroyed()) webContents.send(IPC.wire, answer)
    })
    try {
      connection.receive(bytes)
    } catch {
      webContents.reload()
    }
  })
  webContents.ipc.handle(IPC.chooseFileToOpen, () => chooseFileToOpen(window))
  webContents.ipc.handle(IPC.chooseFileToSave, (_event, name: unknown) =>
    chooseFileToSave(window, String(name)),
  )
  webContents.on('did-navigate', disconnect)
  webContents.on('destroyed', disconnect)
  webContents.on('render-process-gone', (_event, { reason }) => {
    disconnect()
    if (reason !== 'clean-exit' && reason !== 'launch-failed') webContents.reload()
  })
}
