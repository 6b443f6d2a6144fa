import { appendToLog, lineOf } from '@main/features/logbook/log-file'
import { LogSearch } from '@main/features/logbook/log-search'
import { LogWriter, MOST_WAITING } from '@main/features/logbook/log-writer'
import type { LogFilter } from '@shared/features/logbook/filter'
import * as fs from 'node:fs'
import { join } from 'node:path'
import Papa from 'papaparse'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { FIRST_UTC_MS, logText, numberedEntry } from '../../../../support/logbook'
import { scratchFolder } from '../../../../support/scratch'

function openLog(contents: string | Buffer = '') {
  const home = scratchFolder()
  const path = join(home, 'logbook.jsonl')
  fs.writeFileSync(path, contents)
  const problems: string[] = []
  const log = new LogSearch(path, (text) => problems.push(text))
  const numbers = (filter: LogFilter = {}) =>
    log.search(filter, 0, 500).entries.map(({ recipient }) => Number(recipient))
  const others = () =>
    fs
      .readdirSync(home)
      .filter((name) => name !== 'logbook.jsonl')
      .map((name) => fs.readFileSync(join(home, name), 'utf8'))
  return { path, log, problems, numbers, others }
}

describe('searching', () => {
  it('filters and pages through 100 000 entries', () => {
    const { log, numbers } = openLog(logText(100_000))
    log.setPagers([{ name: 'Dr Öz', system: 'eurosignal', ids: ['054321'], alert: false }])
    expect(log.search({}, 99_998, 50)).toMatchObject({
      total: 100_000,
      entries: [{ recipient: '000001' }, { recipient: '000000' }],
    })
    expect(log.search({ system: 'ermes', direction: 'heard' }, 0, 1).matching).toBe(10_000)
    expect(log.search({ simulated: true }, 0, 1).matching).toBe(0)
    expect(numbers({ search: ' öZ dr' })).toEqual([54_321])
    expect(numbers({ search: 'GRÜ 77775.' })).toEqual([77_775])
    const [sinceUtcMs, beforeUtcMs] = [FIRST_UTC_MS + 5000, FIRST_UTC_MS + 15_000]
    expect(numbers({ channel: '9', sinceUtcMs, beforeUtcMs })).toEqual([10, 5])
  })

  it('follows new entries in the order of their times, and a new logbook', () => {
    const { path, log, numbers, others } = openLog(logText(2))
    expect(numbers()).toEqual([1, 0])
    appendToLog(path, [lineOf(numberedEntry(4)), lineOf(numberedEntry(3))])
    expect(numbers()).toEqual([4, 3, 1, 0])
    log.archive()
    expect(numbers()).toEqual([])
    expect(others()[0]).toContain(logText(2))
  })

  it('exports text as text', () => {
    const texts = ['=1+1', '+49', '-1', '@x', '\t=1', ' =A1\n=B1', 'a,"b"\nc']
    const entries = texts.map((text) => numberedEntry(1, { text, snrDb: -3.26 }))
    const { log } = openLog(entries.map(lineOf).join(''))
    const options = { header: true, skipEmptyLines: true }
    const { data } = Papa.parse<Record<string, string>>(log.export({}, 'csv'), options)
    expect(data.map((row) => row.Text)).toEqual([
      ...texts.slice(0, 4).map((text) => `'${text}`),
      "'\t'=1",
      "' =A1\n'=B1",
      texts.at(-1),
    ])
    expect(data[0]).toMatchObject({ 'Time (UTC)': '2024-05-04T12:00:01.000Z', 'SNR (dB)': '-3.3' })
    const lines = log.export({}, 'jsonl').trim().split('\n')
    expect(lines.map((line) => JSON.parse(line))).toMatchObject(entries)
  })
})

describe('a damaged logbook', () => {
  it('is kept whole, while its sound lines stay in use', () => {
    const newer = '{"formatVersion":2,"shape":"unknown"}\n'
    const contents = `\ufeff${logText(2)}\0\0\0\nnull\n{"utcMs":"x"}\r\n\n${newer}${lineOf(numberedEntry(7))}`
    const { path, numbers, problems, others } = openLog(contents)
    expect(numbers()).toEqual([7, 1, 0])
    expect(problems[0]).toMatch(/3 lines cannot be read.* kept as .*damaged-/)
    expect(problems[1]).toContain('A newer Funkruf wrote 1 line')
    expect(numbers()).toEqual([7, 1, 0])
    expect(others()).toEqual([contents])
    expect(fs.readFileSync(path, 'utf8')).toContain(newer)
  })

  it('loses only the torn line, wherever it was cut', () => {
    const whole = Buffer.from(logText(1) + lineOf(numberedEntry(5)))
    for (const missing of [2, 12, 100]) {
      const { path, numbers, problems } = openLog(whole.subarray(0, -missing))
      appendToLog(path, [lineOf(numberedEntry(6))])
      expect(numbers()).toEqual([6, 0])
      expect(problems).toHaveLength(1)
    }
  })

  it('waits for a line that is still being written, but not for ever', () => {
    const line = lineOf(numberedEntry(1))
    const { path, numbers, problems } = openLog(line.slice(0, 30))
    const now = vi.spyOn(Date, 'now').mockImplementation(() => fs.statSync(path).mtimeMs)
    onTestFinished(() => now.mockRestore())
    expect(numbers()).toEqual([])
    fs.appendFileSync(path, `${line.slice(30)}{"torn`)
    expect([numbers(), problems]).toEqual([[1], []])
    now.mockImplementation(() => fs.statSync(path).mtimeMs + 60_000)
    expect([numbers(), problems.length]).toEqual([[1], 1])
  })
})

describe.runIf(fs.existsSync('/dev/full'))('a full disk', () => {
  function fillDisk() {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] })
    onTestFinished(() => void vi.useRealTimers())
    const log = openLog()
    fs.rmSync(log.path)
    fs.symlinkSync('/dev/full', log.path)
    const notices: string[] = []
    return { ...log, notices, writer: new LogWriter(log.path, ({ text }) => notices.push(text)) }
  }

  it('is reported once, and costs no entry if room is made', () => {
    const { path, writer, notices, numbers } = fillDisk()
    for (const index of [0, 1, 2]) writer.add(numberedEntry(index))
    vi.advanceTimersByTime(10_000)
    expect(notices).toEqual([expect.stringContaining('no space left on device')])
    fs.rmSync(path)
    vi.advanceTimersByTime(10_000)
    writer.add(numberedEntry(3))
    expect(numbers()).toEqual([3, 2, 1, 0])
    expect(notices[1]).toContain('nothing is lost')
  })

  it('counts what never reached it', () => {
    const { writer, notices } = fillDisk()
    for (let index = 0; index < MOST_WAITING + 5; index++) writer.add(numberedEntry(index))
    writer.close()
    expect(notices[1]).toContain(`${MOST_WAITING + 5} entries did not reach the logbook`)
  })
})
