import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { runCli } from '../support/cli'
import { lacksSamples, samplePath } from '../support/needs'

const EUROSIGNAL_IDS = [
  ['930886', 2],
  ['747793', 3],
  ['641421', 4],
  ['368690', 3],
  ['513926', 2],
  ['005211', 4],
  ['956429', 4],
  ['174067', 2],
].flatMap(([id, count]) => Array(count).fill(id))

describe.skipIf(lacksSamples())('funkruf decode on outside recordings', () => {
  it('prints the 24 pages of a Eurosignal base station, one a line', async () => {
    const { status, stdout, stderr } = await runCli(['decode', samplePath('eurosignal.wav')])
    const lines = stdout.trimEnd().split('\n')
    expect(lines.map((line) => /Eurosignal +(\d{6})/.exec(line)?.[1])).toEqual(EUROSIGNAL_IDS)
    expect(stderr).toContain('24 pages')
    expect(status).toBe(0)
  })

  it.each(['ermes-audio.wav', 'ermes-iq.sigmf-meta'])('prints the 96 pages of %s', async (name) => {
    const lines = readFileSync(samplePath('ermes-pages.jsonl'), 'utf8').trim().split('\n')
    const { json } = await runCli(['decode', samplePath(name), '--json'])
    const expected = { kind: 'page', system: 'ermes', damaged: false }
    const sent = lines.map((line) => ({ ...expected, ...JSON.parse(line) }))
    const byAddress = (a, b) => a.address - b.address
    expect(json().sort(byAddress)).toMatchObject(sent.sort(byAddress))
  })
})

it('names a mistyped command, whatever follows it', async () => {
  expect(await runCli(['decod', 'call.wav', '--json'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"decod" is neither a command nor a file'),
  })
})
