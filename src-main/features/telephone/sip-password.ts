// In a file of its own that only its owner can read, so that no settings or topic ever hold it.
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import writeFileAtomic from 'write-file-atomic'
import { homeFolder } from '../../platform/paths'

const storedPath = () => join(homeFolder(), 'sip-password')

/** The first line of the file. */
export function readSipPassword(path: string): string {
  return new TextDecoder().decode(readFileSync(path)).split(/\r?\n/)[0]
}

export function storedSipPassword(): string {
  return existsSync(storedPath()) ? readSipPassword(storedPath()) : ''
}

/** An empty one removes it. */
export function storeSipPassword(password: string): void {
  if (password === '') return rmSync(storedPath(), { force: true })
  mkdirSync(homeFolder(), { recursive: true })
  writeFileAtomic.sync(storedPath(), password, { mode: 0o600 })
}
