import { findSystem, SYSTEMS } from '@shared/systems'
import { spawnSync } from 'node:child_process'
import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { integersOf, kiwiWav, partsOf, sdriq } from '../support/capture-forms'
import { runCli, startCli } from '../support/cli'
import { sendPages } from '../support/page-trials'
import { pageSignal } from '../support/recordings'
import { scratchFolder } from '../support/scratch'
import { startStation } from '../support/station'

const AUDIO = { kind: 'audio', rateHz: 22_050 } as const
const IQ = { kind: 'iq', rateHz: 12_000, centerHz: 87_340_000 } as const
const RAW = ['decode', '-', '--format', 's16', '--rate', '22050', '--json']
const CALL = pageSignal('A', { recipient: '123456' }, IQ)

/** Audio that ends just after its one page, as it does behind a squelch. */
function squelched(name: string, text: string, format: { rateHz: number } = AUDIO): Buffer {
  const system = findSystem(name)
  const request = { recipient: system.addressing.example, text, repeats: 1 }
  const sent = sendPages({ system, format: { ...AUDIO, ...format } }, [[request]])
  return integersOf(sent.samples, 16)
}

const pagesOf = (cli) => cli.json().filter(({ kind }) => kind === 'page')

describe('decode from a pipe that stays open', () => {
  it.each(SYSTEMS)(
    'prints each $label page at a stall, once, and a summary at Ctrl+C',
    async ({ name }) => {
      const cli = startCli(RAW)
      const beforeMs = Date.now()
      for (const count of [1, 2]) {
        cli.child.stdin.write(squelched(name, `Page ${count}`))
        await expect.poll(() => pagesOf(cli).length).toBe(count)
      }
      cli.child.kill('SIGINT')
      expect(await cli.exited).toBe(0)
      expect(pagesOf(cli)).toMatchObject([{ system: name }, { system: name }])
      expect(cli.stderr).toMatch(/^2 pages in/m)
      // All of it came at once, so its start seems to lie up to its length in the past.
      expect(pagesOf(cli)[0].utcMs).toBeGreaterThan(beforeMs - 15_000)
      expect(pagesOf(cli)[0].utcMs).toBeLessThan(Date.now())
    },
  )

  it('loses nothing to a stall inside a page', async () => {
    const text = 'This text is cut in two by a stall. '.repeat(3).trim()
    const bytes = Buffer.concat([squelched('pocsag', 'First'), squelched('pocsag', text)])
    const cli = startCli(RAW)
    const cutAt = bytes.length - 2 * AUDIO.rateHz - 1
    cli.child.stdin.write(bytes.subarray(0, cutAt))
    await expect.poll(() => cli.json().length).toBe(1)
    await new Promise((done) => setTimeout(done, 1500))
    cli.child.stdin.end(bytes.subarray(cutAt))
    await cli.exited
    expect(cli.json().map((page) => page.text)).toEqual(['First', text])
  })

  it('names a fault once while it lasts, and again when it has come back', async () => {
    const cli = startCli(['decode', '-', '--format', 'f32', '--rate', '8000'])
    const good = pageSignal('A', { recipient: '123456' }, { kind: 'audio', rateHz: 8000 }, 25)
    const bad = good.map((sample, at) => (at % 4000 === 0 ? NaN : sample))
    const told = () => cli.stderr.match(/NaN|not numbers|no number/g)?.length
    cli.child.stdin.write(Buffer.from(bad.buffer))
    await expect.poll(told).toBe(1)
    for (const samples of [good, good, bad]) cli.child.stdin.write(Buffer.from(samples.buffer))
    await expect.poll(told).toBe(2)
    cli.child.kill('SIGTERM')
    expect(await cli.exited).toBe(0)
    expect(told()).toBe(2)
  })

  it("reads every chunk of a KiwiSDR's stream", async () => {
    const cli = startCli(['decode', '-', '--json'])
    cli.child.stdin.write(kiwiWav(CALL, IQ.rateHz))
    await expect.poll(() => pagesOf(cli)).toMatchObject([{ recipient: '123456' }])
  })
})

