// The window, with no GPU, while the station hears 16 busy channels at 2.4 MS/s.
import type { Page } from '@playwright/test'
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { openInChromium, openInElectron } from '../support/doors'
import { busyBand, WIDE } from '../support/ermes-band'

const INPUT_SECONDS = 100
const WATCHED_SECONDS = 8
const CLICKS = 20
const WINDOWS = [
  { name: 'Chromium, 1100 × 700', open: openInChromium },
  { name: 'Chromium, 1920 × 1080', open: openInChromium, size: { width: 1920, height: 1080 } },
  { name: 'Electron, 1360 × 860', open: openInElectron },
]
/** A plot of each of the inspector's moving tabs. */
const PLOTS_BY_TAB = { CORDIC: 'CORDIC steps', Loop: 'Loop phase', Symbols: 'Eye diagram' }

/** Counts the screen's frames in which a plot was drawn, which it is only for new samples. */
const COUNT_FRAMES = `new Promise((resolve) => {
  const counts = {}
  const drawn = new Set()
  const canvas = CanvasRenderingContext2D.prototype
  const { clearRect } = canvas
  canvas.clearRect = function (...area) {
    drawn.add(this.canvas.closest('section')?.ariaLabel)
    clearRect.apply(this, area)
  }
  const endMs = performance.now() + ${1000 * WATCHED_SECONDS}
  const onFrame = () => {
    for (const title of drawn) counts[title] = (counts[title] ?? 0) + 1
    drawn.clear()
    if (performance.now() < endMs) return requestAnimationFrame(onFrame)
    canvas.clearRect = clearRect
    resolve(counts)
  }
  onFrame()
})`

/** From a click, through the station, to the frame that shows its answer. */
const TIME_STOP = `new Promise((resolve) => {
  const lamp = document.querySelector('[data-testid=on-air]')
  const startMs = performance.now()
  const check = () =>
    lamp.textContent.includes('stopped') ? resolve(performance.now() - startMs) : requestAnimationFrame(check)
  document.querySelector('[aria-label=Stop]').click()
  check()
})`

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })

function writeBand(folder: string): string {
  const path = join(folder, `band_${WIDE.centerHz / 1e6}M_${WIDE.rateHz / 1000}k.cu8`)
  const band = busyBand(2, 12)
  const bytes = Uint8ClampedArray.from(band.samples, (value) => 127.5 + 128 * value)
  for (let done = 0; done < INPUT_SECONDS; done += band.seconds) appendFileSync(path, bytes)
  return path
}

async function inspectLive(page: Page, path: string): Promise<void> {
  await page.getByRole('combobox', { name: 'System' }).selectOption({ label: 'ERMES' })
  await button(page, 'Inspect').click()
  await button(page, 'Equipment').click()
  await page.getByLabel('Address, for a file').fill(`file:${path}`)
  await page.keyboard.press('Enter')
  await page.getByRole('dialog').getByText(`${WIDE.rateHz}`).waitFor()
  await button(page, 'Close').click()
  await page.waitForTimeout(4000)
}

async function countFrames(page: Page) {
  const figures = {}
  for (const [tab, plot] of Object.entries(PLOTS_BY_TAB)) {
    await button(page, tab).click()
    await page.waitForTimeout(1000)
    const counts = await page.evaluate(COUNT_FRAMES)
    const perSecond = (title: string) => Math.round(counts[title] / WATCHED_SECONDS)
    figures[`${tab}: plots, spectra a second`] = `${perSecond(plot)}, ${perSecond('Spectrum')}`
  }
  return figures
}

async function countListenFrames(page: Page) {
  await button(page, 'Listen').click()
  await page.waitForTimeout(1000)
  const counts = await page.evaluate(COUNT_FRAMES)
  const [spectra, rows] = [counts.Spectrum, counts.Waterfall].map((count) =>
    Math.round(count / WATCHED_SECONDS),
  )
  await button(page, 'Inspect').click()
  return { 'Listen: spectra, waterfalls a second': `${spectra}, ${rows}` }
}

async function timeStop(page: Page) {
  const answersMs: number[] = []
  for (let click = 0; click < CLICKS; click++) {
    answersMs.push(Math.round(await page.evaluate(TIME_STOP)))
    await button(page, 'Start').click()
    await page.waitForTimeout(700)
  }
  answersMs.sort((a, b) => a - b)
  return { 'Stop: median, worst ms': `${answersMs[CLICKS / 2]}, ${answersMs.at(-1)}` }
}

async function measure(page: Page, path: string) {
  await inspectLive(page, path)
  const figures = {
    ...(await countListenFrames(page)),
    ...(await countFrames(page)),
    ...(await timeStop(page)),
  }
  const isStillBusy = await page.getByText('Locked', { exact: true }).isVisible()
  if (!isStillBusy) throw new Error('The input ended before the measurement did')
  await button(page, 'Equipment').click()
  const equipment = await page.getByRole('dialog').innerText()
  return { ...figures, input: /\d+ overruns, \d+ underruns/.exec(equipment)[0] }
}

const folder = mkdtempSync(join(tmpdir(), 'funkruf-bench-'))
try {
  const path = writeBand(folder)
  for (const { name, open, size } of WINDOWS) {
    const { page, close } = await open({ home: mkdtempSync(join(folder, 'home-')) })
    if (size) await page.setViewportSize(size)
    const figures = await measure(page, path).finally(close)
    console.log(`Listen and Inspect on 16 busy ERMES channels at 2.4 MS/s: ${name}`)
    console.table(figures)
  }
} finally {
  rmSync(folder, { recursive: true })
}
