import { BAND_FORMAT } from '../../src-shared/features/listen/band-layout'
import { expect, expectAccessible, panel, showView, test } from './fixtures'

const TEXT = 'Welcome to Funkruf. Choose a page to see its signal.'

test('finds and reads a page in a wide band', { tag: '@both' }, async ({ launch }) => {
  test.slow()
  const { page } = await launch()
  const frequency = page.getByTestId('frequency')
  await showView(page, 'Listen')
  await page.getByRole('button', { name: 'Simulate a busy band' }).click()

  const messages = panel(page, 'Messages')
  await messages.getByLabel('Show the system').selectOption({ label: 'POCSAG' })
  await messages.getByLabel('Search').fill('welcome')
  const row = messages.locator('tbody tr').first()
  await expect(row).toContainText(TEXT, { timeout: 150_000 })
  const megahertz = await row.locator('td').nth(2).innerText()
  await row.getByRole('button').first().click()
  await expect(panel(page, 'Fields')).toContainText(`${megahertz} MHz`)
  await expectAccessible(page, 'Listen, with a chosen page')

  await test.step('a click on its carrier tunes to it', async () => {
    const area = panel(page, 'Spectrum').locator('.u-over')
    const { width } = await area.boundingBox()
    const share = 0.5 + (1e6 * Number(megahertz) - BAND_FORMAT.centerHz) / BAND_FORMAT.rateHz
    await area.click({ position: { x: share * width + 2, y: 40 } })
    await expect(frequency).toContainText(megahertz)
    await expect(page.getByLabel('System', { exact: true })).toHaveValue('pocsag')
  })

  await test.step('the dial takes typing, keys and the wheel', async () => {
    const dial = page.getByRole('spinbutton', { name: 'Frequency' })
    await dial.click()
    await page.getByLabel('Frequency in MHz').fill('169,5')
    await page.keyboard.press('Enter')
    await expect(frequency).toContainText('169.5000')
    await dial.press('ArrowUp')
    await expect(frequency).toContainText('169.5010')
    await dial.locator('.digit').nth(3).hover()
    await page.mouse.wheel(0, 100)
    await expect(frequency).toContainText('169.4010')
  })

  await page.getByRole('button', { name: 'Open in Inspect' }).click()
  await expect(panel(page, 'Pages').locator('tr.chosen')).toContainText(TEXT)
})
