// What the npm scripts share. Runs before anything is installed.
import { spawnSync } from 'node:child_process'
import { statSync } from 'node:fs'
import { isBuilt } from './build-stamp.js'

/**
 * Runs a program in the foreground, and ends this process too if it fails.
 * @param {string} program
 * @param {string[]} words
 * @param {NodeJS.WriteStream} output
 */
export function run(program, words, output = process.stdout) {
  const { status, error } = spawnSync(program, words, { stdio: ['inherit', output, 'inherit'] })
  if (error) console.error(`Cannot run ${program}: ${error.message}`)
  if (status !== 0) process.exit(status ?? 1)
}

/**
 * @param {string[]} words
 * @param {NodeJS.WriteStream} [output]
 */
export function npm(words, output) {
  // On Windows `npm` is a batch file, which needs a shell; its script needs only Node.
  const script = process.env.npm_execpath
  if (script) run(process.execPath, [script, ...words], output)
  else run('npm', words, output)
}

function installIfStale() {
  const installed = statSync('node_modules/.package-lock.json', { throwIfNoEntry: false })
  if (installed && installed.mtimeMs >= statSync('package-lock.json').mtimeMs) return
  console.error('Installing dependencies…')
  // A surrounding npm hands its own flags down, and its caller may be reading standard output.
  const ownFlags = ['--include=dev', '--no-global', '--no-dry-run', '--no-json']
  npm(['ci', ...ownFlags, '--no-audit', '--no-fund', '--loglevel=error'], process.stderr)
}

export function buildIfStale() {
  if (isBuilt()) return
  console.error('Building…')
  run(process.execPath, ['scripts/build.js'], process.stderr)
}

export function installAndBuild() {
  installIfStale()
  buildIfStale()
}
