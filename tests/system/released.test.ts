// What a released version stored opens whole, and every name that it offered is still there.
import { openInstrument } from '@main/instrument'
import { TransmitterMemory } from '@main/station/transmitter-memory'
import { pack } from '@shared/api/wire'
import { parseRun } from '@shared/features/lab/run'
import { cpSync, readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, it, onTestFinished } from 'vitest'
import { runCli } from '../support/cli'
import { useEnvironment } from '../support/devices'
import { lacksSamples, samplePath } from '../support/needs'
import { scratchFolder } from '../support/scratch'

const RELEASES = resolve('tests/support/released')

describe.each(readdirSync(RELEASES))('release %s', (release) => {
  const pathOf = (name: string) => join(RELEASES, release, name)
  const textOf = (name: string) => readFileSync(pathOf(name), 'utf8')
  const stored = (name: string) => JSON.parse(textOf(`home/${name}.json`)).data

  function copyHome() {
    const env = { FUNKRUF_HOME: scratchFolder() }
    cpSync(pathOf('home'), env.FUNKRUF_HOME, { recursive: true })
    return env
  }

  function openHome() {
    const env = copyHome()
    useEnvironment(env)
    const instrument = openInstrument()
    onTestFinished(instrument.close)
    return { ...instrument, home: env.FUNKRUF_HOME }
  }

  it('opens its home folder whole', () => {
    const { hub, station, home } = openHome()
    expect(station.settings).toMatchObject(stored('settings'))
    expect(station.status.frequencyHz).toBe(stored('settings').frequencyHz)
    expect(hub.current('profiles')).toMatchObject(stored('profiles'))
    expect(hub.current('pagers')).toEqual(stored('pagers'))
    expect(hub.current('exchange')).toMatchObject(stored('telephone'))
    expect(hub.current('savedRuns')).toMatchObject(stored('lab-runs'))
    const { search, channel } = stored('search')
    expect(hub.current('search')).toMatchObject({
      paused: true,
      channel,
      subject: expect.stringContaining(search.candidates),
    })
    expect(new TransmitterMemory(expect.unreachable).recall()).toEqual(stored('transmitter-memory'))
    expect(hub.current('notices') ?? []).toEqual([])
    expect(readdirSync(home)).toEqual(expect.arrayContaining(readdirSync(pathOf('home'))))
  })

  it.skipIf(lacksSamples())('shows its notes on the recording that they were made on', async () => {
    const { hub } = openHome()
    const parameters = { path: samplePath('eurosignal.wav') }
    hub.connect(() => {}).receive(pack({ type: 'call', id: 1, name: 'openRecording', parameters }))
    await expect
      .poll(() => hub.current('recording')?.notes)
      .toEqual(Object.values(stored('notes'))[0])
  })

  it('prints every entry of its logbook', async () => {
    const entries = textOf('home/logbook.jsonl')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
    for (const entry of entries) delete entry.formatVersion
    const { json, stderr } = await runCli(['logbook', '--json'], { env: copyHome() })
    expect(stderr).toBe('')
    expect(json()).toMatchObject(entries)
  })

  it('reads its run, its experiment and its table of pagers', async () => {
    expect(parseRun(textOf('run.json'))).toMatchObject(JSON.parse(textOf('run.json')))
    const described = await runCli(['ber', '--experiment', pathOf('experiment.json'), '--describe'])
    expect(JSON.parse(described.stdout)).toMatchObject(JSON.parse(textOf('experiment.json')))

    const env = { FUNKRUF_HOME: scratchFolder() }
    await runCli(['pagers', 'import', pathOf('pagers.csv')], { env })
    expect((await runCli(['pagers', '--json'], { env })).json()).toMatchObject(stored('pagers'))
  })

  const names = textOf('names.txt')
    .trim()
    .split('\n')
    .map((line) => line.split(' '))

  it('has every flag', async () => {
    const flagLines = names.filter(([first]) => first === 'funkruf').map((words) => words.slice(1))
    const commandOf = (words: string[]) => words.slice(0, -1).join(' ')
    for (const command of new Set(flagLines.map(commandOf))) {
      const { stdout } = await runCli([...command.split(' '), '--help'])
      const heads = stdout
        .match(/^ {2}(-\w, )?--[\w-]+|^ {2}-\w/gm)
        .flatMap((head) => head.trim().split(', '))
      const flags = flagLines
        .filter((words) => commandOf(words) === command)
        .map((words) => words.at(-1))
      expect(heads, command).toEqual(expect.arrayContaining(flags))
    }
  })

  it('has every export of the library', async () => {
    const library = await import(pathToFileURL(resolve('out/library/index.js')).href)
    const paths = names.filter(([first]) => first === 'import').map(([, path]) => path)
    expect(paths.length).toBeGreaterThan(0)
    for (const path of paths) expect(library).toHaveProperty(path)
  })
})
