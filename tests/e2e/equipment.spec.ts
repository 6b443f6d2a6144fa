import type { Page } from '@playwright/test'
import { inMainProcess } from '../support/doors'
import { lacks } from '../support/needs'
import { launchRigctld } from '../support/rigctld'
import { expect, test as base } from './fixtures'

const test = base.extend<{ rigctld: Awaited<ReturnType<typeof launchRigctld>> }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright demands a pattern
  rigctld: async ({}, use) => {
    base.skip(lacks('libhamlib-utils'), 'rigctld is missing')
    const rigctld = await launchRigctld()
    await use(rigctld)
    await rigctld.stop()
  },
})

async function chooseRadio(page: Page, address: string) {
  await page.getByRole('button', { name: 'Equipment' }).click()
  const dialog = page.getByRole('dialog', { name: 'Equipment' })
  await dialog.getByRole('button', { name: 'Radio', exact: true }).click()
  await dialog.getByRole('combobox', { name: 'Radio' }).selectOption('rigctld')
  await dialog.getByLabel('Host and port').fill(new URL(address).host)
  await dialog.getByRole('button', { name: 'Use' }).click()
  await expect(dialog).toContainText('145.0000')
  await dialog.getByRole('button', { name: 'Close' }).click()
}

async function arm(page: Page, rigctld) {
  await page.getByRole('button', { name: 'Arm', exact: true }).click()
  await expect(page.getByRole('dialog')).toContainText(/87\.3400 MHz.*dummy load/)
  expect(await rigctld.ask('t')).toBe('0')
  await page.getByRole('button', { name: 'Arm and transmit' }).click()
  await expect.poll(() => rigctld.ask('t')).not.toBe('0')
  await expect(page.getByTestId('on-air')).toContainText('transmitting')
}

test(
  'Stop, Esc, a reload and closing each release the radio',
  { tag: '@both' },
  async ({ rigctld, launch }) => {
    const { page, close } = await launch()
    await chooseRadio(page, rigctld.address)
    const ways = [
      () => page.getByRole('button', { name: 'Stop', exact: true }).click(),
      () => page.keyboard.press('Escape'),
      () => page.reload(),
      () => page.close(),
    ]
    for (const release of ways) {
      await arm(page, rigctld)
      await release()
      await expect.poll(() => rigctld.ask('t')).toBe('0')
    }
    expect(await rigctld.ask('f')).toBe('87340000')
    // Before the radio goes, since a station does not end until it has heard that PTT is off.
    await close()
  },
)

test('a crashed window releases the radio', { tag: '@electron' }, async ({ rigctld, launch }) => {
  const { page, electron, close } = await launch()
  await chooseRadio(page, rigctld.address)
  await arm(page, rigctld)
  await inMainProcess(electron!, ({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.forcefullyCrashRenderer(),
  )
  await expect.poll(() => rigctld.ask('t')).toBe('0')
  await close()
})
