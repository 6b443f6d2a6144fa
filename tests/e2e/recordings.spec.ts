import type { Page } from '@playwright/test'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { inMainProcess } from '../support/doors'
import { encodeEurosignal, expect, panel, showView, test } from './fixtures'

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })
const lines = (page: Page) => panel(page, 'Pages').locator('tbody tr')

/** Only a File that came from the disk has a path in Electron, so it is taken from an input. */
async function drop(page: Page, path: string) {
  const input = await page.evaluateHandle(() =>
    document.body.appendChild(Object.assign(document.createElement('input'), { type: 'file' })),
  )
  await input.setInputFiles(path)
  await input.evaluate((element) => {
    const dataTransfer = new DataTransfer()
    dataTransfer.items.add(element.files![0])
    element.remove()
    window.dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }))
  })
}

test('opens a recording as an argument, by drop and by menu @both', async ({ launch, home }) => {
  const file = encodeEurosignal(home, '930886', '747793')
  const { page, electron } = await launch({ file })
  const position = page.getByTestId('position')

  await expect(button(page, '8 pages')).toBeVisible()
  await expect(lines(page).first()).toContainText('930886')
  await expect(page.getByTestId('contents')).toContainText('Eurosignal')
  for (let step = 0; step < 2; step++) await button(page, 'Next page').click()
  await expect(position).toHaveText('3.28 s')
  await expect(panel(page, 'Tone timeline')).toContainText('Frame locked')
  await button(page, 'Cursor A').click()
  await button(page, 'Next page').click()
  await button(page, 'Cursor B').click()
  await expect(page.getByTestId('cursor-difference')).toContainText('0.82')
  await button(page, 'Decode selection').click()
  await expect(panel(page, 'Pages')).toContainText('3.28 to 4.10 s: 1 page. Before: 1 page.')
  await page.keyboard.press('Space')
  await expect.poll(async () => parseFloat(await position.innerText())).toBeGreaterThan(4.2)

  // A reload keeps the view and the playhead.
  await showView(page, 'Logbook')
  await expect(panel(page, 'Logbook')).toBeVisible()
  await page.reload()
  await expect(page.getByTestId('entry-count')).toContainText('entries')
  await showView(page, 'Inspect')
  await expect.poll(async () => parseFloat(await position.innerText())).toBeGreaterThan(4.2)
  await page.getByLabel('Search the pages').fill('nobody')
  await expect(lines(page)).toHaveCount(0)

  // The same samples without their header.
  const raw = join(home, 'bare.s16')
  writeFileSync(raw, readFileSync(file).subarray(44))
  await showView(page, 'Page')
  await drop(page, raw)
  await expect(page.getByRole('alert')).toContainText('does not say its sample rate')
  await page.getByLabel('Sample rate').fill('48000')
  await button(page, 'Read it so').click()
  await expect(button(page, '8 pages')).toBeVisible()
  await button(page, 'Close the recording').click()
  await expect(button(page, 'Eurosignal demo')).toBeVisible()

  if (electron) {
    await inMainProcess(
      electron,
      ({ dialog, Menu }, path) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] })
        Menu.getApplicationMenu()!.getMenuItemById('open')!.click()
      },
      file,
    )
  } else {
    const chooser = page.waitForEvent('filechooser')
    await button(page, 'Open…').click()
    await (await chooser).setFiles(file)
  }
  await expect(button(page, '8 pages')).toBeVisible()
})

test('records a page, reopens it, annotates it and exports it', async ({ launch, home }) => {
  const { page } = await launch()
  const folder = join(home, 'recordings')
  const dialog = page.getByRole('dialog')

  await showView(page, 'Inspect')
  await button(page, 'Record').click()
  await expect(page.getByRole('button', { name: /^End recording (?!0:00)/ })).toBeVisible()
  await showView(page, 'Page')
  await button(page, 'Send').click()
  await expect(panel(page, 'Heard')).toContainText('123456')
  await page.getByRole('button', { name: /^REC/ }).click()
  await page.getByRole('button', { name: 'End recording' }).click()
  await page.getByRole('button', { name: 'Inspect eurosignal-A-received' }).click()
  await expect(lines(page).first()).toContainText('123456')
  await expect(page.getByRole('progressbar')).toBeHidden()

  const download = page.waitForEvent('download')
  await button(page, 'Export the pages as CSV').click()
  expect(readFileSync(await (await download).path(), 'utf8')).toContain(
    ',page,eurosignal,A,123456,',
  )

  await button(page, 'Note').click()
  await dialog.getByLabel('Label').fill('<i>first try</i>')
  await button(page, 'Add').click()
  await page.getByRole('button', { name: /^\d notes?$/ }).click()
  await expect(panel(page, 'Pages')).toContainText('<i>first try</i>')

  const original = readdirSync(folder).find((name) => name.endsWith('meta'))!
  const saved = join(folder, 'kept.sigmf-meta')
  writeFileSync(saved, 'older')
  await button(page, 'Save…').click()
  await dialog.getByLabel('File').fill(original)
  await button(page, 'Save').click()
  await expect(dialog).toContainText('is the input')
  await dialog.getByLabel('File').fill('kept.sigmf-meta')
  await button(page, 'Save').click()
  await expect(dialog).toContainText('exists already')
  expect(readFileSync(saved, 'utf8')).toBe('older')
  await button(page, 'Replace it').click()
  await expect(dialog).toBeHidden()
  const { annotations } = JSON.parse(readFileSync(saved, 'utf8'))
  expect(annotations.map((each) => each['core:label'])).toEqual(
    expect.arrayContaining(['123456', '<i>first try</i>']),
  )

  await button(page, 'Save…').click()
  await dialog.getByLabel('Format').selectOption('.wav')
  await dialog.getByLabel('File').fill('take 1.5')
  await button(page, 'Save').click()
  await expect(dialog).toBeHidden()
  expect(readdirSync(folder)).toContain('take 1.5.wav')
})
