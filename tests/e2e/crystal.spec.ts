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
