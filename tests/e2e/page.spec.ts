import { inMainProcess } from '../support/doors'
import { expect, expectAccessible, panel, showView, test } from './fixtures'

test(
  'the drawn pager is paged, but not through too much noise',
  { tag: '@both' },
  async ({ launch }) => {
    const { page } = await launch()
    const id = page.getByLabel('Pager ID')
    const send = page.getByRole('button', { name: 'Send', exact: true })
    await id.fill('12345')
    await expect(page.getByRole('alert')).toContainText('5')
    await page.getByLabel('Repeats').fill('2')
    await id.fill('23-45 67')
    await send.dblclick()
    await expect(page.getByRole('img', { name: 'Lamp 2 lit' })).toBeVisible()
    await expect(panel(page, 'Heard')).toContainText(/234 ?567/)
    // The double click has queued one call, and its two repeats are one row.
    await expect(panel(page, 'Queue')).toContainText('Nothing is waiting')
    await expect(panel(page, 'Heard').getByRole('button', { name: '×2' })).toBeVisible()
    await expect(panel(page, 'Heard').locator('tbody tr')).toHaveCount(1)
    await expectAccessible(page, 'Page, with a heard page')

    await page.getByRole('slider', { name: /Signal-to-noise/ }).press('Home')
    await expect(panel(page, 'Pager').getByRole('status')).toContainText(/no signal/i)
    await id.fill('345678')
    await send.click()
    await expect(panel(page, 'Queue')).toContainText(/345 ?678/)
    await expect(panel(page, 'Queue')).toContainText('Nothing is waiting')
    await showView(page, 'Inspect')
    await expect(page.getByRole('img', { name: 'Tone timeline plot' })).toBeVisible()
    await showView(page, 'Page')
    await expect(page.getByRole('img', { name: 'Lamp 3 dark' })).toBeVisible()
  },
)

test('the window is sandboxed, and stays on its page', { tag: '@electron' }, async ({ launch }) => {
  const { page, electron } = await launch()
  const preferences = await inMainProcess(electron!, ({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  )
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true })
  expect(await page.evaluate('[typeof require, typeof process]')).toEqual([
    'undefined',
    'undefined',
  ])
  const policy = page.locator('meta[http-equiv="Content-Security-Policy"]')
  await expect(policy).toHaveAttribute('content', /default-src 'none'/)
  expect(await page.evaluate('window.open("about:blank")')).toBeNull()
})
