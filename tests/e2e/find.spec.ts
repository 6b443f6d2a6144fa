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

test('offers to add what it found to the address book', async ({ launch }) => {
  const { page } = await launch()
  await showView(page, 'Find')
  await page.getByLabel('Who reports a beep').selectOption({ label: 'The drawn pager itself' })
  await page.getByLabel('IDs to try').fill('123456-123456')
  await page.getByLabel('Time to react').fill('3')
  await page.getByLabel('Quiet between rounds').fill('2')
  await page.getByRole('button', { name: 'Start the search' }).click()
  await page.getByRole('button', { name: 'Add it to the address book' }).click({ timeout: 120_000 })
  await page.getByRole('dialog').getByLabel('Name').fill('From the attic')
  await page.getByRole('button', { name: 'Save', exact: true }).click()
  await showView(page, 'Logbook')
  await expect(panel(page, 'Pagers')).toContainText(/From the attic.*Eurosignal A.*123456/)
})
