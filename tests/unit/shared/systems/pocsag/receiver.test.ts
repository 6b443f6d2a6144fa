import { SeededRandom } from '@shared/dsp/random'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import { DETECTOR_NAMES } from '@shared/modem/fsk/detectors/settings'
import { modulate } from '@shared/modem/fsk/modulator'
import type { TextPagerState } from '@shared/paging/text-pager'
import { Decoder } from '@shared/systems/decoder'
import { IDLE_WORD, PREAMBLE_WORD, SYNC_WORD } from '@shared/systems/pocsag/constants'
import type { PocsagInspection } from '@shared/systems/pocsag/inspection'
import { levelsOfWords, modeOf } from '@shared/systems/pocsag/modes'
import type { PocsagPage } from '@shared/systems/pocsag/page'
import { packMessage } from '@shared/systems/pocsag/protocol/text'
import { addressWord, messageWord } from '@shared/systems/pocsag/protocol/words'
import { pocsag } from '@shared/systems/pocsag/system'
import { describe, expect, test } from 'vitest'
import { discriminatorAudio, MULTIMON_FORMAT } from '../../../../support/multimon'
import { decodePages, scorePages, sendPages, throughAir } from '../../../../support/page-trials'
import { randomTraffic, textPages } from '../../../../support/pocsag-traffic'
import { concat, cutAtRandom } from '../../../../support/signals'

const IQ = { kind: 'iq', rateHz: 48_000 } as const
const AUDIO = MULTIMON_FORMAT
const TWENTY = 'Exactly twenty chars'

const hear = (signal: Float32Array | Float32Array[], format: SignalFormat, options = {}) =>
  decodePages<PocsagPage>(signal, { format, system: 'pocsag', ...options }).pages
const send = (format: SignalFormat, requests: object[], settings = {}) =>
  sendPages({ system: pocsag, format, settings }, [requests]).samples
const noisy = (format: SignalFormat, samples: Float32Array, air: object, settings = {}) =>
  throughAir({ system: pocsag, format, settings }, samples, air)

const idle = (count: number) => Array<number>(count).fill(IDLE_WORD)
const textWords = (text: string) =>
  packMessage({ type: 'alpha', text, charset: 'ascii' }).map(messageWord)
const signalOf = (words: number[], format: SignalFormat, baud = 1200 as const, hertz = 4500) =>
  modulate(levelsOfWords(words), format, modeOf(baud, hertz)).map((value) => 0.7 * value)
const withPreamble = (words: number[]) => [...Array(4).fill(PREAMBLE_WORD), SYNC_WORD, ...words]
const silence = (format: SignalFormat, seconds: number) =>
  new Float32Array(seconds * format.rateHz * frameWidth(format))

describe.each([IQ, AUDIO, { kind: 'audio', rateHz: 8000 } as const])(
  '$kind at $rateHz',
  (format) => {
    test('gives all rates and both polarities on one channel, at the times sent', () => {
      const requests = [512, 2400, 1200].flatMap((baud, index) =>
        randomTraffic(new SeededRandom(baud), 4).map((r) => ({
          ...r,
          baud,
          inverted: index === 1,
        })),
      )
      const { samples, events } = sendPages({ system: pocsag, format }, [requests])
      const pages = hear(samples, format)
      const sent = events.filter((event) => event.kind === 'sent')
      expect(pages).toMatchObject(
        sent.map(({ ticket }) => ({ ...requests[ticket], damaged: false })),
      )
      pages.forEach(({ time }, index) => expect(time).toBeCloseTo(sent[index].time, 2))
    })

    test('needs no preamble, and reads a file that ends on the last bit', () => {
      const words = [SYNC_WORD, ...idle(8), addressWord(1004, 3), ...textWords(TWENTY)]
      expect(hear(signalOf(words, format), format)).toMatchObject([
        { text: TWENTY, damaged: false },
      ])
    })
  },
)

