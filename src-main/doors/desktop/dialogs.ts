import { dialog, type BrowserWindow } from 'electron'

export async function chooseFileToOpen(window: BrowserWindow): Promise<string | null> {
  const { filePaths } = await dialog.showOpenDialog(window, {
    title: 'Open a recording',
    properties: ['openFile'],
  })
  return filePaths[0] ?? null
}

export async function chooseFileToSave(
  window: BrowserWindow,
  suggestedName: string,
): Promise<string | null> {
  const { filePath } = await dialog.showSaveDialog(window, {
    defaultPath: suggestedName,
    properties: ['showOverwriteConfirmation', 'createDirectory'],
  })
  return filePath || null
}
