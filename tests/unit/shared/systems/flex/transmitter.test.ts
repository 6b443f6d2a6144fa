import { SeededRandom } from '@shared/dsp/random'
import { FmDiscriminator } from '@shared/dsp/fm-discriminator'
import { flex as library } from '@shared/library'
import { LONGEST_BURST_SECONDS } from '@shared/paging/burst-transmitter'
import type { TransmitterEvent } from '@shared/paging/transmitter'
import { FRAME_MS, FRAME_SECONDS } from '@shared/systems/flex/protocol/time-grid'
import { flex } from '@shared/systems/flex/system'
import { describe, expect, test } from 'vitest'
import { hexOfBits, HOUR_UTC_MS, sendFrames } from '../../../../support/flex-signals'
import { MULTIMON_FORMAT, runMultimon } from '../../../../support/multimon'
import { lacks } from '../../../../support/needs'
import { decodePages, randomText, sendPages } from '../../../../support/page-trials'
import { cutAtRandom, largestDifference } from '../../../../support/signals'

const AUDIO = { kind: 'audio', rateHz: 9600 } as const
const HELLO = { recipient: '1234567', text: 'Hello' }

/** Sliced in the middle of each symbol of 1600/2. */
function hexAt(samples: Float32Array, startSeconds: number, length: number): string {
  const middle = (bit: number) => Math.round((startSeconds + (bit + 0.5) / 1600) * AUDIO.rateHz)
  return hexOfBits(Array.from({ length }, (_, bit) => Number(samples[middle(bit)] > 0)))
}

const timesOf = (events: TransmitterEvent[], kind: string) =>
  events.flatMap((event) => (event.kind === kind && 'time' in event ? [event.time] : []))

function start(settings: library.Settings, startUtcMs = HOUR_UTC_MS) {
  const events: TransmitterEvent[] = []
  const transmitter = library.createTransmitter({
    format: AUDIO,
    settings,
    startUtcMs,
    emit: (event) => events.push(event),
  })
  const render = (seconds: number) => {
    const samples = new Float32Array(Math.round(seconds * AUDIO.rateHz))
    transmitter.render(samples)
    return samples
  }
  return { transmitter, events, render }
}

describe('a network', () => {
  test('sends the worked example bit for bit, on the UTC grid', () => {
    const frameUtcMs = HOUR_UTC_MS + (3 * 128 + 10) * FRAME_MS
    const { transmitter, render } = start({ way: 'network' }, frameUtcMs - 700)
    transmitter.enqueue(0, HELLO)
    expect(hexAt(render(1.1), 0.7, 440)).toBe(
      'AAAAAAAA78F359395555870CA6C6' +
        '4C5002BD' +
        'AED845127B' +
        'EADAE60E2216367232464E92560E6E264E46020E4E66B63E8E1A2292DE02125E',
    )
  })

  test("sends each page in its pager's frame, and forecasts that", () => {
    const { transmitter, events, render } = start({ way: 'network', collapse: 3 })
    // Frame 104 is 0 modulo 8, 21 is 5, and the last pager is programmed to frame 2.
    const requests = [HELLO, { recipient: String(21 * 16) }, { recipient: '5', frame: 2 }]
    requests.forEach((request, ticket) => transmitter.enqueue(ticket, request))
    const waits = transmitter.queue(9).map(({ waitSeconds }) => waitSeconds / FRAME_SECONDS)
    expect(waits).toEqual([0, 2, 5])
    render(12)
    expect(timesOf(events, 'sent').map((time) => Math.floor(time / FRAME_SECONDS))).toEqual(waits)
    expect(timesOf(events, 'burst-end')).toEqual([])
  })

  test('keeps its phase and level from frame to frame', () => {
    const format = { kind: 'iq', rateHz: 44_100 } as const
    const { samples } = sendFrames(format, { mode: '6400/4' }, [[HELLO], [], [HELLO]])
    const frequencies = new FmDiscriminator(format.rateHz).process(samples).subarray(10)
    expect(frequencies.reduce((most, hertz) => Math.max(most, Math.abs(hertz)), 0)).toBeLessThan(
      5000,
    )
    for (let at = 20; at < samples.length; at += 2) {
      if (Math.abs(Math.hypot(samples[at], samples[at + 1]) - 0.7) > 0.001)
        expect.fail(`level at ${at}`)
    }
  })

  test('gives the same signal however it is cut', () => {
    const [whole, cut] = [start({ way: 'network' }, 12_345), start({ way: 'network' }, 12_345)]
    for (const { transmitter } of [whole, cut])
      transmitter.enqueue(1, { ...HELLO, text: 'x'.repeat(300) })
    const samples = new Float32Array(6 * AUDIO.rateHz)
    for (const block of cutAtRandom(samples, 1, 5)) cut.transmitter.render(block)
    expect(largestDifference(whole.render(6), samples)).toBeLessThan(1e-6)
    expect(cut.events).toEqual(whole.events)
  })

  test('ends with its frame when the way is changed to bursts', () => {
    const { transmitter, events, render } = start({ way: 'network' })
    render(1)
    transmitter.configure({ way: 'bursts' })
    expect(
      render(2)
        .subarray(AUDIO.rateHz)
        .every((value) => value === 0),
    ).toBe(true)
    expect(timesOf(events, 'burst-end')).toEqual([FRAME_SECONDS])
  })
})

