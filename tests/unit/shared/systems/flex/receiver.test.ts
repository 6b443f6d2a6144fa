import { SeededRandom } from '@shared/dsp/random'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import { DETECTOR_NAMES } from '@shared/modem/fsk/detectors/settings'
import type { TextPagerState } from '@shared/paging/text-pager'
import { BAND_FORMAT } from '@shared/features/listen/band-layout'
import { BusyBand } from '@shared/features/listen/busy-band'
import { findSystem, SYSTEMS } from '@shared/systems'
import type { FlexInspection } from '@shared/systems/flex/inspection'
import { blockStartSeconds } from '@shared/systems/flex/protocol/frame'
import { MODE_NAMES } from '@shared/systems/flex/protocol/modes'
import type { FlexPage } from '@shared/systems/flex/receiver/page'
import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { sendFrames, trialOf } from '../../../../support/flex-signals'
import { discriminatorAudio } from '../../../../support/multimon'
import { lacksSamples, samplePath } from '../../../../support/needs'
import {
  decodePages,
  randomText,
  scorePages,
  sendPages,
  throughAir,
} from '../../../../support/page-trials'
import { decodeAll } from '../../../../support/recordings'
import { concat, cutAtRandom } from '../../../../support/signals'

const IQ = { kind: 'iq', rateHz: 48_000, centerHz: 169_650_000 } as const
const AUDIO = { kind: 'audio', rateHz: 22_050 } as const
const flex = findSystem('flex')
const HELLO = { recipient: '1234567', text: 'Hello' }

const hear = (signal: Float32Array | Float32Array[], format: SignalFormat, options = {}) =>
  decodePages<FlexPage>(signal, { format, system: 'flex', ...options })

describe.skipIf(lacksSamples())('outside recordings', () => {
  const lineOf = (page: Partial<FlexPage>) =>
    JSON.stringify(page, ['recipient', 'type', 'text', 'mode', 'cycle', 'frame', 'phase', 'group'])

  test.each([
    'p2000-time.wav',
    'p2000-fragments.wav',
    'tinyflex-1600-2.wav',
    ...MODE_NAMES.map((mode) => `synthetic-${mode.replace('/', '-')}.sigmf-meta`),
  ])('%s gives exactly its pages, with no system named', async (name) => {
    const listed = readFileSync(samplePath(`flex/${name.split('.')[0]}.pages.jsonl`), 'utf8')
    const expected = listed
      .trim()
      .split('\n')
      .map((line) => lineOf(JSON.parse(line)))
    const { pages } = await decodeAll(samplePath(`flex/${name}`))
    expect(pages.map(lineOf).sort()).toEqual(expected.sort())
    expect(pages.filter(({ damaged }) => damaged)).toEqual([])
    if (name === 'p2000-time.wav') expect(pages[0].networkTime).toBe('2024-09-04 07:59:30')
  })
})

