import { expect, panel, test } from './fixtures'

test("one click corrects the receiver's crystal", async ({ launch }) => {
  const { page } = await launch()
  const air = panel(page, 'Simulated air')
  const heard = panel(page, 'Heard')
  await air.getByText('Impairments:').click()
  const crystal = air.getByLabel("Receiver's crystal")
  await crystal.fill('80')
  await crystal.press('Enter')
  await page.getByLabel('Pager ID').fill('234567')
  await page.getByRole('button', { name: 'Send', exact: true }).click()
  await expect(heard).toContainText(/69\d\d Hz \(\d\d\.\d ppm\) below channel A/)

  const correct = heard.getByRole('button', { name: 'Correct the crystal' })
  await correct.click()
  await expect(crystal).toHaveValue(/^[-−]?0(\.\d)?$/)
  await expect(correct).toBeHidden()
})

test('a call crosses a room when the simulated air carries audio', async ({ launch }) => {
  const { page } = await launch()
  const air = panel(page, 'Simulated air')
  await air.getByText('Impairments:').click()
  await expect(air.getByLabel('Room', { exact: true })).toBeHidden()
  await air.getByRole('button', { name: 'Audio' }).click()
  await air.getByLabel('Room', { exact: true }).check()
  await expect(air.getByLabel("Receiver's crystal")).toBeHidden()
  await page.getByLabel('Pager ID').fill('234567')
  await page.getByRole('button', { name: 'Send', exact: true }).click()
  await expect(panel(page, 'Heard')).toContainText('234567')
})
