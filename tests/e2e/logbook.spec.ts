import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { lineOf } from '../../src-main/features/logbook/log-file'
import { logText, numberedEntry } from '../support/logbook'
import { expect, expectAccessible, panel, showView, test } from './fixtures'

test('imports pagers, pages one by name, and finds and exports that in a long logbook', async ({
  launch,
  home,
}) => {
  const withheld = numberedEntry(99_999, { system: 'pocsag', textWithheld: true })
  writeFileSync(join(home, 'logbook.jsonl'), logText(99_999) + lineOf(withheld))
  const table = join(home, 'pagers.csv')
  writeFileSync(table, 'My pagers\nNAME;ID;Channel\n<b>Jörg</b>;12345;A\n', 'latin1')
  const { page } = await launch()
  const [logbook, dialog] = [panel(page, 'Logbook'), page.getByRole('dialog')]

  await showView(page, 'Logbook')
  await expect(page.getByTestId('entry-count')).toHaveText(/^100.000 entries/)
  await expect(logbook.getByRole('row').nth(1)).toContainText(/POCSAG.*text not kept/)
  await logbook.getByRole('button', { name: 'Keep all texts from now on' }).click()
  await expect(page.getByLabel("Log other people's texts too")).toBeChecked()
  await logbook.locator('.scroller').evaluate((element) => element.scrollTo(0, 1e9))
  await expect(logbook.getByText('Grüße No. 0.')).toBeInViewport()
  await logbook.getByText('Grüße No. 0.').click()
  await expect(logbook.getByRole('status')).toContainText('Grüße No. 0.')
  await expectAccessible(page, 'A full logbook')

  const chooser = page.waitForEvent('filechooser')
  await page.getByRole('button', { name: 'Import pagers' }).click()
  await (await chooser).setFiles(table)
  await expect(dialog).toContainText('restored to 012345')
  await dialog.getByRole('button', { name: 'Done' }).click()
  await page.getByRole('button', { name: '<b>Jörg</b>' }).click()
  await dialog.getByLabel('Alert me').check()
  await dialog.getByRole('button', { name: 'Save' }).click()

  await showView(page, 'Page')
  await page.getByLabel('Address book').selectOption({ label: '<b>Jörg</b>' })
  await expect(page.getByLabel('Pager ID')).toHaveValue('012345')
  await page.getByRole('button', { name: 'Send', exact: true }).click()
  await expect(panel(page, 'Heard')).toContainText('<b>Jörg</b>')
  await expect(page.getByRole('alert')).toContainText('<b>Jörg</b> (012345) was paged')

  await showView(page, 'Logbook')
  await logbook.getByLabel('Search').fill('jörg')
  await logbook.getByLabel('Direction').selectOption('heard')
  await expect(page.getByTestId('entry-count')).toHaveText(/^\d of 100.0\d\d entries/)
  const download = page.waitForEvent('download')
  await page.getByRole('button', { name: 'Export as CSV' }).click()
  const [, ...rows] = readFileSync(await (await download).path(), 'utf8')
    .trim()
    .split('\r\n')
  expect(rows.length).toBeGreaterThan(0)
  for (const row of rows) expect(row).toMatch(/,heard,.*,012345,<b>Jörg<\/b>,/)
})
