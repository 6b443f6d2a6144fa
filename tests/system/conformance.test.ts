// What every paging system must do, asked only of its description.
import { SeededRandom } from '@shared/dsp/random'
import { frameWidth } from '@shared/dsp/signal'
import { SystemsDecoder } from '@shared/paging/decoder'
import { SYSTEMS } from '@shared/systems'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { runCli, startCli } from '../support/cli'
import { buildWithGuest } from '../support/guest-build'
import { guest } from '../support/guest-system'
import { sendPages, throughAir } from '../support/page-trials'
import { scratchFolder } from '../support/scratch'

const ALL = [...SYSTEMS, guest]
const TEXT = 'Conforms, 1 of 2'

const folder = mkdtempSync(join(tmpdir(), 'funkruf-guest-'))
let program: string
beforeAll(async () => void (program = await buildWithGuest(folder)))
afterAll(() => rmSync(folder, { recursive: true, force: true }))

async function run(words: string[], env = {}) {
  const result = await runCli(words, { env, program })
  expect(result.status, result.stderr).toBe(0)
  return result
}

describe.each(ALL)('$label', (system) => {
  const { name, addressing, messageTypes, channels } = system
  const recipient = addressing.example
  const hasText = messageTypes.includes('alpha')
  const page = { system: name, recipient, ...(hasText && { text: TEXT }) }

  async function encode(ending: string, ...flags: string[]): Promise<string> {
    const path = join(scratchFolder(), `page.${ending}`)
    await run([
      'encode',
      name,
      recipient,
      ...(hasText ? ['--alpha', TEXT] : []),
      '-o',
      path,
      ...flags,
    ])
    return path
  }

  it.each([
    ['audio', 'wav', '--rate=44100'],
    ['I/Q', 'sigmf-meta', '--iq'],
  ])('decodes what it encodes as %s, unnamed and with no advice', async (_, ending, flag) => {
    const { json, stderr } = await run(['decode', await encode(ending, flag), '--json'])
    const pages = json().filter(({ kind }) => kind === 'page')
    expect(pages.length).toBeGreaterThan(0)
    for (const heard of pages) expect(heard).toMatchObject(page)
    expect(stderr.trim().split('\n').at(-1)).toMatch(/^\d+ pages? in/)
  })

  it.each(['audio', 'iq'] as const)(
    'gives the same signal and pages in any cutting of %s',
    (kind) => {
      const format = { kind, rateHz: 44_100 }
      const random = new SeededRandom(1)
      const cut = (samples: Float32Array, take: (block: Float32Array) => void) => {
        for (let at = 0; at < samples.length;) {
          const length = frameWidth(format) * (1 + random.integer(random.integer(2) ? 50 : 9000))
          take(samples.subarray(at, (at += length)))
        }
      }
      const { settingsSchema, requestSchema, create } = system.transmitter
      const startTransmitter = () => {
        const options = { format, channel: channels[0], startUtcMs: Date.UTC(2030, 0), emit() {} }
        const transmitter = create({ ...options, settings: settingsSchema.parse({}) })
        transmitter.enqueue(0, requestSchema.parse(page))
        return transmitter
      }
      const [whole, pieces] = [0, 1].map(
        () => new Float32Array(2 * format.rateHz * frameWidth(format)),
      )
      startTransmitter().render(whole)
      const transmitter = startTransmitter()
      cut(pieces, (block) => transmitter.render(block))
      expect(whole.some((sample) => sample !== 0)).toBe(true)
      expect(whole.findIndex((sample, at) => Math.abs(sample - pieces[at]) > 1e-5)).toBe(-1)

      const sending = { system, format }
      const { samples } = sendPages(sending, [[page]])
      const noisy = throughAir(sending, samples, { snrDb: 22 })
      const [inOne, inPieces] = [(all, take) => take(all), cut].map((feed) => {
        const heard = []
        const decoder = new SystemsDecoder(ALL, { format, emit: (event) => heard.push(event) })
        feed(noisy, (block) => decoder.process(block))
        decoder.finish()
        return heard
      })
      expect(inOne[0]).toMatchObject(page)
      expect(inPieces).toEqual(inOne)
    },
  )

  it('is sent and heard by a station on any frequency, and logged', async () => {
    const env = { FUNKRUF_HOME: scratchFolder() }
    const words = ['station', '--system', name, '--frequency', '144.8625M', '-T', '-R', '--json']
    const station = startCli([...words, recipient], env, program)
    for (const kind of ['sent', 'page']) {
      const first = () => station.json().find((line) => line.kind === kind)
      await expect.poll(first, { timeout: 60_000 }).toMatchObject({ system: name, recipient })
    }
    station.child.stdin.write('q\n')
    expect(await station.exited).toBe(0)

    const entries = (await run(['logbook', '--system', name, '--json'], env)).json()
    expect(entries.find(({ direction }) => direction === 'sent')).toMatchObject({
      recipient,
      frequencyHz: 144_862_500,
    })
    expect(entries.find(({ direction }) => direction === 'heard')).toMatchObject({ recipient })
  })

  it('has its pages in a report, and its carrier measured by Tune', async () => {
    const recording = await encode('sigmf-meta', '--iq')
    const path = join(scratchFolder(), 'report.html')
    const report = async (...flags: string[]) => {
      await run(['report', recording, '-o', path, ...flags])
      const html = readFileSync(path, 'utf8')
      expect(html).not.toMatch(/\bNaN\b|undefined/)
      return html
    }
    expect(await report()).toContain(`<td>${recipient}</td>`)
    const tooLow = String(channels[0].frequencyHz - 900)
    expect(await report('--tune', '--system', name, '--frequency', tooLow)).toMatch(
      /Carrier error[^]{0,80}\+(8[6-9]\d|9[0-3]\d) Hz/,
    )
  })

  it('loses all its pages in the Lab at a hopeless level, and none at a good one', async () => {
    const plot = { title: 'Pages', measure: `${name}-pages`, values: [-40, 25], mostTrials: 3 }
    const path = join(scratchFolder(), 'experiment.json')
    writeFileSync(
      path,
      JSON.stringify({ title: 'Test', plots: [{ ...plot, curves: [{ label: name }] }] }),
    )
    const points = (await run(['ber', '--experiment', path, '--threads', '1', '--json'])).json()
    expect(points).toMatchObject([3, 0].map((lost) => ({ system: name, pages: 3, lost, wrong: 0 })))
  })
})
