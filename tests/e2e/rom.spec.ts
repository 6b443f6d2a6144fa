import { readFileSync } from 'node:fs'
import { expect, panel, showView, test } from './fixtures'

const TRIED_CHIP = ['A17-K14', 'A16-K2', 'A9-K2', 'A6-K4', 'A17-K13', 'A16-K11']

test('designs, exports, prints, reads and pages an ID ROM', async ({ launch }) => {
  const { page } = await launch()
  await showView(page, 'ID ROM')
  const chip = panel(page, 'Chip')
  const parts = panel(page, 'Parts').getByRole('listitem')
  const crossing = (link: string) => page.getByRole('checkbox', { name: `${link}:` })

  await chip.getByLabel('Pager', { exact: true }).selectOption('Telefunken ES-5')
  await panel(page, 'Fewest diodes').getByRole('button', { name: '777777' }).click()
  await expect(parts).toHaveText(TRIED_CHIP)
  await expect(panel(page, 'Notes')).toContainText('Not established')

  const download = page.waitForEvent('download')
  await page.getByRole('button', { name: 'Save SVG' }).click()
  expect((await download).suggestedFilename()).toBe('rom-fre3-777777.svg')
  expect(readFileSync(await (await download).path(), 'utf8')).toContain(TRIED_CHIP.join(', '))
  await page.emulateMedia({ media: 'print' })
  await expect(page.getByRole('img', { name: 'drawing and parts' })).toBeVisible()
  await expect(chip).toBeHidden()
  await page.emulateMedia({ media: 'screen' })

  await chip.getByLabel('ID 2').fill('123456')
  await expect(chip.getByRole('alert')).toContainText('cannot share a chip')

  await chip.getByLabel('Pager', { exact: true }).selectOption('Motorola E300')
  await crossing('A18-K2').click()
  await crossing('A9-K10').click()
  await crossing('A7-K11').focus()
  await page.keyboard.press('ArrowDown')
  await page.keyboard.press('Space')
  await expect(chip.getByRole('row').nth(1)).toContainText('102080')
  await chip.getByRole('button', { name: 'Page 102080' }).click()
  await showView(page, 'Page')
  await expect(page.getByRole('region', { name: /heard/i })).toContainText('102080')
})
