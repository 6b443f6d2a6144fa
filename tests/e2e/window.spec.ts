import type { Locator } from '@playwright/test'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, panel, showView, test } from './fixtures'

const widthOf = async (element: Locator) => Math.round((await element.boundingBox())!.width)

test('changes that follow faster than the station answers are all kept', async ({ launch }) => {
  const { page } = await launch()
  await page.getByLabel('System', { exact: true }).selectOption('ermes')
  await showView(page, 'Dial')
  await page.getByRole('button', { name: 'Channels', exact: true }).click()
  await expect(page.getByLabel('Send channel 16')).toBeVisible()
  await page.evaluate(async () => {
    for (const channel of [2, 3, 4, 2]) {
      document.querySelector<HTMLElement>(`[aria-label="Send channel ${channel}"]`)!.click()
      // Vue renders in a microtask, and no answer can come in between.
      await Promise.resolve()
    }
  })
  await expect(page.getByRole('list', { name: 'Switched on' })).toHaveText('Channels 1 3 4')

  await showView(page, 'Tune')
  const sliders = panel(page, 'Simulated transmitter').getByRole('slider')
  await expect(sliders.first()).toBeVisible()
  await sliders.evaluateAll((all: HTMLInputElement[]) => {
    for (const [index, value] of ['300', '80'].entries()) {
      all[index].value = value
      all[index].dispatchEvent(new Event('input'))
    }
  })
  await expect(page.getByRole('group', { name: 'Carrier error' })).toContainText(/Too high/)

  // What the window shows after a reload is the station's own word.
  await page.reload()
  await expect(sliders.first()).toHaveValue('300')
  await expect(sliders.nth(1)).toHaveValue('80')
  await expect(page.getByTestId('frequency')).toContainText('+2 ch.')
})

test('panels are resized and maximised, and notices go with their cause', async ({
  launch,
  home,
}) => {
  const { page } = await launch()
  const [pager, main] = [panel(page, 'Pager'), page.getByRole('main')]

  await test.step('the layout is remembered, and the pager grows with its panel', async () => {
    const drawnPx = await widthOf(page.getByTestId('pager'))
    const splitter = page.getByRole('separator', { name: 'Size of the air pane' })
    const { x, y } = (await splitter.boundingBox())!
    await page.mouse.move(x + 3, y + 50)
    await page.mouse.down()
    await page.mouse.move(x - 100, y + 50, { steps: 3 })
    await page.mouse.up()
    await expect.poll(() => widthOf(page.getByTestId('pager'))).toBeGreaterThan(drawnPx)
    const draggedPx = await widthOf(pager)
    await pager.getByRole('button', { name: 'Maximise' }).click()
    await expect.poll(() => widthOf(pager)).toBeGreaterThan(1000)
    await pager.getByRole('button', { name: 'Restore' }).click()
    await page.reload()
    await expect.poll(() => widthOf(pager)).toBe(draggedPx)
  })

  await test.step('a failed input is called so, below the view, until another works', async () => {
    const notices = page.getByRole('complementary', { name: 'Notices' })
    const input = page.getByLabel('Input', { exact: true })
    await expect(input).toContainText('GQRX or SDR++ by UDP')
    await page.getByRole('button', { name: 'Equipment' }).click()
    await page.getByLabel('Address, for a file').fill(`file:${join(home, 'missing.wav')}`)
    await page.keyboard.press('Enter')
    await expect(page.getByTestId('input-state')).toHaveText('failed')
    await page.getByRole('button', { name: 'Close', exact: true }).click()
    await expect(notices).toContainText('missing.wav')
    await expect(panel(page, 'Heard')).toContainText('The input has failed')
    const view = (await main.boundingBox())!
    expect((await notices.boundingBox())!.y).toBeGreaterThanOrEqual(view.y + view.height)
    await input.selectOption('sim')
    await expect(notices.getByRole('alert')).toHaveCount(0)
  })

  await test.step('half a SigMF recording asks for the other half', async () => {
    const meta = join(home, 'lone.sigmf-meta')
    writeFileSync(meta, '{}')
    await showView(page, 'Inspect')
    const chooser = page.waitForEvent('filechooser')
    await page.getByRole('button', { name: 'Open…' }).click()
    await (await chooser).setFiles(meta)
    await expect(page.getByRole('alert')).toContainText('lone.sigmf-data')
    await expect(page.getByRole('alert')).not.toContainText('/')
  })
})
