import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, statSync } from 'node:fs'
import { open } from 'node:fs/promises'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { runCli, startCli } from '../support/cli'
import { lacks } from '../support/needs'
import { decodeAll, run } from '../support/recordings'
import { scratchFolder } from '../support/scratch'

async function encode(line: string, name: string): Promise<string> {
  const path = join(scratchFolder(), name)
  expect(await runCli(['encode', ...line.split(' '), '-o', path])).toMatchObject({ status: 0 })
  return path
}

describe('funkruf encode', () => {
  it('sends each Eurosignal ID four times, after an idle message', async () => {
    const { pages } = await decodeAll(await encode('eurosignal 123456 005211 --rate 8k', 'a.wav'))
    const ids = ['123456', '005211'].flatMap((id) => Array(4).fill(id))
    expect(pages).toMatchObject(
      ids.map((id, n) => ({ id, time: expect.closeTo(0.82 * (n + 1), 2) })),
    )
  })

  it('centres ERMES I/Q on its channel, and annotates the page', async () => {
    const path = await encode('ermes 3247685 --alpha Grüße --iq -k 9', 'a.sigmf-meta')
    expect(await decodeAll(path)).toMatchObject({
      format: { kind: 'iq', centerHz: 169.625e6 },
      pages: [{ address: 3247685, type: 'alpha', text: 'Grüße', channel: '9' }],
      annotations: [{ label: '3247685', comment: 'Grüße' }],
    })
  })

  it.each([
    ['eurosignal 12345 -o a.wav', /digits/],
    ['eurosignal 123456 -o a.mp3', /end it in .wav/],
    ['ermes 1 -k A -o a.wav', /belongs to Eurosignal/],
    ['ermes 1 --numeric x -o a.wav', /x/],
    ['ermes 1 --iq --rate 8000 -o a.wav', /8000/],
  ])('refuses %s, and writes nothing', async (line, message) => {
    const words = line.split(' ')
    const path = join(scratchFolder(), words.pop()!)
    const { status, stderr } = await runCli(['encode', ...words, path])
    expect(stderr).toMatch(message)
    expect([status, existsSync(path)]).toEqual([2, false])
  })

  it('refuses a sample format that contradicts the ending', async () => {
    const path = join(scratchFolder(), 'a.cf32')
    const words = ['encode', 'eurosignal', '123456', '--iq', '--format', 's16', '-o', path]
    expect(await runCli(words)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('as s16'),
    })
  })

  it('leaves a file that opens when there is no room for more', async () => {
    const path = join(scratchFolder(), 'a.wav')
    const line = 'ulimit -f 400; "$0" out/main/cli.cjs encode eurosignal 123456 -o "$1"'
    const { status, stderr } = spawnSync('bash', ['-c', line, process.execPath, path])
    expect([status, String(stderr)]).toEqual([
      1,
      expect.stringMatching(/^funkruf: Cannot write.*\n$/),
    ])
    expect(await decodeAll(path)).toMatchObject({
      recipients: Array(4).fill('123456'),
      warnings: [],
    })
  })
})

describe('funkruf decode -', () => {
  it('asks for what raw samples do not say, and prints pages while the pipe is open', async () => {
    const input = readFileSync(await encode('eurosignal 123456 --fm --rate 32k', 'a.cu8'))
    const asked = await runCli(['decode', '-'], { input })
    expect(asked).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--format and --rate'),
    })

    const cli = startCli(['decode', '-', '--format', 'cu8', '--rate', '32000', '--json'])
    cli.child.stdin.write(input.subarray(0, 100_001))
    cli.child.stdin.write(input.subarray(100_001))
    await vi.waitFor(() => expect(cli.json()[0]).toMatchObject({ id: '123456' }), 20_000)
    cli.child.stdin.end()
    expect(await cli.exited).toBe(0)
  })

  it.skipIf(lacks('ffmpeg'))('takes M4A from a pipe', async () => {
    const folder = join(await encode('eurosignal 123456 --repeat 1 --rate 8k', 'a.wav'), '..')
    run(folder, 'ffmpeg -i a.wav a.m4a')
    const input = readFileSync(join(folder, 'a.m4a'))
    expect((await runCli(['decode', '-'], { input })).stdout).toContain('123456')
  })

  it('says which system is there when the other was asked for', async () => {
    const input = readFileSync(await encode('ermes 77 --numeric 123', 'a.wav'))
    const result = await runCli(['decode', '-', '--system', 'eurosignal'], { input })
    expect(result).toMatchObject({
      status: 0,
      stdout: '',
      stderr: expect.stringContaining('carries ERMES'),
    })
  })
})

describe('the file: device', () => {
  it('writes in real time, survives a kill, plays back, and protects its input', async () => {
    const path = join(scratchFolder(), 'air.wav')
    const device = `file:${path}`
    const startedMs = Date.now()
    const sender = startCli(['station', '-k', 'A', '--output', device, '123456'])
    await vi.waitFor(() => expect(statSync(path).size).toBeGreaterThan(3 * 96_000), 30_000)
    sender.child.kill('SIGKILL')
    await sender.exited
    const { size } = statSync(path)
    expect(size / 96).toBeLessThan(Date.now() - startedMs)

    const both = await runCli(['station', '-k', 'A', '--input', device, '--output', device])
    expect([both.status, statSync(path).size]).toEqual([2, size])
    const listener = startCli(['station', '-k', 'A', '--input', device])
    await vi.waitFor(() => expect(listener.stdout).toContain('123456'), 30_000)
  })

  it.skipIf(process.platform === 'win32')(
    'plays a pipe, and stops while that is quiet',
    async () => {
      const samples = readFileSync(
        await encode('eurosignal 123456 --repeat 2 --rate 8000', 'a.s16'),
      )
      const pipe = join(scratchFolder(), 'in.s16')
      spawnSync('mkfifo', [pipe])
      const cli = startCli([
        'station',
        '-k',
        'A',
        '--input',
        `file:${pipe}`,
        '--rate',
        '8000',
        '--json',
      ])
      const writer = await open(pipe, 'w')
      onTestFinished(() => writer.close())
      await writer.write(samples)
      await expect.poll(() => cli.stdout).toContain('123456')
      await setTimeout(2000)
      cli.child.kill('SIGTERM')
      expect(await cli.exited).toBe(0)
    },
  )
})

describe.skipIf(!existsSync('/dev/full'))('a full standard output', () => {
  it.each(['rom fre3 123456', 'station -k A -T -R 123456'])('ends %s with one line', (line) => {
    const env = { ...process.env, FUNKRUF_HOME: scratchFolder() }
    const command = `exec "${process.execPath}" out/main/cli.cjs ${line} > /dev/full`
    const { status, stderr } = spawnSync('sh', ['-c', command], { env, timeout: 60_000 })
    expect(String(stderr).match(/^funkruf.*|^ +at .*/gm)).toEqual([
      expect.stringContaining('Cannot write the results: ENOSPC'),
    ])
    expect(status).toBe(1)
  })
})
