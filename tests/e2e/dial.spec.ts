import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { statSync } from 'node:fs'
import { expect, panel, showView, test } from './fixtures'

/** Notes the length of every announcement that the window plays. */
function recordPlaying() {
  const { start } = AudioBufferSourceNode.prototype
  window.played = []
  AudioBufferSourceNode.prototype.start = function () {
    window.played.push(this.buffer.length)
    start.call(this)
  }
}

async function answerToOptions(port: number): Promise<string> {
  const socket = createSocket('udp4').bind(0, '127.0.0.1')
  const request = [
    'OPTIONS sip:pager@127.0.0.1 SIP/2.0',
    'Via: SIP/2.0/UDP 127.0.0.1;branch=z9hG4bK1',
    'From: <sip:test@127.0.0.1>;tag=1',
    'To: <sip:pager@127.0.0.1>',
    'Call-ID: 1',
    'CSeq: 1 OPTIONS',
  ]
  socket.send(`${request.join('\r\n')}\r\n\r\n`, port, '127.0.0.1')
  const [answer] = await once(socket, 'message')
  socket.close()
  return String(answer)
}

test('dials the drawn pager on a second channel, and serves SIP and a scan', async ({ launch }) => {
  const { page } = await launch()
  await page.evaluate(recordPlaying)
  await showView(page, 'Dial')
  const [phone, station] = [panel(page, 'Telephone'), panel(page, 'Station')]
  const press = (name: string) => page.getByRole('button', { name, exact: true }).click()

  await station.getByLabel('Announcements').selectOption('German')
  await station.getByLabel('New Eurosignal subscribers').fill('23 45 67')
  await press('Add')
  await expect(station.getByRole('list', { name: 'Subscribers' })).toHaveText('234567')
  await press('Channels')
  await station.getByLabel('Send channel B').check()
  await station.getByLabel('The drawn pager listens on').selectOption('B')

  await phone.getByLabel('Number').fill('123456')
  await press('Call')
  await expect(phone).toContainText('Diese Rufnummer ist nicht vergeben')
  const recording = statSync('resources/announcements/de/no-such-number.alaw')
  await expect.poll(() => page.evaluate(() => window.played[0])).toBe(recording.size)
  await press('Hang up')

  await phone.getByLabel('Number').fill('050923456')
  await press('7')
  await press('Call')
  await expect(page.getByRole('img', { name: 'Lamp 2 lit' })).toBeVisible()
  await expect(panel(page, 'Calls').getByRole('row')).toContainText([
    'Result',
    'Paged 234567 on B',
    'No such number',
  ])

  await press('Traffic')
  await station.getByLabel('To', { exact: true }).fill('123450')
  await press('Start the scan')
  await press('SIP')
  await station.getByLabel('Address to listen on').fill('127.0.0.1:0')
  await station.getByLabel('Allowed callers').fill('everyone')
  await press('Switch SIP on')
  await expect(station.getByRole('alert')).toContainText('cannot be an allowed caller')
  await station.getByLabel('Allowed callers').fill('127.0.0.1')
  await press('Switch SIP on')
  const listening = await station.getByText('Taking calls on').innerText()
  expect(await answerToOptions(Number(listening.split(':')[1]))).toMatch(/^SIP\/2.0 200/)
  await press('Switch SIP off')
  await expect(station).toContainText('SIP is off')
  await press('Traffic')
  await expect(station).toContainText('1 of 1 sent on channel A')
})
