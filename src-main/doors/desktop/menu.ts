import type { MenuAction } from '@shared/api/desktop-bridge'
import { Menu, type BrowserWindow, type MenuItemConstructorOptions } from 'electron'
import { chooseFileToOpen } from './dialogs'
import { IPC } from './ipc-channels'

/** `stop` goes straight to the station, so that it works even if the page has hung. */
export function installMenu(window: BrowserWindow, stop: () => void): void {
  const open = async () => {
    const path = await chooseFileToOpen(window)
    if (path) window.webContents.send(IPC.menu, { action: 'open', path } satisfies MenuAction)
  }
  const applicationMenu: MenuItemConstructorOptions[] =
    process.platform === 'darwin' ? [{ role: 'appMenu' }] : []
  const template: MenuItemConstructorOptions[] = [
    ...applicationMenu,
    {
      label: '&File',
      submenu: [
        {
          id: 'open',
          label: 'Open Recording…',
          accelerator: 'CmdOrCtrl+O',
          click: () => void open(),
        },
        { type: 'separator' },
        { role: 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&Station',
      submenu: [
        { id: 'stop', label: 'Stop Transmitting', accelerator: 'CmdOrCtrl+.', click: stop },
      ],
    },
    {
      label: '&View',
      submenu: [
        { role: 'reload' },
        { type: 'separator' },
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'togglefullscreen' },
      ],
    },
  ]
  Menu.setApplicationMenu(Menu.buildFromTemplate(template))
}
