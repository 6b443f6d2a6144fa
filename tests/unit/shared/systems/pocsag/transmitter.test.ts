import { FmDiscriminator } from '@shared/dsp/fm-discriminator'
import { SeededRandom } from '@shared/dsp/random'
import { pocsag as library } from '@shared/library'
import { LONGEST_BURST_SECONDS } from '@shared/paging/burst-transmitter'
import type { TransmitterEvent } from '@shared/paging/transmitter'
import { pocsag } from '@shared/systems/pocsag/system'
import { describe, expect, test } from 'vitest'
import { randomText, sendPages } from '../../../../support/page-trials'
import { cutAtRandom, largestDifference } from '../../../../support/signals'

const AUDIO = { kind: 'audio', rateHz: 9600 } as const
const [SYNC, IDLE] = ['7CD215D8', '7A89C197']
const idle = (count: number) => Array<string>(count).fill(IDLE)

function burstsOf(events: TransmitterEvent[]) {
  const times = (kind: string) =>
    events.flatMap((event) => (event.kind === kind && 'time' in event ? [event.time] : []))
  return times('burst-start').map((start, index) => ({ start, end: times('burst-end')[index] }))
}

/** The first burst's words, sliced in the middle of each bit. The lower frequency is a 1. */
function wordsSent(requests: object[], settings = {}): string[] {
  const { samples, events } = sendPages({ system: pocsag, format: AUDIO, settings }, [requests])
  const [{ start, end }] = burstsOf(events)
  const bitAt = (bit: number) =>
    Number(samples[Math.round((start + (bit + 0.5) / 1200) * AUDIO.rateHz)] < 0)
  return Array.from({ length: Math.floor(((end - start) * 1200) / 32) }, (_, word) => {
    const bits = Array.from({ length: 32 }, (_, bit) => bitAt(32 * word + bit)).join('')
    return parseInt(bits, 2).toString(16).toUpperCase().padStart(8, '0')
  })
}

describe('a transmission', () => {
  test('is the worked example, bit for bit', () => {
    expect(wordsSent([{ recipient: '1234567', text: 'Hello' }])).toEqual([
      ...Array(18).fill('AAAAAAAA'),
      ...[SYNC, ...idle(14), '4B5A1A25', '89A668A5', SYNC, 'CDFB0189', ...idle(15)],
    ])
  })

  test('ends a message that fills its batch with an idle word in another', () => {
    const words = wordsSent([{ recipient: '7', type: 'numeric', text: '12345' }])
    expect(words.slice(18 + 17)).toEqual([SYNC, ...idle(16)])
  })

  test('packs pages by their frames, whatever order they came in', () => {
    const requests = [15, 14, 13, 12, 11, 10, 9, 8].map((ric) => ({ recipient: String(ric) }))
    expect(wordsSent(requests)).toHaveLength(18 + 17)
  })

  test('is turned over as a whole by the setting', () => {
    expect(wordsSent([{ recipient: '8' }], { inverted: true })[18]).toBe('832DEA27')
  })

  test.each([4500, 2500])('deviates by %i Hz', (deviationHz) => {
    const sending = { system: pocsag, format: { kind: 'iq', rateHz: 48_000 } as const }
    const { samples } = sendPages({ ...sending, settings: { deviationHz } }, [[{ recipient: '8' }]])
    const hertz = new FmDiscriminator(48_000).process(samples)
    // The first two bits of the preamble: a 1 and a 0.
    expect(hertz[4800 + 20] / deviationHz).toBeCloseTo(-1, 2)
    expect(hertz[4800 + 60] / deviationHz).toBeCloseTo(1, 2)
  })
})

describe('bursts', () => {
  test('have zeros between them, a longest length, and every page in order', () => {
    const random = new SeededRandom(2)
    const requests = Array.from({ length: 60 }, (_, index) => ({
      recipient: String(1000 + random.integer(12)),
      text: randomText(random, 80),
      baud: index % 10 === 9 ? 2400 : undefined,
    }))
    const { samples, events } = sendPages({ system: pocsag, format: AUDIO }, [requests])
    const bursts = burstsOf(events)
    expect(bursts).toHaveLength(3)
    for (const { start, end } of bursts) {
      expect(end - start).toBeLessThanOrEqual(LONGEST_BURST_SECONDS)
      samples.fill(0, Math.round(start * AUDIO.rateHz), Math.round(end * AUDIO.rateHz))
    }
    expect(samples.every((sample) => sample === 0)).toBe(true)

    const sent = events.filter((event) => event.kind === 'sent')
    expect(sent).toHaveLength(requests.length)
    const ofOnePager = sent.filter((each) => each.recipient === '1003' && each.ticket % 10 < 9)
    const tickets = ofOnePager.map(({ ticket }) => ticket)
    expect(tickets).toEqual(tickets.toSorted((a, b) => a - b))
  })

  test('hold the longest page behind the longest preamble at the lowest rate', () => {
    const sending = { system: pocsag, format: AUDIO, settings: { baud: 512, preambleBits: 2304 } }
    const { events } = sendPages(sending, [[{ recipient: '15', text: 'x'.repeat(1000) }]])
    const [{ start, end }] = burstsOf(events)
    expect(end - start).toBeLessThanOrEqual(LONGEST_BURST_SECONDS)
  })

  test('come as forecast, with repeats apart and without what was cancelled, in any cutting', () => {
    const run = (cut: (whole: Float32Array) => Float32Array[]) => {
      const events: TransmitterEvent[] = []
      const transmitter = library.createTransmitter({ format: AUDIO, emit: (e) => events.push(e) })
      transmitter.enqueue(1, { recipient: '8', repeats: 2 })
      transmitter.enqueue(2, { recipient: '9', baud: 512 })
      transmitter.enqueue(3, { recipient: '10' })
      transmitter.cancel(3)
      const forecast = transmitter.queue(5)
      const samples = new Float32Array(8 * AUDIO.rateHz)
      for (const block of cut(samples)) transmitter.render(block)
      return { events, samples, forecast }
    }
    const { events, samples, forecast } = run((whole) => [whole])
    const sent = events.filter((event) => event.kind === 'sent')
    expect(sent.map(({ ticket }) => ticket)).toEqual([1, 1, 2])
    expect(forecast[1].waitSeconds).toBeCloseTo(burstsOf(events)[2].start, 3)
    const inPieces = run((whole) => cutAtRandom(whole, 1, 3))
    expect(inPieces.events).toEqual(events)
    expect(largestDifference(inPieces.samples, samples)).toBe(0)
  })

  test('carry the time at which they are sent, in UTC or local time', () => {
    const texts: unknown[] = []
    const transmitter = library.createTransmitter({
      format: AUDIO,
      startUtcMs: Date.UTC(2026, 11, 21, 14, 19, 58),
      utcOffsetMinutes: () => 60,
      emit: (event) => event.kind === 'sent' && texts.push(event.text),
    })
    transmitter.render(new Float32Array(2 * AUDIO.rateHz))
    for (const ric of [2504, 224]) transmitter.enqueue(ric, library.timePage(ric))
    transmitter.render(new Float32Array(3 * AUDIO.rateHz))
    expect(texts).toEqual(['142000   211226', 'YYYYMMDDHHMMSS261221152000'])
  })
})
