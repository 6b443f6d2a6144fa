export type MenuAction = { action: 'open'; path: string }

/** All that the sandboxed window gets from Electron, as `window.funkruf`. A browser has none. */
export interface DesktopBridge {
  send(bytes: Uint8Array): void
  onMessage(listener: (bytes: Uint8Array) => void): void
  onMenu(listener: (action: MenuAction) => void): void
  /** The path of a dropped File. */
  pathOf(file: object): string
  /** Native dialogs; null when cancelled. The second asks before an existing file is chosen. */
  chooseFileToOpen(): Promise<string | null>
  chooseFileToSave(suggestedName: string): Promise<string | null>
}
