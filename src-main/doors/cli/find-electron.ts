import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { packageRoot } from '../../platform/paths'

const DOWNLOAD_LIMIT_MS = 5 * 60_000

/** The Electron executable, downloaded if need be. Throws the reason if none can be had. */
export function findElectron(): string {
  const { FUNKRUF_ELECTRON, DISPLAY, WAYLAND_DISPLAY } = process.env
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) {
    throw new Error('There is no display for Electron')
  }
  if (FUNKRUF_ELECTRON) return FUNKRUF_ELECTRON
  const folder = electronPackage()
  const executable = installedIn(folder) ?? download(folder)
  if (!executable) throw new Error('The Electron binary cannot be downloaded')
  return executable
}

function electronPackage(): string {
  try {
    return dirname(createRequire(join(packageRoot(), 'package.json')).resolve('electron'))
  } catch {
    throw new Error('Electron is not installed (npm install --global electron@45)')
  }
}

function installedIn(folder: string): string | undefined {
  const pointer = join(folder, 'path.txt')
  if (!existsSync(pointer)) return undefined
  const executable = join(folder, 'dist', readFileSync(pointer, 'utf8'))
  return existsSync(executable) ? executable : undefined
}

function download(folder: string): string | undefined {
  // On a terminal, say why nothing happens for a while, and take the words back afterwards.
  const { stderr } = process
  if (stderr.isTTY) stderr.write('Downloading Electron…')
  // Its own output would be a stack trace.
  const options = { stdio: 'ignore', timeout: DOWNLOAD_LIMIT_MS } as const
  spawnSync(process.execPath, [join(folder, 'install.js')], options)
  if (stderr.isTTY) stderr.write('\r\x1b[K')
  return installedIn(folder)
}
