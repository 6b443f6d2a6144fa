import type { DesktopBridge } from '@shared/api/desktop-bridge'

declare global {
  interface Window {
    funkruf?: DesktopBridge
  }
}

export const desktop = window.funkruf

export interface TransportListeners {
  onMessage(bytes: Uint8Array): void
  onClose(): void
}

/** Connects by Electron's IPC or else by a WebSocket, and returns the function that sends. */
export function openTransport({ onMessage, onClose }: TransportListeners) {
  if (desktop) {
    desktop.onMessage(onMessage)
    return desktop.send
  }
  // The query holds the token.
  const socket = new WebSocket(`ws://${location.host}/station${location.search}`)
  socket.binaryType = 'arraybuffer'
  socket.onmessage = (event: MessageEvent<ArrayBuffer>) => onMessage(new Uint8Array(event.data))
  socket.onclose = onClose
  const early: Uint8Array<ArrayBuffer>[] = []
  socket.onopen = () => early.splice(0).forEach((bytes) => socket.send(bytes))
  return (bytes: Uint8Array<ArrayBuffer>) => {
    if (socket.readyState === WebSocket.CONNECTING) early.push(bytes)
    else socket.send(bytes)
  }
}
