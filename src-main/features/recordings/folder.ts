import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { homeFolder } from '../../platform/paths'

/** Where people will find them, unless FUNKRUF_HOME is meant to hold everything. */
export function recordingsFolder(): string {
  return process.env.FUNKRUF_HOME ? join(homeFolder(), 'recordings') : join(homedir(), 'Funkruf')
}

/** A path as it was typed into the window. */
export function resolveTyped(path: string): string {
  return resolve(recordingsFolder(), path.trim().replace(/^~(?=$|[/\\])/, homedir))
}
