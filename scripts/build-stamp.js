// Tells whether out/ was built from the present sources, so that nothing is built twice.
import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

/** Every build of the main process empties this folder, so no stamp outlives its build. */
const STAMP = 'out/main/.built-from'
const FOLDERS = ['src-main', 'src-renderer', 'src-shared', 'resources', 'scripts']
const FILES = ['package.json', 'package-lock.json', 'electron.vite.config.ts', 'tsconfig.base.json']

export function digestOfSources() {
  const inFolders = FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) => join(folder, path)),
  )
  const hash = createHash('sha256')
  for (const path of [...FILES, ...inFolders.sort()]) {
    if (path.includes('generated') || !statSync(path, { throwIfNoEntry: false })?.isFile()) continue
    hash.update(`${path}\0`).update(readFileSync(path))
  }
  return hash.digest('hex')
}

export function isBuilt() {
  return existsSync(STAMP) && readFileSync(STAMP, 'utf8') === digestOfSources()
}

/** @param {string} digest Taken before the build, in case a file is saved during it. */
export function stampBuild(digest) {
  writeFileSync(STAMP, digest)
}
