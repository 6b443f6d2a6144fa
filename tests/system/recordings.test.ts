import { Workbench } from '@main/features/recordings/inspect/workbench'
import { Recorder } from '@main/features/recordings/record/recorder'
import type { RecordedPage, RecorderState, RecordingState } from '@shared/api/recordings'
import { endOf } from '@shared/features/recordings/page-list'
import { tuningFor } from '@shared/features/recordings/tuning'
import type { ErmesInspection } from '@shared/systems/ermes/inspection'
import type { EurosignalInspection } from '@shared/systems/eurosignal/inspection'
import {
  copyFileSync,
  linkSync,
  readdirSync,
  readFileSync,
  truncateSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { useEnvironment } from '../support/devices'
import { lacksSamples, samplePath } from '../support/needs'
import { scratchFolder } from '../support/scratch'
import { startStation } from '../support/station'

function openWorkbench() {
  useEnvironment({ FUNKRUF_HOME: scratchFolder() })
  const seen = { state: null as RecordingState | null, pages: [] as RecordedPage[] }
  const workbench = new Workbench({
    onState: (state) => (seen.state = state),
    onPages: (pages) => (seen.pages = pages),
    notify: () => {},
  })
  onTestFinished(() => workbench.dispose())
  const isSettled = ({ problem, info, decodedShare }: RecordingState) =>
    Boolean(problem ?? (info && decodedShare === undefined))
  const settled = async () => {
    await expect.poll(() => isSettled(seen.state!)).toBe(true)
    return seen.state!
  }
  return { workbench, seen, settled, recipients: () => seen.pages.map((page) => page.recipient) }
}

describe('inspecting', () => {
  it('shows, annotates and crops a page, and overwrites nothing unasked', async () => {
    const { workbench, seen, settled, recipients } = openWorkbench()
    await workbench.openDemo('eurosignal')
    const { path: input, info } = await settled()
    expect(recipients()).toHaveLength(12)
    const { session } = workbench
    const page = seen.pages.at(-1)!
    const seconds = page.time + page.duration

    const view = (await session.view({ seconds, tuning: { system: 'eurosignal' } }))!
    const frame = (view.hindsight as EurosignalInspection).frames.findLast(({ id }) => id)!
    expect([frame.id, frame.time]).toEqual(['36A0E2', expect.closeTo(page.time, 1)])
    expect(view.history.at(-1)!.time).toBeCloseTo(seconds, 0)
    // The receiver lags behind its input, but the picture reaches the end of the page.
    expect((view.inspection as EurosignalInspection).time - seconds).toBeCloseTo(0.03, 1)
    // A message begins with the idle tone, at 1153 Hz.
    const idle = (await session.survey({
      span: [page.time + 0.1, page.time + 0.12],
      bandHz: [0, 1600],
    }))!
    const column = [...idle.levelsDb.subarray(0, idle.rowCount)]
    expect(
      Math.abs((1600 * column.indexOf(Math.max(...column))) / idle.rowCount - 1153),
    ).toBeLessThan(20)

    const { rateHz } = info!.format
    session.changeNotes(() => [{ startFrame: 15 * rateHz, frameCount: rateHz, label: 'mine' }])
    const folder = scratchFolder()
    const [output, link] = [join(folder, 'part.sigmf-meta'), join(folder, 'link.sigmf-data')]
    writeFileSync(output.replace('meta', 'data'), 'precious')
    linkSync(input.replace(/meta$/, 'data'), link)
    expect(await session.save([13, 17], output, false)).toBe('exists')
    await expect(session.save([13, 17], link, true)).rejects.toThrow('is the input')
    await expect(session.save([99, 100], output, true)).rejects.toThrow('no samples')
    expect(readFileSync(output.replace('meta', 'data'), 'utf8')).toBe('precious')
    expect(await session.save([13, 17], output, true)).toBe('saved')

    workbench.open(output)
    const part = (await settled()).info!
    expect(recipients()).toEqual(['36A0E2', '36A0E2'])
    expect(part).toMatchObject({ frameCount: 4 * rateHz, startUtcMs: info!.startUtcMs! + 13_000 })
    expect(part.annotations).toContainEqual(
      expect.objectContaining({ label: 'mine', startFrame: 2 * rateHz }),
    )
    expect(part.annotations).toHaveLength(3)
    await workbench.session.decode({ system: 'ermes' })
    expect(seen.state!.diagnoses[0]).toMatchObject({ problem: 'The recording carries Eurosignal.' })
    workbench.open(input)
    expect((await settled()).notes).toMatchObject([{ label: 'mine' }])
  })

  it('asks for a missing rate, and decodes a selection with another detector', async () => {
    const { workbench, seen, settled, recipients } = openWorkbench()
    await workbench.openDemo('ermes')
    const raw = join(scratchFolder(), 'bare.cf32')
    copyFileSync((await settled()).path.replace(/meta$/, 'data'), raw)
    const all = recipients()
    expect(all).toHaveLength(6)
    workbench.open(raw)
    expect(await settled()).toMatchObject({ missing: ['rateHz'] })
    workbench.reread({ rateHz: 50_000 })
    await settled()
    expect(recipients()).toEqual(all)

    const { session } = workbench
    const before = seen.pages
    await expect(session.decode({ detector: 'none' })).rejects.toThrow('no detector')
    await session.decode({ span: [7, 9], detector: 'cordic' })
    expect(seen.state!.outcome).toBe('7.00 to 9.00 s with cordic: 2 pages. Before: 2 pages.')
    expect(seen.pages.map((page) => before.includes(page))).toEqual([
      true,
      true,
      false,
      false,
      true,
      true,
    ])
    expect(seen.pages[3].time).toBeCloseTo(before[3].time, 2)

    const tuning = { system: 'ermes', detector: 'dpll' }
    const played = (await session.view({ seconds: 8.5, playedFrom: 8, tuning }))!
    const { detector, scope, shown } = played.inspection as ErmesInspection
    expect([detector, shown.locked, scope.startSeconds]).toEqual([
      'dpll',
      true,
      expect.closeTo(8.4, 0),
    ])
    expect(played.audio!.length / 24_000).toBeCloseTo(0.5, 1)
  })

  it.skipIf(lacksSamples())('shows an open eye for a page at the very start', async () => {
    const { workbench, seen, settled } = openWorkbench()
    workbench.open(samplePath('ermes-iq.sigmf-meta'))
    const { info } = await settled()
    const [page] = seen.pages
    const tuning = tuningFor(page, info!.format)
    const view = (await workbench.session.view({ seconds: endOf(page), tuning }))!
    const { levelsHz, thresholdsHz } = (view.inspection as ErmesInspection).scope
    const isClear = (levelHz: number) => thresholdsHz.every((at) => Math.abs(levelHz - at) > 500)
    expect(endOf(page)).toBeLessThan(0.2)
    expect(levelsHz.filter(isClear).length / levelsHz.length).toBeGreaterThan(0.85)
    expect(view.history.at(-1)!.time).toBeGreaterThan(7)
  })

  it('opens 10 GB at once, and cancels decoding and saving it', async () => {
    const { workbench, seen, settled } = openWorkbench()
    const folder = scratchFolder()
    const path = join(folder, 'g001_169.6M_1000k.cu8')
    writeFileSync(path, '')
    workbench.open(path)
    expect((await settled()).problem).toMatch(/empty|no samples/)

    truncateSync(path, 10e9)
    workbench.open(path)
    await expect.poll(() => seen.state!.decodedShare).toBeGreaterThan(0)
    const { session } = workbench
    await session.cancelDecoding()
    expect((await settled()).outcome).toContain('cancelled')
    expect(await session.survey({ span: [0, 5000], bandHz: [-5e5, 5e5] })).toMatchObject({
      rowCount: 160,
    })
    const saving = session.save([0, 5000], join(folder, 'copy.cs8'), false)
    await session.cancelSaving()
    expect(await saving).toBe('cancelled')
    expect(readdirSync(folder)).toHaveLength(1)
  })
})

describe('a station', () => {
  it('records what it sends and saves what it has received, with its pages in place', async () => {
    const { station, recipients, notices } = await startStation()
    let state: RecorderState
    const recorder = new Recorder(station, (latest) => (state = latest))
    onTestFinished(() => recorder.close())
    const take = { ending: 'sigmf-meta', folder: scratchFolder() } as const
    recorder.start({ ...take, direction: 'output' })
    await expect.poll(() => state.running!.seconds).toBeGreaterThan(0)
    station.page({ recipient: '246813', repeats: 1 })
    await expect.poll(recipients).toContain('246813')
    const saving = recorder.saveLastSeconds({ ...take, direction: 'input' })
    await station.stop()
    await Promise.all([saving, expect.poll(() => state.running).toBeUndefined()])
    expect(notices.join()).toContain('The signal was stopped')

    const { workbench, seen, settled } = openWorkbench()
    const metas = readdirSync(take.folder).filter((name) => name.endsWith('meta'))
    expect(metas).toEqual([
      expect.stringContaining('A-received'),
      expect.stringContaining('A-sent'),
    ])
    for (const name of metas) {
      workbench.open(join(take.folder, name))
      const { annotations, format } = (await settled()).info!
      expect(seen.pages).toMatchObject([{ recipient: '246813', channel: 'A' }])
      expect(annotations).toMatchObject([{ label: '246813' }])
      expect(annotations[0].startFrame / format.rateHz).toBeCloseTo(seen.pages[0].time, 1)
    }
  })
})
