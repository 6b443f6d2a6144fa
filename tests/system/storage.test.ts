import { LogReader } from '@main/features/logbook/log-reader'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { runCli, startCli } from '../support/cli'
import { logText } from '../support/logbook'
import { scratchFolder } from '../support/scratch'

function startStoring(home: string, ...words: string[]) {
  const program = ['--import', 'tsx', 'tests/support/storing-program.ts', ...words]
  const child = spawn(process.execPath, program, { env: { ...process.env, FUNKRUF_HOME: home } })
  const closed = once(child, 'close')
  let printed = ''
  child.stdout.on('data', (text) => (printed += text))
  const kill = async () => void (child.kill('SIGKILL'), await closed)
  onTestFinished(kill)
  return { kill, stored: () => printed.split('\n').length - 1 }
}

async function letEachStore(programs: ReturnType<typeof startStoring>[], more: number) {
  const goals = programs.map((program) => program.stored() + more)
  await expect.poll(() => programs.every((each, index) => each.stored() > goals[index])).toBe(true)
}

describe('two processes that are killed', () => {
  it('lose no entry and no change to a document, even if a third repairs the logbook meanwhile', async () => {
    const home = scratchFolder()
    const path = join(home, 'logbook.jsonl')
    const programs = ['first', 'second'].map((device) => startStoring(home, device))
    const problems: string[] = []
    const read = () => [
      ...new LogReader({ path, repairs: true, onProblem: (text) => problems.push(text) }).readNew(),
    ]
    await letEachStore(programs, 25)
    appendFileSync(path, 'not an entry\n')
    read()
    await letEachStore(programs, 25)
    await Promise.all(programs.map((program) => program.kill()))

    const entries = read()
    for (const [index, device] of ['first', 'second'].entries()) {
      const own = entries.filter((entry) => entry.device === device)
      const numbers = own.map(({ recipient }) => Number(recipient)).sort((a, b) => a - b)
      expect(numbers.length).toBeGreaterThanOrEqual(programs[index].stored())
      expect(numbers).toEqual(numbers.map((_, place) => place))
    }
    expect(problems).toEqual([expect.stringContaining('1 line cannot be read')])
    const { data } = JSON.parse(readFileSync(join(home, 'count.json'), 'utf8'))
    expect(data).toBeGreaterThanOrEqual(programs[0].stored() + programs[1].stored())
  })
})

describe('the command line', () => {
  it('names, alerts and logs in a station, and has it all after a kill', async () => {
    const env = { FUNKRUF_HOME: scratchFolder() }
    const table = join(env.FUNKRUF_HOME, 'in.csv')
    writeFileSync(table, 'Name;ID;Channel;Alert\nAnna;12345;A;yes\nBen;12345678;A;no\n')
    const imported = await runCli(['pagers', 'import', table], { env })
    expect(imported).toMatchObject({ status: 1, stdout: expect.stringMatching(/^1 added.*1 left/) })
    expect(imported.stderr).toContain('restored to 012345')

    const station = startCli(['station', '-k', 'A', '-T', '-R', '--json', '012345'], env)
    await expect.poll(() => station.stderr).toContain('Anna (012345) was paged')
    station.child.kill('SIGKILL')
    await station.exited

    const logged = (await runCli(['logbook', 'anna', '--json'], { env })).json()
    const page = { recipient: '012345', name: 'Anna', channel: 'A', simulated: true }
    expect(logged).toContainEqual(expect.objectContaining({ ...page, direction: 'sent' }))
    expect(logged).toContainEqual(expect.objectContaining({ ...page, direction: 'heard' }))
    expect((await runCli(['pagers', 'export'], { env })).stdout).toContain(
      'Anna,eurosignal,012345,A',
    )
  })

  it('filters and exports the logbook, but never onto itself', async () => {
    const home = scratchFolder()
    const [path, output] = [join(home, 'logbook.jsonl'), join(home, 'out.csv')]
    const text = logText(100).replace('No. 95.', '\\u001b[2J')
    writeFileSync(path, text)
    const run = (...words: string[]) =>
      runCli(['logbook', ...words], { env: { FUNKRUF_HOME: home, TZ: 'Europe/Berlin' } })

    expect((await run('--heard', '-k', '9', '--last', '1', '--until', '2024-05-04')).stdout).toBe(
      '2024-05-04 14:01:35  heard  ermes 9  000095  SNR 12.3 dB  Grüße \\u001b[2J\n',
    )
    await run('--since', '2024-05-04T14:01:30', '-o', output)
    expect(readFileSync(output, 'utf8').trim().split('\r\n')).toHaveLength(1 + 10)
    expect(await run('--since', '2024-02-30')).toMatchObject({ status: 2, stdout: '' })
    expect((await run('-o', path)).status).toBe(2)
    const archive = join(home, 'archive.jsonl')
    writeFileSync(archive, logText(1))
    expect((await run('--file', archive, '-o', path)).stderr).toContain('never overwritten')
    expect(readFileSync(path, 'utf8')).toBe(text)
  })
})
