// How Electron tells its launcher that the window is up: by a file, which works on every system.
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

export function watchForWindow() {
  const folder = mkdtempSync(join(tmpdir(), 'funkruf-'))
  const path = join(folder, 'shown')
  return {
    env: { FUNKRUF_SHOWN_FILE: path },
    /** Ends the watch, and returns whether a window was shown. */
    finish(): boolean {
      const wasShown = existsSync(path)
      rmSync(folder, { recursive: true, force: true })
      return wasShown
    },
  }
}

export function tellWindowShown(): void {
  const path = process.env.FUNKRUF_SHOWN_FILE
  try {
    if (path) writeFileSync(path, '')
  } catch {
    // The launcher has gone, and its folder with it.
  }
}
