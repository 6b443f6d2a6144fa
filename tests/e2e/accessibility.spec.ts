import { expect, expectAccessible, showView, test } from './fixtures'

for (const { system, theme } of [
  { system: 'Eurosignal', theme: 'light' },
  { system: 'ERMES', theme: 'dark' },
]) {
  test(`every view is accessible, for ${system} in the ${theme} theme`, async ({ launch }) => {
    const { page } = await launch()
    if (theme === 'light') await page.getByRole('button', { name: 'Light theme' }).click()
    await page.getByRole('combobox', { name: 'System' }).selectOption({ label: system })
    const labels = await page.getByRole('navigation').getByRole('button').allInnerTexts()
    const views = labels.map((label) => label.trim()).filter(Boolean)
    expect(views).toEqual(
      expect.arrayContaining(['Page', 'Listen', 'Inspect', 'Tune', 'Lab', 'Logbook']),
    )
    for (const view of views) {
      await showView(page, view)
      await expect(page.getByRole('main').getByRole('region').first()).toBeVisible()
      await expectAccessible(page, view)
    }
    await page.getByRole('button', { name: 'Equipment' }).click()
    await expectAccessible(page, 'Equipment')
  })
}

test('the forms and plots of POCSAG and FLEX are accessible', async ({ launch }) => {
  const { page } = await launch()
  for (const system of ['pocsag', 'flex']) {
    await page.getByLabel('System', { exact: true }).selectOption(system)
    for (const view of ['Inspect', 'Find', 'Page']) {
      await showView(page, view)
      await expectAccessible(page, `${view} for ${system}`)
    }
  }
})
