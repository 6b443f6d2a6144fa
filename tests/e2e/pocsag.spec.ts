import { expect, panel, showView, test } from './fixtures'

test('the drawn POCSAG pager shows its page and takes the time', async ({ launch }) => {
  const { page } = await launch()
  await page.getByLabel('System', { exact: true }).selectOption('pocsag')
  await page.getByLabel('Its alphabet').selectOption('German')
  await page.getByLabel('Message', { exact: true }).fill('Grüße aus Köln')
  await expect(page.getByRole('alert')).toContainText('no code for "ü", "ß", "ö"')
  await page.getByLabel('Alphabet', { exact: true }).selectOption('German')
  await page.getByRole('button', { name: 'Send', exact: true }).click()
  await expect(page.getByRole('group', { name: 'Message on the pager' })).toContainText(
    'Grüße aus Köln',
  )

  await page.getByRole('button', { name: 'Reset' }).click()
  await page.getByRole('button', { name: 'Time and rubrics…' }).click()
  await page.getByRole('button', { name: 'Skyper time' }).click()
  await page.getByRole('button', { name: 'Done' }).click()
  await expect(page.getByTestId('network-time')).toContainText(/\d\d:\d\d/)

  await showView(page, 'Inspect')
  await page.getByRole('button', { name: 'Batch', exact: true }).click()
  await expect(panel(page, 'Batch map')).toContainText('RIC 2504')
})
