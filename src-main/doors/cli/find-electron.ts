import { spawnSync } from 'node:child_process'
import {
  accessSync,
  constants,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
} from 'node:fs'
import { createRequire } from 'node:module'
import { delimiter, dirname, join } from 'node:path'
import { cacheFolder, packageRoot } from '../../platform/paths'

const DOWNLOAD_LIMIT_MS = 5 * 60_000

/** The Electron executable, downloaded if need be. Throws the reason if none can be had. */
export function findElectron(): string {
  const { FUNKRUF_ELECTRON, DISPLAY, WAYLAND_DISPLAY } = process.env
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) {
    throw new Error('There is no display for Electron')
  }
  if (FUNKRUF_ELECTRON) return FUNKRUF_ELECTRON
  const folder = electronPackage()
  const executable = installedIn(folder) ?? installedIn(cachedCopyOf(folder)) ?? download(folder)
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

function cachedCopyOf(folder: string): string {
  const manifest = readFileSync(join(folder, 'package.json'), 'utf8')
  const { version } = JSON.parse(manifest) as { version: string }
  return join(cacheFolder(), `electron-${version}`)
}

/** Electron's installer unpacks beside itself, which `sudo npm install --global` forbids a user. */
function writableCopyOf(folder: string): string {
  try {
    accessSync(folder, constants.W_OK)
    return folder
  } catch {
    const copy = cachedCopyOf(folder)
    rmSync(copy, { recursive: true, force: true })
    mkdirSync(copy, { recursive: true })
    for (const file of readdirSync(folder, { withFileTypes: true })) {
      if (file.isFile()) copyFileSync(join(folder, file.name), join(copy, file.name))
    }
    return copy
  }
}

function download(packageFolder: string): string | undefined {
  const folder = writableCopyOf(packageFolder)
  // A copy finds the installer's dependencies where the original does.
  const searched =
    createRequire(join(packageFolder, 'install.js')).resolve.paths('dependency') ?? []
  const env = { ...process.env, NODE_PATH: searched.join(delimiter) }
  // On a terminal, say why nothing happens for a while, and take the words back afterwards.
  const { stderr } = process
  if (stderr.isTTY) stderr.write('Downloading Electron…')
  // Its own output would be a stack trace.
  const options = { stdio: 'ignore', timeout: DOWNLOAD_LIMIT_MS, env } as const
  spawnSync(process.execPath, [join(folder, 'install.js')], options)
  if (stderr.isTTY) stderr.write('\r\x1b[K')
  return installedIn(folder)
}
