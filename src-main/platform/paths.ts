import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, join, resolve } from 'node:path'

/** The folder of package.json, whether this runs from source, from a build or from a package. */
export function packageRoot(): string {
  let folder = __dirname
  while (!existsSync(join(folder, 'package.json'))) {
    if (dirname(folder) === folder) throw new Error(`No package.json above ${__dirname}`)
    folder = dirname(folder)
  }
  return folder
}

export function builtPath(...parts: string[]): string {
  return join(packageRoot(), 'out', ...parts)
}

export function resourcePath(...parts: string[]): string {
  return join(packageRoot(), 'resources', ...parts)
}

/** Where settings and stored data live. It may not exist yet. */
export function homeFolder(): string {
  const { FUNKRUF_HOME, APPDATA, XDG_CONFIG_HOME } = process.env
  if (FUNKRUF_HOME) return resolve(FUNKRUF_HOME)
  if (process.platform === 'win32') return join(APPDATA || homedir(), 'Funkruf')
  if (process.platform === 'darwin') return join(homedir(), 'Library/Application Support/Funkruf')
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'funkruf')
}

/** For what can be downloaded again. It may not exist yet. */
export function cacheFolder(): string {
  const { LOCALAPPDATA, XDG_CACHE_HOME } = process.env
  if (process.platform === 'win32') return join(LOCALAPPDATA || homedir(), 'Funkruf', 'Cache')
  if (process.platform === 'darwin') return join(homedir(), 'Library/Caches/Funkruf')
  return join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'funkruf')
}
