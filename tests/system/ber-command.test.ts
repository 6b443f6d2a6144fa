import { readFileSync, writeFileSync } from 'node:fs'
import { getPriority } from 'node:os'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { experimentOf } from '@main/doors/cli/lab/ber-options'
import { runExperiment } from '@main/features/lab/run-experiment'
import { parseRun } from '@shared/features/lab/run'
import { runCli } from '../support/cli'
import { scratchFolder } from '../support/scratch'

test('ber counts exactly the bits asked for, the same on any number of threads', async () => {
  const words = 'ber --detector cordic --ebn0 -2,10 --bits 30001 --json'.split(' ')
  const alone = (await runCli([...words, '--threads', '1'])).json()
  expect(alone).toMatchObject([
    { kind: 'ber', detector: 'cordic', ebn0: -2, bits: 30_001 },
    { ebn0: 10, bits: 30_001, ber: alone[1].errors / 30_001 },
  ])
  expect(alone[1].ber).toBeCloseTo(0.021, 2)
  expect((await runCli([...words, '--threads', '3'])).json()).toEqual(alone)
  expect((await runCli([...words, '--threads', '1', '--seed', '2'])).json()).not.toEqual(alone)
})

test('an experiment saved as Windows does runs, and gives a run, CSV and SVG', async () => {
  const folder = scratchFolder()
  const [file, run, csv, svg] = ['in.json', 'run.json', 'a.csv', 'a.svg'].map((name) =>
    join(folder, name),
  )
  const experiment = experimentOf({ preset: 'offset', sweep: 'carrierOffsetHz=900', bits: 2000 })
  writeFileSync(file, `\ufeff${JSON.stringify(experiment)}\r\n`, 'utf16le')

  const { status, stdout } = await runCli([
    'ber',
    '--experiment',
    file,
    '--save',
    run,
    '--csv',
    csv,
    '--svg',
    svg,
  ])
  expect(status).toBe(0)
  expect(stdout).toMatch(/^dpll +900 +2000 /m)
  expect(parseRun(readFileSync(run, 'utf8'))).toMatchObject({ state: 'done', experiment })
  expect(readFileSync(csv, 'utf8').trim().split('\r\n')).toHaveLength(5)
  expect(readFileSync(svg, 'utf8')).toContain('Carrier offset (Hz)')
  expect(await runCli(['ber', '--experiment', run, '--save', run])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('never overwritten'),
  })
})

test.each([
  [{}, /Give --ebn0/],
  [{ ebn0: '8', detector: 'magic' }, /no detector "magic"/],
  [{ ebn0: 'loud' }, /--ebn0: "loud"/],
  [{ ebn0: '8', set: ['bits=4'] }, /no setting "bits"/],
  [{ ebn0: '8', set: ['wordBits=9'] }, /"wordBits" has no effect/],
  [{ ebn0: '8,9', sweep: 'dopplerHz=1,2' }, /one --ebn0/],
  [{ ebn0: '8', set: ['snrDb=9'] }, /"snrDb" has no effect/],
  [{ preset: 'front-end', ebn0: '8' }, /--ebn0 has no effect/],
  [{ preset: 'fixed-point', sweep: 'snrDb=8' }, /one signal strength/],
  [{ preset: '0' }, /no preset "0"/],
])('%o is wrong usage', (options, message) => {
  expect(() => experimentOf(options)).toThrow(
    expect.objectContaining({ name: 'UsageError', message: expect.stringMatching(message) }),
  )
})

test('a cancelled run keeps what it has counted, and only its own threads gave way', async () => {
  const priority = getPriority()
  const controller = new AbortController()
  const run = await runExperiment(experimentOf({ ebn0: '3', bits: 1e11 }), {
    threads: 1,
    givesWay: true,
    signal: controller.signal,
    onUpdate: ({ tallies }) => tallies[0][0][0].errors > 0 && controller.abort(),
  })
  expect(getPriority()).toBe(priority)
  expect(run.state).toBe('cancelled')
  expect(run.tallies[0][0][0].errors).toBeGreaterThan(0)
})
