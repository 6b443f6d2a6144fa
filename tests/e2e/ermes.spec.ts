import type { Page } from '@playwright/test'
import { expect, panel, showView, test } from './fixtures'

/** A pager's batch comes once in 12 s, so its page may wait that long, whenever it is sent. */
const PAGE_TIMEOUT_MS = 60_000
const ADDRESS = '3247680'
const TEXT = 'Grüße aus Köln <b>&'

/** How many pixels of a plot have a hue; axes and grid are grey. */
function colouredPixels(page: Page, title: string): Promise<number> {
  return panel(page, title)
    .locator('canvas')
    .evaluate((canvas: HTMLCanvasElement) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height)
      let count = 0
      for (let at = 0; at < data.length; at += 4) {
        const rgb = data.subarray(at, at + 3)
        if (data[at + 3] > 100 && Math.max(...rgb) - Math.min(...rgb) > 80) count++
      }
      return count
    })
}

test('sends a text to the drawn ERMES pager, and inspects its words', async ({ launch }) => {
  const { page } = await launch()
  await page.getByLabel('System', { exact: true }).selectOption('ermes')
  await page.getByLabel('Channel', { exact: true }).selectOption('1')
  const pager = page.getByTestId('pager')
  const send = page.getByRole('button', { name: 'Send', exact: true })
  const message = page.getByRole('textbox', { name: 'Message' })

  await test.step('a character without a code is named', async () => {
    await message.fill('5 €')
    await expect(panel(page, 'Send a page').getByRole('alert')).toContainText('€')
    await expect(send).toBeDisabled()
    await message.fill(TEXT)
    await expect(page.getByTestId('count')).toContainText('19 of 9362 characters')
  })

  await test.step('the pager locks only to its own network', async () => {
    await page.getByRole('button', { name: 'Network settings' }).click()
    await page.getByLabel('Zone-country-operator').fill('2-62-1')
    await page.getByRole('button', { name: 'Done' }).click()
    await expect(pager).toContainText(/foreign .-62-1/)
    await page.getByLabel('Its network').fill('2-62-1')
    await page.keyboard.press('Enter')
    await expect(pager).toContainText(/locked .-62-1/)
  })

  await test.step('it shows the text', async () => {
    await page.getByLabel('Its address').fill(ADDRESS)
    await page.getByLabel('Pager address').fill(ADDRESS)
    await page.getByLabel('Urgent').check()
    await send.click()
    await expect(panel(page, 'Queue')).toContainText(ADDRESS)
    await expect(pager).toContainText(TEXT, { timeout: PAGE_TIMEOUT_MS })
    await expect(pager).toContainText('URGENT')
    await expect(pager).toHaveAttribute('data-alerts', '1')
    await expect(panel(page, 'Heard')).toContainText(TEXT)
    await pager.getByRole('button', { name: 'Reset' }).click()
    await expect(page.getByTestId('network-time')).toBeVisible()
  })

  const showPlots = (name: string) =>
    page.getByRole('group', { name: 'Plots' }).getByRole('button', { name }).click()
  const expectDrawn = async (...titles: string[]) => {
    for (const title of titles) {
      await expect.poll(() => colouredPixels(page, title), title).toBeGreaterThan(100)
    }
  }

  await test.step('a word shows its fields and its signal', async () => {
    await showView(page, 'Inspect')
    await expectDrawn('Eye diagram', 'I/Q trajectory', 'Level histogram', 'Matched filters')
    await showPlots('Batch')
    await page
      .getByRole('button', { name: /Header/ })
      .first()
      .click()
    await expect(panel(page, 'Word')).toContainText(ADDRESS)
    await page
      .getByRole('button', { name: /Word \d+: Message/ })
      .first()
      .click()
    await expect(panel(page, 'Word')).toContainText('Gr')
    await expectDrawn('Signal of the word')
  })

  await test.step('the detector changes while it runs', async () => {
    await page.getByLabel('Detector').selectOption('cordic')
    await expect(panel(page, 'Receiver')).toContainText(/Locked\s*CORDIC DPLL/)
    await showPlots('Loop')
    await expectDrawn('Loop phase', 'Phase error', 'Loop frequency', 'Phase plane')
    await showPlots('CORDIC')
    await page.getByLabel('Iterations').fill('5')
    await page.keyboard.press('Enter')
    await expect(panel(page, 'Registers').locator('tbody tr')).toHaveCount(6)
    await page.getByRole('button', { name: 'Next sample' }).click()
    await expect(panel(page, 'Click a sample')).toContainText('75.02 ms')
    await expect(page.getByRole('button', { name: 'Follow' })).toBeVisible()
  })
})
