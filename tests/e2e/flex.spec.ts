import { expect, panel, showView, test } from './fixtures'

test('the drawn FLEX pager shows a group call and takes the time', async ({ launch }) => {
  const { page } = await launch()
  await page.getByLabel('System', { exact: true }).selectOption('flex')
  await page.getByLabel('Mode', { exact: true }).selectOption('6400/4')
  await page.getByLabel('Message', { exact: true }).fill('Grüße')
  await expect(page.getByRole('alert')).toContainText('"ü"')
  await page.getByLabel('Message', { exact: true }).fill('Meet at <b>noon</b>')
  await page.getByLabel('Group call: further capcodes').fill('123456789')
  await page.getByRole('button', { name: 'Send', exact: true }).click()
  await expect(page.getByRole('group', { name: 'Message on the pager' })).toContainText(
    'Meet at <b>noon</b>',
  )
  await page.getByRole('button', { name: 'Reset' }).click()
  await expect(page.getByTestId('network-time')).toContainText(/\d\d:\d\d/)

  await showView(page, 'Inspect')
  await page.getByRole('button', { name: 'Frame', exact: true }).click()
  await expect(panel(page, 'Frame map')).toContainText('0 words lost')
})