it('decodes several files, with the name and the time of day of each page', async () => {
  const [first, missing, second] = ['a.sdriq', 'b.wav', 'c.sdriq'].map((name) =>
    join(scratchFolder(), name),
  )
  writeFileSync(first, sdriq(CALL, { ...IQ, start: Date.UTC(2030, 0, 1, 12), bits: 16 }))
  writeFileSync(second, sdriq(CALL, { ...IQ, start: Date.UTC(2030, 0, 1, 13), bits: 24 }))
  const { status, stdout, stderr } = await runCli(
    ['decode', first, missing, second, '--timestamp'],
    { env: { TZ: 'Europe/Berlin' } },
  )
  expect(stdout.trim().split('\n')).toEqual([
    expect.stringMatching(/a\.sdriq: 2030-01-01 13:00:00: .* 123456/),
    expect.stringMatching(/c\.sdriq: 2030-01-01 14:00:00: .* 123456/),
  ])
  expect([status, stderr]).toEqual([1, expect.stringMatching(/b\.wav: there is no such file/)])
  const { json } = await runCli(['decode', first, second, '--json'])
  expect(json()[1]).toMatchObject({
    file: second,
    utc: expect.stringMatching(/^2030-01-01T13:00:00\.8\d\dZ$/),
  })
})

describe('the station', () => {
  it('hears standard input, also after a stall', async () => {
    const cli = startCli([
      'station',
      '--system',
      'pocsag',
      '--input',
      '-',
      '--rate',
      '22050',
      '--json',
    ])
    await expect.poll(() => cli.stderr).toContain('input stdin')
    for (const text of ['One', 'Two']) {
      cli.child.stdin.write(squelched('pocsag', text))
      await expect.poll(() => pagesOf(cli).at(-1)?.text).toBe(text)
    }
    cli.child.kill('SIGTERM')
    await cli.exited
    expect(pagesOf(cli)).toHaveLength(2)
  })

  it('hears audio by UDP, on loopback only', async () => {
    const sender = createSocket('udp4')
    onTestFinished(() => void sender.close())
    const probe = createSocket('udp4').bind(0, '127.0.0.1')
    await once(probe, 'listening')
    const { port } = probe.address()
    await new Promise<void>((done) => probe.close(done))
    const settings = { system: 'pocsag', output: 'off' }
    const { heard } = await startStation({ ...settings, input: `udp://127.0.0.1:${port}` })
    for (const part of partsOf(squelched('pocsag', 'By UDP', { rateHz: 48_000 }), 1024)) {
      await new Promise((done) => sender.send(part, port, '127.0.0.1', () => setTimeout(done)))
    }
    await expect.poll(() => heard).toMatchObject([{ text: 'By UDP' }])
    await expect(startStation({ ...settings, input: 'udp://0.0.0.0:1' })).rejects.toThrow(
      'only from this computer',
    )
  })
})

describe.runIf(process.platform === 'linux')('limits', () => {
  it.each([
    ['pagers import /dev/zero', 'larger than 8 MB'],
    ['ber --experiment /dev/zero', 'larger than 10 MB'],
  ])('%s ends', async (line, cause) => {
    expect(await runCli(line.split(' '))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(cause),
    })
  })

  it('lists the first bad rows of an import, and counts the rest', async () => {
    const path = join(scratchFolder(), 'bad.csv')
    writeFileSync(path, `Name,System,ID\n${'A,eurosignal,x\n'.repeat(500)}`)
    const { stdout, stderr } = await runCli(['pagers', 'import', path])
    expect(stderr.trim().split('\n')).toHaveLength(21)
    expect(stderr).toContain('480 more')
    expect(stdout).toContain('500 left out')
  })

  it('names a limit on the address space, and a way round it that works', () => {
    const path = join(scratchFolder(), 'a.sdriq')
    writeFileSync(path, sdriq(CALL, { ...IQ, start: 0, bits: 16 }))
    const script = 'ulimit -v 8000000; exec "$0" out/main/cli.cjs decode "$1"'
    const decode = (env = {}) =>
      spawnSync('sh', ['-c', script, process.execPath, path], {
        encoding: 'utf8',
        env: { ...process.env, ...env },
      })
    const { stdout, stderr } = decode()
    // Newer versions of Node fall back by themselves.
    if (stdout.includes('123456')) return
    const [, NODE_OPTIONS] = /ulimit -v.*NODE_OPTIONS=(\S+)/.exec(stderr)
    expect(decode({ NODE_OPTIONS }).stdout).toContain('123456')
  })
})
