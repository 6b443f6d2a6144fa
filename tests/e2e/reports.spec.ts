import type { Page } from '@playwright/test'
import { readFileSync } from 'node:fs'
import { lacks } from '../support/needs'
import { pdfText } from '../support/pdf'
import { encodeEurosignal, expect, panel, showView, test } from './fixtures'

async function exportReport(page: Page, format: 'HTML' | 'PDF') {
  await page.getByRole('button', { name: 'Report', exact: true }).click()
  const download = page.waitForEvent('download')
  await page.getByRole('button', { name: `Save as ${format}` }).click()
  const bytes = readFileSync(await (await download).path())
  const text = format === 'PDF' ? pdfText(bytes) : String(bytes)
  return { name: (await download).suggestedFilename(), text }
}

test('exports reports of a recording, the live run and a Tune check', async ({ launch, home }) => {
  test.skip(lacks('poppler-utils'), 'system packages are missing')
  const file = encodeEurosignal(home, '900771')
  const { page } = await launch({ file })

  await expect(page.getByText('4 pages')).toBeVisible()
  const recording = await exportReport(page, 'PDF')
  expect(recording.name).toBe('call-report.pdf')
  expect(recording.text).toMatch(/4 pages[^]*Tone timeline[^]*0\.82 +Eurosignal +900771/)

  await showView(page, 'Page')
  await page.getByLabel('Pager ID').fill('123456')
  await page.getByRole('button', { name: 'Send', exact: true }).click()
  await showView(page, 'Inspect')
  await page.getByText('Live', { exact: true }).click()
  await expect(page.getByRole('cell', { name: /123 ?456/ }).first()).toBeVisible()
  const live = await exportReport(page, 'HTML')
  expect(live.text).toMatch(/simulated air[^]*Waterfall[^]*Tone timeline[^]*<td>123456</)

  await showView(page, 'Tune')
  await expect(panel(page, 'All readings')).toContainText('Carrier error')
  expect((await exportReport(page, 'HTML')).text).toMatch(/Transmitter check[^]*Carrier error/)
})
