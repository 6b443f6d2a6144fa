// The window in Chromium, with no GPU, while the station hears 16 busy channels at 2.4 MS/s.
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { openInChromium } from '../support/doors'
import { busyBand, WIDE } from '../support/ermes-band'

const INPUT_SECONDS = 60
const WATCHED_SECONDS = 10
const CLICKS = 10

/** The window asks for a topic's next value when it has drawn the last one. */
const COUNT_FRAMES = `{
  const counts = (window.counts = { spectrum: 0, inspection: 0, screen: 0 })
  const { send } = WebSocket.prototype
  WebSocket.prototype.send = function (bytes) {
    const topic = /spectrum|inspection/.exec(new TextDecoder().decode(bytes))
    if (topic) counts[topic[0]]++
    send.call(this, bytes)
  }
  const onFrame = () => (counts.screen++, requestAnimationFrame(onFrame))
  onFrame()
}`

/** From a click, through the station, to the frame that shows its answer. */
const TIME_STOP = `new Promise((resolve) => {
  const lamp = document.querySelector('[data-testid=on-air]')
  const startMs = performance.now()
  const check = () =>
    lamp.textContent.includes('stopped') ? resolve(performance.now() - startMs) : requestAnimationFrame(check)
  document.querySelector('[aria-label=Stop]').click()
  check()
})`

const home = mkdtempSync(join(tmpdir(), 'funkruf-bench-'))
const path = join(home, `band_${WIDE.centerHz / 1e6}M_${WIDE.rateHz / 1000}k.cu8`)
const band = busyBand(2, 12)
const bytes = Uint8ClampedArray.from(band.samples, (value) => 127.5 + 128 * value)
for (let done = 0; done < INPUT_SECONDS; done += band.seconds) appendFileSync(path, bytes)

const { page, close } = await openInChromium({ home })
const button = (name: string) => page.getByRole('button', { name, exact: true })
try {
  await page.addInitScript(COUNT_FRAMES)
  await page.reload()
  await page.getByRole('combobox', { name: 'System' }).selectOption({ label: 'ERMES' })
  await button('Inspect').click()
  await button('Equipment').click()
  await page.getByLabel('Address').fill(`file:${path}`)
  await page.keyboard.press('Enter')
  await page.getByRole('dialog').getByText(`${WIDE.rateHz}`).waitFor()
  await button('Close').click()
  await page.waitForTimeout(5000)

  const before = await page.evaluate('({ ...counts, ms: performance.now() })')
  await page.waitForTimeout(1000 * WATCHED_SECONDS)
  const after = await page.evaluate('({ ...counts, ms: performance.now() })')
  const perSecond = (key) =>
    Math.round((1000 * (after[key] - before[key])) / (after.ms - before.ms))

  const answersMs: number[] = []
  for (let click = 0; click < CLICKS; click++) {
    answersMs.push(Math.round(await page.evaluate(TIME_STOP)))
    await button('Start').click()
    await page.waitForTimeout(700)
  }
  answersMs.sort((a, b) => a - b)
  if (process.env.FUNKRUF_SCREENSHOT)
    await page.screenshot({ path: process.env.FUNKRUF_SCREENSHOT })
  await button('Equipment').click()
  console.log('The Inspect view on 16 busy ERMES channels at 2.4 MS/s')
  console.table({
    'screen, frames a second': perSecond('screen'),
    'spectra a second': perSecond('spectrum'),
    "decoder's plots a second": perSecond('inspection'),
    'answer to Stop, median ms': answersMs[CLICKS / 2],
    'answer to Stop, worst ms': answersMs.at(-1),
    input: /\d+ overruns, \d+ underruns/.exec(await page.getByRole('dialog').innerText())[0],
  })
} finally {
  await close()
  rmSync(home, { recursive: true })
}
