import AxeBuilder from '@axe-core/playwright'
import { test as base, expect, type Page } from '@playwright/test'
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { openInChromium, openInElectron, type DoorOptions, type OpenWindow } from '../support/doors'
import { lacks } from '../support/needs'

const ELECTRON_PACKAGES = ['xvfb', 'libgtk-3-0', 'libnss3', 'libgbm1', 'libasound2']

export const lacksElectron = () => process.platform === 'linux' && lacks(...ELECTRON_PACKAGES)

interface Fixtures {
  /** An empty folder, which is also FUNKRUF_HOME. */
  home: string
  /** Starts Funkruf through this project's door. An error in its page fails the test. */
  launch(options?: Partial<DoorOptions>): Promise<OpenWindow>
}

export const test = base.extend<Fixtures>({
  // Playwright wants a pattern here, so we name a fixture that costs nothing.
  home: async ({ browserName }, use) => {
    const folder = mkdtempSync(join(tmpdir(), `funkruf-${browserName}-`))
    await use(folder)
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
  },

  launch: async ({ home }, use, { project }) => {
    const inElectron = project.name === 'electron'
    base.skip(inElectron ? lacksElectron() : lacks('chromium'), 'system packages are missing')
    const windows: OpenWindow[] = []
    const errors: string[] = []
    await use(async (options) => {
      const window = await (inElectron ? openInElectron : openInChromium)({ home, ...options })
      let closing: Promise<void> | undefined
      const closedOnce = { ...window, close: () => (closing ??= window.close()) }
      windows.push(closedOnce)
      // Fewer frames leave the processor to the test.
      await window.page.emulateMedia({ reducedMotion: 'reduce' })
      window.page.on('pageerror', (error) => errors.push(error.message))
      await expect(window.page.getByTestId('frequency')).toBeVisible()
      return closedOnce
    })
    await Promise.all(windows.map((window) => window.close()))
    expect(errors).toEqual([])
  },
})

export { expect }

export function showView(page: Page, label: string): Promise<void> {
  return page.getByRole('navigation').getByRole('button', { name: label, exact: true }).click()
}

export function panel(page: Page, title: string) {
  return page.getByRole('region', { name: title, exact: true })
}

export async function expectAccessible(page: Page, where: string): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze()
  const faults = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))
  expect.soft(faults, where).toEqual([])
  const overflow = await page.evaluate('document.body.scrollWidth - innerWidth')
  expect.soft(overflow, `${where} fits the smallest window`).toBeLessThanOrEqual(0)
}

/** Writes call.wav, in which each ID is sent four times from 0.82 s on. */
export function encodeEurosignal(folder: string, ...ids: string[]): string {
  const file = join(folder, 'call.wav')
  const words = ['encode', 'eurosignal', ...ids, '--rate', '48000', '-o', file]
  execFileSync(process.execPath, ['out/main/cli.cjs', ...words], { stdio: 'ignore' })
  return file
}