describe('a page', () => {
  const hello = [{ recipient: '1234567', text: 'Hello, world' }]

  test('is the same however the input is cut', () => {
    const samples = noisy(IQ, send(IQ, hello), { snrDb: 12 })
    expect(hear(cutAtRandom(samples, 2, 1), IQ)).toEqual(hear(samples, IQ))
  })

  test.each(DETECTOR_NAMES)('is read by the detector %s', (detector) => {
    const samples = noisy(IQ, send(IQ, hello), { snrDb: 22 })
    expect(hear(samples, IQ, { detector })).toMatchObject(hello)
  })

  test.each([2000, 3300, 5500])('tells its deviation of %i Hz, carrier and clock', (hertz) => {
    const words = withPreamble([addressWord(8, 3), ...textWords('Hello'), ...idle(13)])
    const sent = concat([silence(IQ, 0.5), signalOf(words, IQ, 1200, hertz), silence(IQ, 0.5)])
    const [page] = hear(noisy(IQ, sent, { snrDb: 20, carrierOffsetHz: -1500, clockPpm: 2000 }), IQ)
    expect(page.text).toBe('Hello')
    expect(Math.abs(page.deviationHz! / hertz - 1)).toBeLessThan(0.04)
    expect(Math.abs(page.offsetHz! + 1500)).toBeLessThan(60)
    expect(Math.abs(page.clockPpm - 2000)).toBeLessThan(300)
    expect(Math.abs(page.snrDb - 20)).toBeLessThan(2)
  })

  test('can be read as the other type, and in another alphabet', () => {
    const samples = send(AUDIO, [{ recipient: '8', text: 'Grüße', charset: 'german' }])
    const read = (pocsag: object) => hear(samples, AUDIO, { settings: { pocsag } })[0]
    const guessed = read({})
    expect(guessed).toMatchObject({ type: 'alpha', text: 'Gr}~e' })
    expect(read({ charset: 'german' }).text).toBe('Grüße')
    expect(read({ reading: 'numeric' })).toMatchObject(guessed.otherReading!)
  })

  test('is marked where a word was hit, and where it broke off', () => {
    const words = [addressWord(8, 3), ...textWords(TWENTY), ...idle(8)]
    const hit = words.with(3, words[3] ^ 0x10810400)
    expect(hear(signalOf(withPreamble(hit), AUDIO), AUDIO)).toMatchObject([
      { damaged: true, doubtful: [5, 6, 7, 8] },
    ])
    const cut = concat([signalOf(withPreamble(words.slice(0, 4)), AUDIO), silence(AUDIO, 1)])
    expect(hear(noisy(AUDIO, cut, { snrDb: 20 }), AUDIO)).toMatchObject([
      { text: 'Exactly …', damaged: true, doubtful: [8] },
    ])
  })

  test('is marked if the file ends inside one of its words', () => {
    const whole = signalOf(withPreamble([addressWord(8, 3), ...textWords(TWENTY + TWENTY)]), AUDIO)
    // The seventh word ends with a character, so nothing in the text shows the cut.
    for (const bits of [-3, 3, 16]) {
      const cut = whole.subarray(0, Math.round(((13 * 32 + bits) * AUDIO.rateHz) / 1200))
      expect(hear(cut, AUDIO)).toMatchObject([{ damaged: true }])
    }
  })

  test('may go to RIC 0, although a steady tone spells that too', () => {
    const read = (words: number[]) => hear(signalOf(withPreamble(words), AUDIO), AUDIO)
    expect(read([0, ...idle(15)])).toMatchObject([{ recipient: '0', type: 'tone' }])
    expect(read([...idle(6), ...Array(10).fill(0)])).toEqual([])
  })
})

