import { Hub } from '@main/station/hub'
import { addStationFeature } from '@main/station/station-feature'
import type { Notice } from '@shared/api/station'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { runCli } from '../support/cli'
import { scratchFolder } from '../support/scratch'
import { startStation } from '../support/station'

describe('a station on the simulated air', () => {
  it('sends a page as often as asked, hears it, and lights the pager', async () => {
    const { station, sent, heard } = await startStation({}, { hasWindow: true })
    station.page({ recipient: '23-45 67', repeats: 2 })
    await expect.poll(() => heard.filter(({ kind }) => kind === 'page')).toHaveLength(2)
    expect(sent.map(({ recipient }) => recipient)).toEqual(['234567', '234567'])
    expect(heard[0]).toMatchObject({ recipient: '234567', channel: 'A' })
    expect(Math.abs(heard[0].utcMs - sent[0].utcMs)).toBeLessThan(500)
    expect(station.queue.length).toBe(0)
    await expect.poll(() => station.report.pager?.data.alerts).toBeGreaterThan(0)
  })

  it.each([
    { system: 'eurosignal', page: { recipient: '234567' }, air: { room: true } },
    { system: 'pocsag', page: { recipient: '234567', text: 'Hello' }, air: { emphasis: 'de' } },
  ])('changes to audio, and carries $system through $air', async ({ system, page, air }) => {
    const { station, heard } = await startStation({ system }, { hasWindow: true })
    station.configure({ air: { signal: 'audio', snrDb: 30, ...air } })
    const kinds = () => [station.status.input.format?.kind, station.status.output.format?.kind]
    await expect.poll(kinds).toEqual(['audio', 'audio'])
    station.page(page)
    await expect.poll(() => heard[0]).toMatchObject(page)
    station.configure({ air: { signal: 'iq' } })
    await expect.poll(kinds).toEqual(['iq', 'iq'])
  })

  it('sends on several channels at once, moved to another band', async () => {
    const settings = { channel: 'B', extraChannels: ['D'], frequencyHz: 145_300_000 }
    const { station, heard } = await startStation(settings)
    station.page({ recipient: '111111', repeats: 1 })
    station.page({ recipient: '987654', repeats: 1 }, 'D')
    const pages = () => heard.map((page) => `${page.recipient} ${page.channel} ${page.frequencyHz}`)
    await expect.poll(() => pages().sort()).toEqual(['111111 B 145300000', '987654 D 145350000'])
  })

  it('keeps its queue while stopped, and leaves out what was cancelled', async () => {
    const { station, recipients } = await startStation()
    await station.stop()
    const cancelled = station.page({ recipient: '111222', repeats: 1 })
    station.page({ recipient: '333444', repeats: 1 })
    station.cancel([cancelled])
    await station.resume()
    await expect.poll(recipients).toEqual(['333444'])
  })

  it('says so when its engine is killed, and sends the queue with a new one', async () => {
    const { station, recipients, notices } = await startStation()
    station.page({ recipient: '505050', repeats: 1 })
    await station.engine.client.worker.terminate()
    await expect.poll(recipients).toEqual(['505050'])
    expect(notices).toEqual([expect.stringMatching(/engine was restarted.*pages are kept/)])
  })

  it('waits ever longer for an engine that keeps dying, gives up, and tries again if asked', async () => {
    const { station, notices, recipients } = await startStation()
    const diedMs: number[] = []
    const die = () => {
      diedMs.push(performance.now())
      void station.engine.client.worker.terminate()
    }
    const onNotice = ({ text }: Notice) => text.includes('was restarted') && die()
    station.on('notice', onNotice)
    die()
    await expect.poll(() => notices.at(-1)).toMatch(/failed 6 times in a row and was given up/)
    expect(diedMs[5] - diedMs[0]).toBeGreaterThan(7400)
    expect(station.status.input.phase).toBe('failed')

    station.off('notice', onNotice)
    station.page({ recipient: '505050', repeats: 1 })
    await station.resume()
    await expect.poll(recipients).toEqual(['505050'])
  })

  it('withdraws the notice of a failed input when another is chosen', async () => {
    const { station } = await startStation()
    const hub = new Hub()
    addStationFeature({ station, hub, onClose: (cleanUp) => onTestFinished(() => void cleanUp()) })
    station.configure({ input: `file:${join(scratchFolder(), 'absent.wav')}` })
    await expect.poll(() => hub.current('notices')).toMatchObject([{ severity: 'error' }])
    station.configure({ input: 'sim' })
    expect(hub.current('notices')).toEqual([])
  })

  it("hears another system's page in its input", async () => {
    const path = join(scratchFolder(), 'call.wav')
    await runCli(['encode', 'eurosignal', '930886', '--repeat', '1', '-o', path])
    const { heard } = await startStation({ system: 'ermes', input: `file:${path}`, output: 'off' })
    await expect.poll(() => heard).toMatchObject([{ system: 'eurosignal', recipient: '930886' }])
  })

  it.each([
    { channel: 'A', first: 100_000 },
    { channel: '9', first: 3_247_680 },
  ])('works with 10 000 pages on $channel, and refuses one more', async ({ channel, first }) => {
    const { station, heard, notices } = await startStation({ channel })
    await station.stop()
    for (let count = 0; count < 10_000; count++) station.page({ recipient: String(first + count) })
    expect(() => station.page({ recipient: String(first) })).toThrow('at most 10000 pages')
    await station.resume()
    await expect.poll(() => heard.length).toBeGreaterThan(0)
    station.cancel()
    expect([station.queue.length, notices]).toEqual([0, []])
  })

  it('changes nothing when a setting is wrong', async () => {
    const { station } = await startStation()
    const before = station.settings
    expect(() => station.configure({ channel: 'Z' })).toThrow('Z')
    expect(() => station.configure({ output: 'telegraph:1' })).toThrow('telegraph')
    expect(() => station.configure({ extraChannels: ['9'] })).toThrow('9')
    expect(() => station.page({ recipient: '12345' })).toThrow(/6|six/)
    expect(station.settings).toBe(before)
  })

  it("tells of a step of the system's clock, and goes on paging", async () => {
    const { station, notices, recipients } = await startStation()
    const trueNow = Date.now
    const stepped = vi.spyOn(Date, 'now').mockImplementation(() => trueNow() - 3_600_000)
    onTestFinished(() => stepped.mockRestore())
    await expect.poll(() => notices).toEqual(["The system's clock was set 3600 s back."])
    station.page({ recipient: '246802', repeats: 1 })
    await expect.poll(recipients).toEqual(['246802'])
  })
})