describe('our own signal', () => {
  const long = randomText(new SeededRandom(1), 600)
  const requests = [
    { recipient: '4297068542', text: long },
    { recipient: '4', type: 'numeric', text: '12-34 U[5]' },
    { recipient: '1075843073' },
    { recipient: '16', group: ['28', '3000000000'], text: 'To all' },
  ] as const
  const expected = [
    `4297068542 ${long}`,
    '4 12-34 U[5]',
    '1075843073 ',
    ...['16', '28', '3000000000'].map((member) => `${member} To all`),
  ].sort()
  const linesOf = (pages: FlexPage[]) =>
    pages.map(({ recipient, text, damaged }) => `${recipient} ${text}${damaged ? '?' : ''}`).sort()

  test.each(MODE_NAMES)('is read in %s from audio of either polarity', (mode) => {
    const { samples, events } = sendPages({ system: flex, format: AUDIO, settings: { mode } }, [
      [...requests],
    ])
    const { pages, decoder } = hear(samples, AUDIO)
    expect(linesOf(pages)).toEqual(expected)
    expect(decoder.diagnose()).toEqual([])
    expect(
      linesOf(
        hear(
          samples.map((value) => -value),
          AUDIO,
        ).pages,
      ),
    ).toEqual(expected)
    const sent = events.find((event) => event.kind === 'sent' && event.ticket === 0)
    const { time, duration } = pages.find(({ text }) => text === long)!
    expect(sent).toMatchObject({
      time: expect.closeTo(time, 2),
      duration: expect.closeTo(duration, 2),
    })
  })

  test.each([
    ['a high-pass', { couplingHz: 300 }],
    ['a band-pass', { couplingHz: 100, lowPassHz: 2500 }],
    ['de-emphasis', { emphasis: 'de' }],
    ['a tape that is 2 % slow', { clockPpm: -20_000 }],
  ] as const)('is read in four levels through %s', (_, faults) => {
    for (const mode of ['3200/4', '6400/4']) {
      const sending = { system: flex, format: AUDIO, settings: { mode, resyncSeconds: 0.1 } }
      const { samples } = sendPages(sending, [[...requests]])
      const { pages } = hear(throughAir(sending, samples, { snrDb: 30, ...faults }), AUDIO)
      expect(linesOf(pages)).toEqual(expected)
    }
  })

  test('is tuned to its true tones where it falls between the hops of the search', () => {
    const band = new BusyBand(SYSTEMS, Date.UTC(2026, 11, 24, 11, 4, 16))
    const blocks: Float32Array[] = []
    while (blocks.length * (blocks[0]?.length ?? 0) < 2 * 6.8 * BAND_FORMAT.rateHz)
      blocks.push(band.next().slice())
    const signal = concat(blocks).subarray(2 * 1_507_000)
    const { pages } = hear(signal, { ...BAND_FORMAT, centerHz: undefined })
    expect(pages.map(({ snrDb }) => snrDb > 25)).toEqual([true, true])
  })

  test('is read from a network whose pagers sleep', () => {
    const frames = [structuredClone(requests) as never, ...Array(9).fill([])]
    const { samples } = sendFrames(AUDIO, { mode: '6400/4', collapse: 2 }, frames)
    const { pages } = hear(samples, AUDIO)
    expect(linesOf(pages)).toEqual(expected)
    expect(pages.find(({ recipient }) => recipient === '4')).toMatchObject({ frame: 0, phase: 'B' })
  })

  test.each(DETECTOR_NAMES)('is read from mirrored I/Q by the detector %s', (detector) => {
    const { sent, signal } = trialOf('6400/4', 1, IQ)
    const mirrored = signal({ snrDb: 20, carrierOffsetHz: 900 }).map((value, at) =>
      at % 2 ? -value : value,
    )
    const { pages } = hear(mirrored, IQ, { detector })
    expect(scorePages(sent, pages)).toMatchObject({ whole: 4, wrong: 0, damaged: 0 })
    expect(pages[0].offsetHz).toBeCloseTo(-900, -2)
  })

  test.each([IQ, AUDIO])('shares one channel of $kind with POCSAG', (format) => {
    const pocsag = sendPages({ system: findSystem('pocsag'), format }, [
      [{ recipient: '8', text: 'Between' }],
    ])
    const frame = (mode: string) =>
      sendPages({ system: flex, format, settings: { mode, resyncSeconds: 0 } }, [[HELLO]]).samples
    const withoutGap = (samples: Float32Array) => {
      const width = frameWidth(format)
      return samples.subarray(
        0,
        width * Math.ceil(samples.findLastIndex((value) => value !== 0) / width),
      )
    }
    const parts = [frame('1600/2'), pocsag.samples, frame('6400/4'), pocsag.samples].map(withoutGap)
    const signal = throughAir({ system: flex, format }, concat(parts), { snrDb: 25 })
    const { pages } = decodePages<FlexPage>(signal, { format })
    expect(
      pages.sort((a, b) => a.time - b.time).map(({ system, text }) => `${system} ${text}`),
    ).toEqual(['flex Hello', 'pocsag Between', 'flex Hello', 'pocsag Between'])
  })

  test('gives the same pages however a weak signal is cut', () => {
    const signal = trialOf('3200/4', 2, IQ).signal({ snrDb: 7 })
    const { pages } = hear(signal, IQ)
    expect(pages.length).toBeGreaterThan(2)
    expect(hear(cutAtRandom(signal, 2, 3), IQ).pages).toEqual(pages)
  })

  test('calls the drawn pager, and sets its clock', () => {
    const startUtcMs = Date.UTC(2026, 5, 7, 8, 9, 10)
    const { samples } = sendPages({ system: flex, format: AUDIO, startUtcMs }, [
      [HELLO, { recipient: '5' }],
    ])
    const pager = flex.pager.create({
      format: AUDIO,
      settings: flex.pager.settingsSchema.parse({}),
    })
    pager.process(samples)
    const { alerts, messages, clockMs } = pager.state() as TextPagerState
    expect([alerts, messages[0].text]).toEqual([1, 'Hello'])
    expect(new Date(clockMs!).toISOString()).toMatch('2026-06-07T08:09')
  })

  test('leaves its four levels in the eye, for one who looks seconds later', () => {
    const settings = { mode: '3200/4', resyncSeconds: 0.1 }
    const { samples } = sendPages({ system: flex, format: AUDIO, settings }, [
      [{ ...HELLO, phase: 'C' }],
    ])
    const later = new Float32Array(5 * AUDIO.rateHz)
    const { decoder } = hear([samples, later], AUDIO, { inspecting: true })
    const { levelsHz } = (decoder.inspect('flex') as FlexInspection).scope
    const seen = new Set(Array.from(levelsHz, (hertz) => Math.round(hertz / 1600)))
    expect([...seen].sort()).toEqual([-1, -3, 1, 3])
  })

  test('is shown word by word', () => {
    const { samples } = sendFrames(AUDIO, { mode: '3200/2' }, [[HELLO]])
    const { decoder } = hear(samples, AUDIO, { inspecting: true })
    const { words } = (decoder.inspect('flex') as FlexInspection).batches[0]
    expect(words).toHaveLength(1 + 2 * 88)
    expect(
      words
        .slice(0, 8)
        .map(({ role }) => role)
        .join(' '),
    ).toBe('frame block address vector message message message idle')
    expect(words[2].value).toBe(0xe16acc09)
    expect(words[6].fields).toContainEqual(['Text', 'llo'])
  })
})

