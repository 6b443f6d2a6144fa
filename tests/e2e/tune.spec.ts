import { expect, panel, showView, test } from './fixtures'

test('a misadjusted transmitter is measured, and a set-up is kept as a profile', async ({
  launch,
}) => {
  const { page } = await launch()
  await showView(page, 'Tune')
  await panel(page, 'Procedure').getByRole('button', { name: 'Carrier' }).click()
  const meter = page.getByRole('group', { name: 'Carrier error' })
  await expect(meter).toContainText(/good/i)
  const simulator = panel(page, 'Simulated transmitter')
  await simulator.getByRole('slider').first().fill('800')
  await expect(meter).toContainText(/\+(79[5-9]|80[0-5])/)
  await simulator.getByRole('button', { name: 'Reset' }).click()
  await expect(meter).toContainText(/good/i)

  await page.getByLabel('Profile name').fill('Bench <b>')
  await panel(page, 'Profiles').getByRole('button', { name: 'Save' }).click()
  await page.getByRole('combobox', { name: 'Channel' }).selectOption('D')
  await expect(page.getByTestId('frequency')).toContainText('87.4150')
  await page.getByRole('button', { name: 'Load Bench <b>' }).click()
  await expect(page.getByTestId('frequency')).toContainText('87.3400')
})
