import { expect, panel, showView, test } from './fixtures'

test('follows a beep of the hidden pager, and resumes after a restart', async ({ launch }) => {
  const first = await launch()
  let { page } = first
  await showView(page, 'Find')
  const candidates = page.getByLabel('IDs to try')
  await candidates.fill('??????')
  await expect(page.getByText('1,000,000 IDs: 9.5 days')).toBeVisible()
  await candidates.fill('12345')
  await expect(page.getByRole('alert')).toContainText('neither a range')
  await candidates.fill('555000-555001')
  await page.getByLabel('Time to react').fill('60')
  await page.getByLabel('Practice').check()
  await page.getByRole('button', { name: 'Start the search' }).click()
  await expect(panel(page, 'Pager').getByRole('textbox')).toHaveCount(0)

  await expect(page.getByRole('img', { name: 'Lamp 1 lit' })).toBeVisible()
  await page.keyboard.press('Space')
  await expect(panel(page, 'Search')).toContainText('Replaying 555000')
  await first.close()

  page = (await launch()).page
  await showView(page, 'Find')
  const search = panel(page, 'Search')
  await expect(search).toContainText('Paused')
  await expect(search).toContainText('Replaying 555000')
  await search.getByRole('button', { name: 'Resume' }).click()
  await expect(page.getByRole('img', { name: 'Lamp 1 lit' })).toBeVisible()
  await search.getByRole('button', { name: 'It beeped' }).click()
  await expect(search).toContainText(/2 IDs are left|Confirming 555000/)
  await search.getByRole('button', { name: 'End the search' }).click()
  await expect(panel(page, 'Pager').getByLabel('ID 1')).toHaveValue('123456')
})
