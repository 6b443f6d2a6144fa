import type { DesktopBridge, MenuAction } from '@shared/api/desktop-bridge'
import { contextBridge, ipcRenderer, webUtils } from 'electron'
import { IPC } from './ipc-channels'

const bridge: DesktopBridge = {
  send: (bytes) => ipcRenderer.send(IPC.wire, bytes),
  onMessage(listener) {
    ipcRenderer.on(IPC.wire, (_event, bytes: Uint8Array) => listener(bytes))
  },
  onMenu(listener) {
    ipcRenderer.on(IPC.menu, (_event, action: MenuAction) => listener(action))
  },
  // Before Electron 29 there is no webUtils, and a File has its path.
  pathOf: (file) =>
    webUtils ? webUtils.getPathForFile(file as File) : (file as { path: string }).path,
  chooseFileToOpen: () => ipcRenderer.invoke(IPC.chooseFileToOpen) as Promise<string | null>,
  chooseFileToSave: (name) =>
    ipcRenderer.invoke(IPC.chooseFileToSave, name) as Promise<string | null>,
}

contextBridge.exposeInMainWorld('funkruf', bridge)
