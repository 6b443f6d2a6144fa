import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { scratchFolder } from '../support/scratch'

const NOBODY = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : {}
const SHOWS_WINDOW = ': > "$FUNKRUF_SHOWN_FILE"'

function write(path: string, text: string): string {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, text, { mode: 0o755 })
  return path
}

function start(words: string[], env: Record<string, string>, options: object = {}) {
  const child = spawn(process.execPath, words, {
    env: {
      PATH: process.env.PATH,
      DISPLAY: ':99',
      BROWSER: 'true',
      FUNKRUF_HOME: scratchFolder(),
      ...env,
    },
    ...options,
  })
  onTestFinished(() => void child.kill('SIGKILL'))
  const printed = { stdout: '', stderr: '' }
  child.stdout.on('data', (text) => (printed.stdout += text))
  child.stderr.on('data', (text) => (printed.stderr += text))
  return { child, printed, ended: once(child, 'close') }
}

const startWithElectron = (script: string) =>
  start(['out/main/cli.cjs'], {
    FUNKRUF_ELECTRON: write(join(scratchFolder(), 'electron'), `#!/bin/sh\n${script}\n`),
  })

describe.skipIf(process.platform !== 'linux')('starting', () => {
  it('says how to mend a refused sandbox, and serves the browser', async () => {
    const complaint =
      'FATAL: The SUID sandbox helper binary was found, but is not configured correctly. ' +
      'You need to make sure that /opt/my apps/chrome-sandbox is owned by root and has mode 4755.'
    const { printed } = startWithElectron(`echo '${complaint}' >&2; exit 133`)
    await expect.poll(() => printed.stdout).toContain('http://')
    expect(printed.stderr.split('\n').slice(0, 2)).toEqual([
      expect.stringMatching(/sandbox helper, so the window is served to your browser/),
      expect.stringContaining("sudo chmod 4755 '/opt/my apps/chrome-sandbox'"),
    ])
  })

  it('falls back when no window was shown, however late, and never after one', async () => {
    const [late, early] = [
      startWithElectron('sleep 4.2; exit 1'),
      startWithElectron(`${SHOWS_WINDOW}; exit 1`),
    ]
    expect([(await early.ended)[0], early.printed.stdout]).toEqual([1, ''])
    await expect.poll(() => late.printed.stdout).toContain('http://')
  })

  it("downloads Electron to the user's cache if its package is read-only, and keeps its sandbox", async () => {
    const [root, cache] = [scratchFolder(), scratchFolder()]
    cpSync('out/main', join(root, 'out/main'), { recursive: true })
    cpSync('package.json', join(root, 'package.json'))
    const electron = join(root, 'node_modules/electron')
    write(join(electron, 'package.json'), '{"version":"45.1.0"}')
    write(join(electron, 'index.js'), '')
    write(join(electron, 'install.js'), "require('unpacker')(__dirname)")
    write(
      join(root, 'node_modules/unpacker/index.js'),
      `const fs = require('fs')
      module.exports = (folder) => {
        fs.mkdirSync(folder + '/dist')
        fs.writeFileSync(folder + '/dist/electron', '#!/bin/sh\\necho "$@"', { mode: 0o755 })
        fs.writeFileSync(folder + '/path.txt', 'electron')
      }`,
    )
    chmodSync(root, 0o755)
    chmodSync(cache, 0o777)
    chmodSync(electron, 0o555)
    const { printed, ended } = start(
      [join(root, 'out/main/cli.cjs')],
      { XDG_CACHE_HOME: cache },
      { cwd: root, ...NOBODY },
    )
    await Promise.race([ended, expect.poll(() => printed.stdout).not.toBe('')])
    chmodSync(electron, 0o755)
    expect(printed).toEqual({ stdout: `${root}\n`, stderr: '' })
    expect(existsSync(join(cache, 'funkruf/electron-45.1.0/dist/electron'))).toBe(true)
  })

  it('lets npm start wait on Ctrl+C until the station has cleaned up', async () => {
    const root = scratchFolder()
    write(join(root, 'package.json'), '{"type":"module"}')
    write(join(root, 'scripts/start.js'), readFileSync('scripts/start.js', 'utf8'))
    write(
      join(root, 'scripts/project.js'),
      `export * from '${process.cwd()}/scripts/project.js'\nexport function installAndBuild() {}`,
    )
    write(
      join(root, 'out/main/cli.cjs'),
      `process.on('SIGINT', () => setTimeout(() => (console.log('unkeyed'), process.exit(0)), 200))
      setTimeout(() => {}, 20000)
      console.log(process.argv.slice(2).join())`,
    )
    const { child, printed } = start(
      ['scripts/start.js', 'station'],
      {},
      { cwd: root, detached: true },
    )
    await expect.poll(() => printed.stdout).toBe('station\n')
    process.kill(-child.pid!, 'SIGINT')
    expect(await once(child, 'exit')).toEqual([0, null])
    await expect.poll(() => printed.stdout).toContain('unkeyed')
  })
})