describe('a burst', () => {
  test('is 35 resynchronisations and a frame, with zeros around it', () => {
    const { transmitter, events, render } = start({})
    expect(render(1).every((value) => value === 0)).toBe(true)
    transmitter.enqueue(0, HELLO)
    const samples = render(5)
    expect(hexAt(samples, 0, 35 * 96 + 48)).toBe(
      'AAAACB205939555534DFA6C6'.repeat(35) + 'AAAAAAAA78F3',
    )
    expect(events.map(({ kind }) => kind)).toEqual(['burst-start', 'sent', 'finished', 'burst-end'])
    const [end] = timesOf(events, 'burst-end')
    expect(end - 1).toBeCloseTo(4, 1)
    expect(
      samples.subarray(Math.ceil((end - 1) * AUDIO.rateHz)).every((value) => value === 0),
    ).toBe(true)
  })

  test('never outlasts the limit, and a long queue waits for the next', () => {
    const longest = { recipient: '4297068542', text: 'x'.repeat(1500) }
    const sending = { system: flex, format: AUDIO, settings: { resyncSeconds: 16 } }
    const { events } = sendPages(sending, [[longest, { ...longest, group: ['7'] }]])
    const [starts, ends] = [timesOf(events, 'burst-start'), timesOf(events, 'burst-end')]
    expect(timesOf(events, 'sent')).toHaveLength(2)
    expect(starts[1] - ends[0]).toBeCloseTo(1)
    ends.forEach((end, at) => expect(end - starts[at]).toBeLessThanOrEqual(LONGEST_BURST_SECONDS))
  })
})

describe.skipIf(lacks('multimon-ng'))('multimon-ng', () => {
  function linesOf(requests: object[], settings: library.Settings, decoder = 'FLEX'): string {
    const { samples } = sendPages({ system: flex, format: MULTIMON_FORMAT, settings }, [requests])
    return runMultimon(samples, `-a ${decoder}`).join('\n')
  }

  test.each([
    ['1600/2', '1600/2', 'AAAA'],
    ['3200/2', '3200/2', 'AACC'],
    ['3200/4', '1600/4', 'AABB'],
    ['6400/4', '3200/4', 'ABCD'],
  ] as const)('reads a text in every phase of %s', (mode, itsName, phases) => {
    const requests = [0, 1, 2, 3].map((phase) => ({
      recipient: String(1000000 + 4 * phase),
      text: `Hello, phase ${phase}${'!'.repeat(phase)}`,
    }))
    const lines = linesOf(requests, { mode })
    requests.forEach(({ recipient, text }, at) =>
      expect(lines).toContain(`|${itsName}/K/${phases[at]}|00.000|00${recipient}|ALN|${text}`),
    )
  })

  test.each(library.MODE_NAMES)(
    'prints the lines that we print for random traffic in %s',
    (mode) => {
      const random = new SeededRandom(1)
      const contents = [
        () => ({ text: randomText(random, 1 + random.integer(30)) }),
        () => ({
          type: 'numeric',
          text: randomText(random, 4 + random.integer(9), '0123456789-U'),
        }),
        () => ({}),
      ]
      const requests = Array.from({ length: 9 }, (_, at) => ({
        recipient: String(1 + random.integer(1_900_000)),
        ...contents[at % contents.length](),
      }))
      const format = MULTIMON_FORMAT
      const { samples } = sendPages({ system: flex, format, settings: { mode } }, [requests])
      const { pages } = decodePages<library.Page>(samples, { format, system: 'flex' })
      const untimed = (lines: string[]) =>
        lines.map((line) => line.replace(/\d{4}-.{14}/, '')).sort()
      expect(pages).toHaveLength(requests.length)
      expect(untimed(pages.map((page) => library.multimonLine(page, 0)))).toEqual(
        untimed(runMultimon(samples, '-a FLEX')),
      )
    },
  )

  test('reads numeric and tone pages, a group call and fragments', () => {
    const text = 'The quick brown fox jumps over the lazy dog. '.repeat(7)
    const lines = linesOf(
      [
        { recipient: '765432', type: 'numeric', text: '555-0100' },
        { recipient: '1000001' },
        { recipient: '11', group: ['22'], text: 'To all' },
        { recipient: '33', text },
      ],
      {},
    )
    expect(lines).toContain('1600/2/A 00.000 [000765432] NUM 555-0100')
    expect(lines).toContain('[001000001] TON')
    expect(lines).toContain('|00.001|002029568 000000011 000000022|ALN|To all')
    const fragments = [...lines.matchAll(/\/([FC])\/A\|.*\|000000033\|ALN\|(.*)/g)]
    expect(fragments.map((match) => match[1]).join('')).toBe('FC')
    expect(fragments.map((match) => match[2]).join('')).toBe(text)
  })

  test('reads a long capcode with its newer decoder', () => {
    expect(linesOf([{ recipient: '123456789', text: 'Far away' }], {}, 'FLEX_NEXT')).toMatch(
      /\|0123456789\|.*Far away/,
    )
  })
})
