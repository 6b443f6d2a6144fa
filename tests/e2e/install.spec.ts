import { chromium } from '@playwright/test'
import { cpSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { isBuilt } from '../../scripts/build-stamp.js'
import { startDisplay } from '../support/doors'
import { electronExecutable } from '../support/electron-runtime'
import {
  copySources,
  output,
  startEmptyMirror,
  startProgram,
  userEnvironment,
} from '../support/installing'
import { expect, lacksElectron, test } from './fixtures'

test.describe.configure({ mode: 'parallel', timeout: 400_000 })
test.skip(() => process.platform === 'win32' || lacksElectron(), 'needs a shell and Electron')

async function expectServedWindow(program: { stdout: string }) {
  await expect.poll(() => program.stdout).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/.*\n/m)
  const address = /^http:.*/m.exec(program.stdout)![0]
  const index = await fetch(address)
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await index.text())!
  const [cookie] = index.headers.get('set-cookie')!.split(';')
  expect((await fetch(new URL(script, address), { headers: { cookie } })).status).toBe(200)
}

/** Puts the tests' Electron where the electron package would put its download. */
async function provideElectron(packageFolder: string) {
  const folder = dirname(createRequire(join(packageFolder, 'package.json')).resolve('electron'))
  const flags = '--remote-debugging-port=0 --disable-gpu --disable-background-networking'
  const script = `#!/bin/sh\nexec "${await electronExecutable()}" "$@" ${flags}\n`
  mkdirSync(join(folder, 'dist'))
  writeFileSync(join(folder, 'dist/electron'), script, { mode: 0o755 })
  writeFileSync(join(folder, 'path.txt'), 'electron')
}

async function expectWorking(funkruf: string, packageFolder: string, home: string) {
  const env = userEnvironment(home)
  await output([funkruf, 'encode', 'eurosignal', '930886', '-o', 'page.wav'], home, env)
  expect(await output([funkruf, 'decode', 'page.wav'], home, env)).toContain('930886')

  const server = startProgram([funkruf, 'serve'], home, env)
  await expectServedWindow(server).finally(server.stop)

  await provideElectron(packageFolder)
  const display = await startDisplay()
  const desktop = startProgram([funkruf], home, { ...env, ...display.env })
  try {
    await expect.poll(() => desktop.stderr).toMatch(/ws:\S+\n/)
    const browser = await chromium.connectOverCDP(/ws:\S+/.exec(desktop.stderr)![0], {
      noDefaults: true,
    })
    await expect.poll(() => browser.contexts()[0].pages()).toHaveLength(1)
    const [page] = browser.contexts()[0].pages()
    await expect(page.getByTestId('pager').getByRole('status')).toHaveText('signal')
    expect(page.url()).toContain('node_modules/funkruf/out/renderer')
  } finally {
    await desktop.stop()
    await display.close()
  }
}

test('installs from a git URL, as a command and as a library @electron', async ({ home }) => {
  const env = userEnvironment(home)
  const [repository, project] = [join(home, 'repository'), join(home, 'project')]
  copySources(repository)
  const git = ['git', '-c', 'user.name=test', '-c', 'user.email=', '-c', 'commit.gpgsign=false']
  for (const words of ['init', 'add --all', 'commit --quiet --message=Test']) {
    await output([...git, ...words.split(' ')], repository, env)
  }
  cpSync('docs/examples', project, { recursive: true })
  writeFileSync(join(project, 'package.json'), '{}')
  await output(['npm', 'install', `git+${pathToFileURL(repository)}`], project, env)

  const modules = join(project, 'node_modules')
  await expectWorking(join(modules, '.bin/funkruf'), join(modules, 'funkruf'), home)

  const example = 'page-and-decode.mjs'
  const printed = await output([process.execPath, example], project, env)
  expect(printed.split('\n')).toEqual([
    'eurosignal 123456',
    'ermes 3247680 Hello',
    'pocsag 1234567 Hello',
    'flex 1234567 Hello',
  ])
  const misuse = `import { ermes } from 'funkruf'
    // @ts-expect-error A recipient is a string.
    export const request: ermes.Request = { recipient: 1 }`
  writeFileSync(join(project, 'misuse.mts'), misuse)
  const strictly = '--noEmit --strict --checkJs --module nodenext'.split(' ')
  await output([resolve('node_modules/.bin/tsc'), ...strictly, example, 'misuse.mts'], project, env)
})

test('installs globally from npm pack @electron', async ({ home }) => {
  const env = userEnvironment(home)
  // Without scripts, so that the build under test stays as it is.
  const pack = ['npm', 'pack', '--ignore-scripts', '--silent', '--pack-destination', home]
  const tarball = await output(pack, '.', env)
  await output(['npm', 'install', '--global', '--prefix', home, `./${tarball}`], home, env)
  await expectWorking(join(home, 'bin/funkruf'), join(home, 'lib/node_modules/funkruf'), home)
})

test('npm start says in one line that it falls back to the browser @electron', async ({ home }) => {
  // A built checkout that borrows our packages, but has never downloaded Electron.
  const checkout = join(home, 'checkout')
  copySources(checkout)
  cpSync('out', join(checkout, 'out'), { recursive: true })
  const withoutDownload = (path: string) => !/electron\/(dist|path\.txt)$/.test(path)
  const own = (name: string) => join(checkout, 'node_modules', name)
  cpSync('node_modules/electron', own('electron'), { recursive: true, filter: withoutDownload })
  for (const name of readdirSync('node_modules')) {
    if (!/^(\.|electron$)/.test(name)) symlinkSync(resolve('node_modules', name), own(name))
  }
  writeFileSync(own('.package-lock.json'), '{}')

  const mirror = await startEmptyMirror(home)
  const display = await startDisplay()
  const env = { ...userEnvironment(home), ...mirror.env, ...display.env }
  const started = startProgram(['npm', 'start', '--silent'], checkout, env)
  try {
    await expectServedWindow(started)
    expect(mirror.requests).not.toEqual([])
    expect(started.stderr.trim().split('\n')).toEqual([
      ...(isBuilt() ? [] : ['Building…']),
      'The Electron binary cannot be downloaded, so the window is served to your browser.',
    ])
  } finally {
    await started.stop()
    await display.close()
    mirror.close()
  }
})
