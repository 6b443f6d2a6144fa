// Opens the built window, in Electron or in Chromium.
import { _electron, chromium, type ElectronApplication, type Page } from '@playwright/test'
import { spawn, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { resolve } from 'node:path'
import type { Readable } from 'node:stream'
import { findProgram } from '../../scripts/system-packages.js'
import { electronExecutable } from './electron-runtime'
import { endProcess } from './processes'

export interface OpenWindow {
  page: Page
  electron?: ElectronApplication
  close(): Promise<void>
}

export interface DoorOptions {
  /** Becomes FUNKRUF_HOME. */
  home: string
  /** A recording to name on the command line. */
  file?: string
  env?: NodeJS.ProcessEnv
  /** The executable of an Electron build, to start in place of the checkout. */
  packaged?: string
}

const OFFLINE_FLAGS = ['--disable-background-networking', '--disable-component-update']

async function firstLine(child: ChildProcess, stream: Readable): Promise<string> {
  const died = once(child, 'exit').then(() => Promise.reject(new Error(`${child.spawnfile} died`)))
  const [data] = await Promise.race([once(stream, 'data'), died])
  return String(data).trim()
}

/** A private X server, on Linux. */
export async function startDisplay(): Promise<{ env: NodeJS.ProcessEnv; close(): Promise<void> }> {
  if (process.platform !== 'linux') return { env: {}, close: async () => {} }
  const words = ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1920x1200x24']
  const server = spawn('Xvfb', words, { stdio: ['ignore', 'pipe', 'ignore'] })
  return {
    env: { DISPLAY: `:${await firstLine(server, server.stdout)}` },
    close: () => endProcess(server),
  }
}

export async function openInElectron(options: DoorOptions): Promise<OpenWindow> {
  const { home, file, env, packaged } = options
  const executablePath = packaged ?? (await electronExecutable())
  const project = packaged ? [] : [resolve('.')]
  const display = await startDisplay()
  const rootFlags = process.getuid?.() === 0 ? ['--no-sandbox'] : []
  const electron = await _electron.launch({
    executablePath,
    args: [...project, '--disable-gpu', ...OFFLINE_FLAGS, ...rootFlags, ...(file ? [file] : [])],
    env: { ...process.env, ...display.env, FUNKRUF_HOME: home, ...env },
  })
  const closed = new Promise<void>((done) => electron.once('close', () => done()))
  const quit = async () => {
    // It may be gone already, or go before it answers.
    void inMainProcess(electron, ({ app }) => app.quit()).catch(() => {})
    await closed
  }
  return {
    page: await electron.firstWindow(),
    electron,
    close: () => quit().finally(display.close),
  }
}

/** Like `electron.evaluate`, which on the tests' older Electron does not pass the module. */
export function inMainProcess<Result, Argument>(
  electron: ElectronApplication,
  work: (module: typeof import('electron'), argument: Argument) => Result,
  argument?: Argument,
): Promise<Result> {
  const module = `process.mainModule.require('electron')`
  return electron.evaluate(`(${work})(${module}, ${JSON.stringify(argument)})`)
}

export async function openInChromium({ home, file, env }: DoorOptions): Promise<OpenWindow> {
  const server = spawn(process.execPath, ['out/main/cli.cjs', 'serve', ...(file ? [file] : [])], {
    env: { ...process.env, FUNKRUF_HOME: home, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const browser = await chromium.launch({
    executablePath: findProgram('chromium'),
    args: ['--disable-gpu', ...OFFLINE_FLAGS],
  })
  const page = await browser.newPage({ viewport: { width: 1100, height: 700 } })
  await page.goto(await firstLine(server, server.stdout))
  return { page, close: () => browser.close().finally(() => endProcess(server)) }
}
