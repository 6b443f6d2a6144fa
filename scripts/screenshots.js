// Remakes docs/images/VIEW.png, for every view or for those named. Needs Chromium and ffmpeg.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { openInChromium } from '../tests/support/doors.js'
import { buildIfStale, run } from './project.js'

/** @typedef {import('@playwright/test').Page} Page */

const SIZE = { width: 1360, height: 860 }
const LONGEST_WAIT_MS = 120_000
const SETTLING_MS = 700
const WATERFALL_FILL_MS = 20_000
/** A palette of 256 colours makes a picture a third as large. */
const TO_PALETTE = 'split[a][b];[a]palettegen[colours];[b][colours]paletteuse=dither=none'

/** @type {(page: Page, name: string) => Promise<void>} */
const press = (page, name) => page.getByRole('button', { name, exact: true }).click()
/** @type {(page: Page, title: string) => import('@playwright/test').Locator} */
const panel = (page, name) => page.getByRole('region', { name, exact: true })

/** @type {(page: Page, system: string, view: string) => Promise<void>} */
async function show(page, system, view) {
  await page.getByLabel('System', { exact: true }).selectOption(system)
  await page.getByRole('navigation').getByRole('button', { name: view, exact: true }).click()
}

/** @type {(page: Page, id: string) => Promise<void>} */
async function sendEurosignal(page, id) {
  await page.getByLabel('Pager ID').fill(id)
  await press(page, 'Send')
  await panel(page, 'Heard').getByText(id).first().waitFor()
}

/** Each starts from a new station. @type {Record<string, (page: Page) => Promise<void>>} */
const SCENES = {
  async page(page) {
    for (const id of ['930886', '777777', '123456']) await sendEurosignal(page, id)
  },
  async listen(page) {
    await show(page, 'pocsag', 'Listen')
    await press(page, 'Simulate a busy band')
    const rowWith = (/** @type {RegExp} */ name) =>
      panel(page, 'Messages').getByRole('row', { name }).first()
    await page.getByRole('spinbutton', { name: 'Frequency' }).click()
    await page.getByLabel('Frequency in MHz').fill('169.925')
    await page.keyboard.press('Enter')
    await page.waitForTimeout(WATERFALL_FILL_MS)
    await rowWith(/ERMES/).waitFor()
    await rowWith(/Welcome|Club evening|Decode this/).click()
  },
  async inspect(page) {
    await show(page, 'ermes', 'Inspect')
    await press(page, 'Recording')
    await press(page, 'ERMES demo')
    await page.getByText('Locked', { exact: true }).waitFor()
    await page.getByRole('progressbar').waitFor({ state: 'hidden' })
  },
  async tune(page) {
    await show(page, 'ermes', 'Tune')
    await panel(page, 'Procedure').getByRole('button', { name: 'Audio path' }).click()
    await panel(page, 'Simulated transmitter').getByLabel('Low cut').fill('15')
    await page.getByRole('group', { name: 'Droop' }).getByText('Too high').waitFor()
    await page.waitForTimeout(3 * SETTLING_MS)
  },
  async lab(page) {
    await show(page, 'ermes', 'Lab')
    await page.getByLabel('Bits a point').fill('100000')
    await page.keyboard.press('Tab')
    await press(page, 'Run')
    await page.getByTestId('run-status').getByText('Done').waitFor()
  },
  async dial(page) {
    await show(page, 'eurosignal', 'Dial')
    await panel(page, 'Telephone').getByLabel('Number').fill('123456')
    await press(page, 'Call')
    await page.getByRole('img', { name: 'Lamp 1 lit' }).waitFor()
  },
  async find(page) {
    await show(page, 'eurosignal', 'Find')
    await page.getByLabel('IDs to try').fill('555000-555019')
    await page.getByLabel('Practice').check()
    await press(page, 'Start the search')
    await page.getByRole('img', { name: 'Lamp 1 lit' }).waitFor()
  },
  async rom(page) {
    await show(page, 'eurosignal', 'ID ROM')
    await panel(page, 'Chip').getByLabel('ID 1').fill('930886')
  },
  async logbook(page) {
    await sendEurosignal(page, '123456')
    await show(page, 'eurosignal', 'Logbook')
    await page.getByRole('button', { name: 'Add 123456 to the address book' }).first().click()
    await page.getByRole('dialog').getByLabel('Name').fill('Pager on the bench')
    await press(page, 'Save')
    await page.getByLabel('Input', { exact: true }).selectOption('band')
    await page.waitForTimeout(WATERFALL_FILL_MS)
  },
}

/** @param {string} view */
async function photograph(view) {
  const home = mkdtempSync(join(tmpdir(), 'funkruf-screenshot-'))
  const { page, close } = await openInChromium({ home })
  try {
    page.setDefaultTimeout(LONGEST_WAIT_MS)
    await page.setViewportSize(SIZE)
    await SCENES[view](page)
    await page.mouse.move(0, 0)
    await page.waitForTimeout(SETTLING_MS)
    const taken = join(home, 'screen.png')
    await page.screenshot({ path: taken })
    run('ffmpeg', ['-v', 'error', '-y', '-i', taken, '-vf', TO_PALETTE, `docs/images/${view}.png`])
  } finally {
    await close()
    rmSync(home, { recursive: true })
  }
}

const named = process.argv.slice(2)
const unknown = named.find((view) => !Object.hasOwn(SCENES, view))
if (unknown) {
  console.error(`There is no view "${unknown}". There are: ${Object.keys(SCENES).join(', ')}`)
  process.exit(2)
}

buildIfStale()
for (const view of named.length > 0 ? named : Object.keys(SCENES)) {
  await photograph(view)
  console.log(`docs/images/${view}.png`)
}
