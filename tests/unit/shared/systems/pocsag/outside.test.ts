// Against other people's encoders and decoder, since a round trip passes when both ends are wrong.
import { SeededRandom } from '@shared/dsp/random'
import { findSystem } from '@shared/systems'
import { multimonLine, type PocsagPage } from '@shared/systems/pocsag/page'
import { pocsag } from '@shared/systems/pocsag/system'
import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { MULTIMON_FORMAT as format, runMultimon } from '../../../../support/multimon'
import { lacks, lacksSamples, samplePath } from '../../../../support/needs'
import { speech } from '../../../../support/other-sounds'
import { decodePages, sendPages } from '../../../../support/page-trials'
import { randomTraffic } from '../../../../support/pocsag-traffic'
import { decodeAll } from '../../../../support/recordings'

const summaries = (pages: PocsagPage[]) =>
  pages
    .map((page) => [page.recipient, page.function, page.type, page.text, page.baud].join('|'))
    .sort()

test
  .skipIf(lacksSamples())
  .each([
    'commons-1200.wav',
    'commons-2400.wav',
    'uk-512-1200.wav',
    'radiolib-1100000.wav',
    'radiolib-1100003.wav',
    'radiolib-1100008.wav',
    'dapnet-style-1200.sigmf-meta',
    'three-rates.sigmf-meta',
  ])('%s gives exactly its pages, all whole', async (name) => {
  const list = readFileSync(samplePath(`pocsag/${name.split('.')[0]}.pages.jsonl`), 'utf8')
  const listed = list.trim().split('\n')
  const { pages } = await decodeAll(samplePath(`pocsag/${name}`))
  expect(summaries(pages)).toEqual(summaries(listed.map((line) => JSON.parse(line))))
  expect(pages.filter(({ damaged }) => damaged)).toEqual([])
})

describe.skipIf(lacks('multimon-ng'))('multimon-ng', () => {
  test.each([512, 1200, 2400])('reads random traffic at %i bit/s, and prints our lines', (baud) => {
    const requests = randomTraffic(new SeededRandom(baud), 40)
    const { samples } = sendPages({ system: pocsag, format, settings: { baud } }, [requests])
    const { pages } = decodePages<PocsagPage>(samples, { format, system: 'pocsag' })
    expect(summaries(pages)).toEqual(summaries(requests.map((each) => ({ ...each, baud }))))
    expect(pages.map(multimonLine)).toEqual(runMultimon(samples, `-b0 -a POCSAG${baud}`))
  })
})

describe('no page comes from', () => {
  const pagesIn = (audio: Float32Array) => decodePages(audio, { format, system: 'pocsag' }).pages

  test('a minute of hiss', () => {
    const random = new SeededRandom(1)
    const hiss = new Float32Array(60 * format.rateHz).map(() => 0.2 * random.gaussian())
    expect(pagesIn(hiss)).toEqual([])
  })

  test.each(['eurosignal', 'ermes'])('%s', (name) => {
    const system = findSystem(name)
    const requests = system.demo.pages.map(([, request]) => request)
    expect(pagesIn(sendPages({ system, format }, [requests]).samples)).toEqual([])
  })

  test.skipIf(lacks('espeak-ng', 'sox'))('speech', () => {
    expect(pagesIn(speech(20, format.rateHz, 1))).toEqual([])
  })
})