describe('in noise', () => {
  const requests = textPages(new SeededRandom(1), 20)
  const sending = { system: pocsag, format: IQ }
  const clean = () =>
    sendPages(
      sending,
      requests.map((request) => [request]),
    ).samples

  test('90 % of pages are whole from I/Q at 8.5 dB', () => {
    const score = scorePages(requests, hear(noisy(IQ, clean(), { snrDb: 8.5 }), IQ))
    expect(score).toMatchObject({ wrong: 0, invented: 0 })
    expect(score.whole).toBeGreaterThanOrEqual(18)
  })

  test("and from a discriminator's audio at 10 dB", () => {
    const audio = discriminatorAudio(noisy(IQ, clean(), { snrDb: 10 }), IQ.rateHz)
    const score = scorePages(requests, hear(audio, AUDIO))
    expect(score).toMatchObject({ wrong: 0, invented: 0 })
    expect(score.whole).toBeGreaterThanOrEqual(18)
  })

  test('pages that are too weak are marked, not wrong', () => {
    const score = scorePages(requests, hear(noisy(IQ, send(IQ, requests), { snrDb: 6.5 }), IQ))
    expect(score.wrong).toBe(0)
    expect(score.damaged).toBeGreaterThan(3)
  })

  test('pages in fading are marked, not wrong', () => {
    const samples = noisy(IQ, send(IQ, requests), { snrDb: 20, dopplerHz: 5 })
    const score = scorePages(requests, hear(samples, IQ))
    expect(score).toMatchObject({ wrong: 0, invented: 0 })
    expect(score.whole + score.damaged).toBeGreaterThan(15)
  })

  test('a transmitter that stops within its batch leaves no page behind', () => {
    const transmissions = Array.from({ length: 15 }, (_, index) => [
      signalOf(withPreamble([addressWord(8, 1), ...idle(1 + index)]), IQ),
      silence(IQ, 0.5),
    ])
    const iq = noisy(IQ, concat(transmissions.flat()), { snrDb: 25 })
    for (const pages of [hear(iq, IQ), hear(discriminatorAudio(iq, IQ.rateHz), AUDIO)]) {
      expect(pages.map(({ recipient }) => recipient)).toEqual(Array(15).fill('8'))
    }
  })
})

test('the inspection shows a batch word by word', () => {
  const words = [addressWord(8, 3) ^ 0x100, ...textWords('Hello'), ...idle(13)]
  const options = { format: AUDIO, system: 'pocsag', inspecting: true }
  const { decoder } = decodePages(signalOf(withPreamble(words), AUDIO), options)
  const [batch] = (decoder.inspect('pocsag') as PocsagInspection).batches
  const shown = batch.words.map((word) => ({ ...word, ...Object.fromEntries(word.fields) }))
  expect(shown.slice(0, 5)).toMatchObject([
    { role: 'sync' },
    { role: 'address', RIC: '8', Function: '3 (D)', correctedBits: 1 },
    { role: 'message', Text: 'He' },
    { role: 'message', Text: 'llo' },
    { role: 'idle' },
  ])
})

test('the eye stays on the last burst while noise follows', () => {
  const burst = signalOf(withPreamble([addressWord(8, 3), ...idle(15)]), IQ)
  const iq = noisy(IQ, concat([burst, silence(IQ, 30)]), { snrDb: 20 })
  const decoder = new Decoder({ format: IQ, system: 'pocsag', inspecting: true, emit() {} })
  const settled = burst.length + silence(IQ, 4).length
  const stepLength = silence(IQ, 0.25).length
  const shownSeconds = new Set()
  decoder.process(iq.subarray(0, settled))
  for (let at = settled; at < iq.length; at += stepLength) {
    decoder.process(iq.subarray(at, at + stepLength))
    shownSeconds.add((decoder.inspect('pocsag') as PocsagInspection).scope.startSeconds)
  }
  expect(shownSeconds.size).toBe(1)
  expect([...shownSeconds][0]).toBeLessThan(burst.length / silence(IQ, 1).length)
})

test('the drawn pager hears only its RIC, rate and polarity, and takes the time', () => {
  const settings = pocsag.pager.settingsSchema.parse({ ric: '8', baud: 2400 })
  const pager = pocsag.pager.create({ format: AUDIO, settings })
  const requests = [
    { recipient: '8', text: 'slow', baud: 1200 },
    { recipient: '8', text: 'inverted', inverted: true },
    { recipient: '9', text: 'other' },
    { recipient: '8', text: 'mine' },
    { recipient: '216', text: 'YYYYMMDDHHMMSS261221142000' },
  ]
  pager.process(concat([send(AUDIO, requests, { baud: 2400 }), silence(AUDIO, 1)]))
  const state = pager.state() as TextPagerState
  expect(state).toMatchObject({ alerts: 1, messages: [{ text: 'mine', unread: true }] })
  expect(new Date(state.clockMs!).toISOString()).toMatch(/^2026-12-21T14:20:0/)
})