describe('sensitivity', () => {
  test.each([
    ['1600/2', 8.5, 20],
    ['6400/4', 6.5, 8],
  ] as const)('%s gives nine pages in ten at Eb/N0 %f dB', (mode, snrDb, frames) => {
    const { sent, signal } = trialOf(mode, frames, IQ)
    const { whole, wrong } = scorePages(
      sent,
      hear(signal({ snrDb, carrierOffsetHz: 700, clockPpm: 30 }), IQ).pages,
    )
    expect(whole).toBeGreaterThanOrEqual(0.9 * sent.length)
    expect(wrong).toBe(0)
  })

  test.each([
    ['3200/4', 8],
    ['6400/4', 7],
  ] as const)("%s is read through a discriminator's clicks at %f dB", (mode, snrDb) => {
    const { sent, signal } = trialOf(mode, 4, IQ)
    const { pages } = hear(discriminatorAudio(signal({ snrDb }), IQ.rateHz), AUDIO)
    const { whole, wrong } = scorePages(sent, pages)
    expect(whole).toBeGreaterThanOrEqual(sent.length - 1)
    expect(wrong).toBe(0)
  })

  test('a strong transmitter that stops early is given no advice', () => {
    const frames = MODE_NAMES.map((mode) => {
      const { samples } = sendFrames(IQ, { mode }, [[HELLO]])
      return samples.fill(0, 2 * Math.round(IQ.rateHz * (0.25 + blockStartSeconds(8))))
    })
    const iq = throughAir({ system: flex, format: IQ }, concat(frames), {
      snrDb: 30,
      carrierOffsetHz: 600,
    })
    const { pages, decoder } = hear(discriminatorAudio(iq, IQ.rateHz, 15_000), AUDIO)
    expect(pages).toMatchObject(frames.map(() => ({ ...HELLO, damaged: false })))
    expect(decoder.diagnose()).toEqual([])
  })

  test('far below the threshold, no wrong page is unmarked', () => {
    const { sent, signal } = trialOf('6400/4', 8, IQ)
    const { whole, wrong, damaged } = scorePages(sent, hear(signal({ snrDb: 2.5 }), IQ).pages)
    expect(whole).toBeLessThan(0.9 * sent.length)
    expect(damaged).toBeGreaterThan(0)
    expect(wrong).toBe(0)
  })
})

test.each([IQ, AUDIO])('noise and other systems in $kind give no page and no advice', (format) => {
  const others = [
    { system: findSystem('pocsag'), format, settings: { baud: 2400 } },
    { system: findSystem('pocsag'), format, settings: { baud: 512 } },
  ].map(
    (sending) =>
      sendPages(sending, [[{ recipient: '8', text: randomText(new SeededRandom(2), 200) }]])
        .samples,
  )
  const noise = new Float32Array(20 * format.rateHz * frameWidth(format))
  const signal = throughAir({ system: flex, format }, concat([noise, ...others]), { snrDb: 15 })
  const pages: unknown[] = []
  const settings = flex.receiver.settingsSchema.parse({})
  const receiver = flex.receiver.create({ format, settings, emit: (page) => pages.push(page) })
  receiver.process(signal)
  receiver.finish()
  expect([pages, receiver.diagnose()]).toEqual([[], []])
})
