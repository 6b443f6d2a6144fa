import AxeBuilder from '@axe-core/playwright'
import type { Page } from '@playwright/test'
import { expect, showView, test } from './fixtures'

async function check(page: Page, where: string) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze()
  const faults = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))
  expect.soft(faults, where).toEqual([])
  const overflow = await page.evaluate('document.body.scrollWidth - innerWidth')
  expect.soft(overflow, `${where} fits the smallest window`).toBeLessThanOrEqual(0)
}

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
      await check(page, view)
    }
    await page.getByRole('button', { name: 'Equipment' }).click()
    await check(page, 'Equipment')
  })
}
