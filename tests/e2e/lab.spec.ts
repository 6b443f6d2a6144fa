import type { Locator, Page } from '@playwright/test'
import { readFileSync } from 'node:fs'
import { expect, panel, showView, test } from './fixtures'

async function enter(field: Locator, text: string) {
  await field.fill(text)
  await field.press('Tab')
}

async function download(page: Page, name: string) {
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name, exact: true }).click(),
  ])
  return readFileSync(await file.path())
}

test('an experiment is edited, run, saved, overlaid and exported, and another is cancelled', async ({
  launch,
}) => {
  const { page } = await launch()
  const press = (name: string) => page.getByRole('button', { name, exact: true }).click()
  const status = page.getByTestId('run-status')
  await showView(page, 'Lab')

  await enter(page.getByLabel('Values'), '4, loud')
  await expect(panel(page, 'Experiment')).toContainText('"loud" is neither a number')
  await expect(page.getByRole('button', { name: 'Run', exact: true })).toBeDisabled()
  await enter(page.getByLabel('Values'), '5, 9')
  await enter(page.getByLabel('Bits a point'), '10000')
  await press('Run')
  await expect(status).toContainText('Done', { timeout: 60_000 })
  await expect(panel(page, 'Findings')).toContainText(/matched\s*(about )?[78]\.\d dB/)

  await press('Save this run')
  await page.getByLabel('Name of the run').fill('<b>short</b>')
  await page.keyboard.press('Enter')
  expect(
    String(await download(page, 'Export the run as CSV'))
      .trim()
      .split('\n'),
  ).toHaveLength(9)
  expect(String(await download(page, 'Export the run as PNG'))).toContain('PNG')
  const json = await download(page, 'Export the run as JSON')
  await press('Report')
  expect(String(await download(page, 'Save as HTML'))).toMatch(/Lab report[^]*<td>cordic</)

  await enter(page.getByLabel('Bits a point'), '1000000000')
  await enter(page.getByLabel('Stop early at errors'), '')
  await press('Counts')
  await press('Run')
  await expect(status).toContainText('Running')
  await expect(panel(page, 'Counts').getByRole('row')).toHaveCount(9, { timeout: 60_000 })
  await press('Cancel')
  await expect(status).toContainText('Cancelled')
  await press('Curves')
  await press('Overlay <b>short</b>')
  await expect(panel(page, 'Bit errors in white noise')).toContainText('dpll (<b>short</b>)')
  expect(String(await download(page, 'Export the run as SVG'))).toContain('incomplete (cancelled)')

  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    press('Open a run from a file'),
  ])
  await chooser.setFiles({ name: 'run.json', mimeType: 'application/json', buffer: json })
  await expect(panel(page, 'Runs').getByRole('listitem')).toHaveCount(3)

  await press('Front end')
  await expect(page.getByTestId('link-budget')).toContainText('−111.8 dBm')
  await page.getByLabel('Input unit').selectOption('dBm')
  await enter(page.getByLabel('Input level (dBm)'), '-15')
  await expect(panel(page, "The paper's receiver")).toContainText('compressed')

  await press('Chip')
  await enter(panel(page, 'Fixed-point setting').getByLabel('CORDIC iterations'), '5')
  await expect(panel(page, 'Verilog')).toContainText('5 iterations')
  expect(String(await download(page, 'cordic_dpll.v'))).toContain('module cordic_dpll')

  await showView(page, 'Page')
  const air = panel(page, 'Simulated air')
  await air.getByText('Impairments:').click()
  await enter(air.getByLabel('Carrier offset'), '700')
  await expect(air).toContainText('Impairments: Carrier offset 700 Hz')
  await press('Clear impairments')
  await expect(air).toContainText('Impairments: none')
})
