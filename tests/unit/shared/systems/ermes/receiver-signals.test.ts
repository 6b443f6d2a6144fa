import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { FmDiscriminator } from '@shared/dsp/fm-discriminator'
import { SeededRandom } from '@shared/dsp/random'
import { Resampler } from '@shared/dsp/resampler'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import { DETECTOR_NAMES } from '@shared/modem/fsk/detectors/settings'
import { ermesReceiver } from '@shared/systems/ermes/receiver'
import { CARRIER_OFF } from '@shared/modem/fsk/modulator'
import {
  addChannel,
  addNoise,
  AUDIO,
  batchOf,
  essence,
  filtered,
  IQ,
  listen,
  listenWide,
  receiveWide,
  noise,
  receive,
  score,
  signalOf,
  stopEarly,
  traffic,
  type TestPage,
} from '../../../../support/ermes-reception'
import { lacksSamples, samplePath } from '../../../../support/needs'
import { concat, cutAtRandom } from '../../../../support/signals'

const three = traffic(1, 3)
const BOTH = [IQ, AUDIO]

function expectExactly(heard: ReturnType<typeof receive>, sent: TestPage[]) {
  expect(heard.map(essence)).toEqual(sent)
  expect(heard.filter(({ damaged }) => damaged)).toEqual([])
}

function readSample(name: string, headerBytes: number): Float32Array {
  const bytes = Uint8Array.from(readFileSync(samplePath(name)).subarray(headerBytes))
  return Float32Array.from(new Int16Array(bytes.buffer), (value) => value / 32_768)
}

describe.skipIf(lacksSamples())("another encoder's recordings", () => {
  const expectAll = (heard: ReturnType<typeof receive>) => {
    const lines = readFileSync(samplePath('ermes-pages.jsonl'), 'utf8').trim().split('\n')
    const sent = lines.map((line) => ({ text: '', ...JSON.parse(line) }))
    expect(score(heard, sent)).toEqual({ whole: 96, wrong: 0, damaged: 0, misaddressed: 0 })
  }

  test('the audio gives its 96 pages', () => {
    expectAll(receive(readSample('ermes-audio.wav', 44), AUDIO))
  })

  test.each(DETECTOR_NAMES)('the I/Q gives them with %s, and measures as described', (detector) => {
    const { receiver, pages } = listen(IQ, { detector })
    receiver.process(readSample('ermes-iq.sigmf-data', 0))
    receiver.finish()
    expectAll(pages)
    const { carrierHz, snrDb, clockPpm } = receiver.inspect().shown
    expect(carrierHz).toBeCloseTo(600, -1)
    expect(Math.abs(snrDb! - 12)).toBeLessThan(0.7)
    expect(Math.abs(clockPpm! - 10)).toBeLessThan(5)
  })

  test('Eurosignal gives neither a page nor a diagnosis', () => {
    const { receiver, pages } = listen(AUDIO)
    receiver.process(readSample('eurosignal.wav', 44))
    receiver.finish()
    expect([...pages, ...receiver.diagnose()]).toEqual([])
  })
})

describe.each(BOTH)('$kind', (format) => {
  const width = frameWidth(format)

  test.each([0, 15])('batch %i alone, from the first sample to the last', (index) => {
    const page = {
      address: 3247680 + index,
      type: 'alpha',
      text: 'x'.repeat(index ? 451 : 359),
      number: 1,
    } as const
    const heard = receive(signalOf(batchOf(index, [page]), format), format)
    expectExactly(heard, [page])
    expect(heard[0].time).toBeCloseTo(0.048, 4)
  })

  test('a start in mid-batch, with noise before and after', () => {
    const cut = signalOf(three.symbols.slice(700), format)
    const heard = receive(concat([noise(format, 0.5), cut, noise(format, 1.5)]), format)
    expectExactly(heard, three.pages.slice(6))
  })

  test('a long batch of any type, and early stops with noise between', () => {
    const pages = traffic(2, 4, 2).pages
    const symbols = [190, 154, 190, 154].flatMap((wordCount, index) => {
      const own = pages.slice(2 * index, 2 * index + 2)
      const batch = batchOf(index, own, { wordCount })
      return index < 3 ? stopEarly(batch, own, CARRIER_OFF) : batch
    })
    expectExactly(receive(signalOf(symbols, format, { ebN0Db: 16, clockPpm: 100 }), format), pages)
  })

  test('transmissions that were cut short and joined on no grid', () => {
    const pieces = [0, 1, 2].map((index) => {
      const symbols = batchOf(index, [three.pages[6 * index]]).slice(0, 15 * 37 + 7)
      return signalOf(symbols, format, { carrierHz: 1500 * (index - 1) })
    })
    expectExactly(
      receive(concat(pieces), format),
      [0, 6, 12].map((index) => three.pages[index]),
    )
  })

  test('a batch whose sync has faded is read where it was due', () => {
    const symbols = three.symbols.map((level, n) => (n >= 2310 && n < 2385 ? CARRIER_OFF : level))
    const heard = receive(signalOf(symbols, format, { ebN0Db: 18 }), format)
    if (format.kind === 'iq') expectExactly(heard, three.pages)
    else expect(score(heard, three.pages).whole).toBeGreaterThanOrEqual(12)
  })

  test('any cutting of the input gives the same events', () => {
    const signal = signalOf(three.symbols, format, { ebN0Db: width === 2 ? 2 : 6 })
    const { receiver, pages } = listen(format)
    for (const block of cutAtRandom(signal, width, 3)) receiver.process(block)
    receiver.finish()
    expect(pages.length).toBeGreaterThan(10)
    expect(pages).toEqual(receive(signal, format))
  })

  test('samples that are no numbers cost no page', () => {
    const signal = signalOf(three.symbols, format)
    ;[NaN, Infinity, -Infinity, 1e30].forEach((value, n) => (signal[20_000 * n + 9000] = value))
    expectExactly(receive(signal, format), three.pages)
  })

  test.each([1e-5, 2 ** 31])('a level of %f', (gain) => {
    const signal = signalOf(three.symbols, format).map((value) => gain * value)
    expectExactly(receive(signal, format), three.pages)
  })

  test('noise and four-level FSK without batches give nothing', () => {
    const random = new SeededRandom(4)
    const fsk = signalOf(
      Array.from({ length: 20_000 }, () => random.integer(4)),
      format,
    )
    const { receiver, pages } = listen(format)
    receiver.process(concat([noise(format, 10), fsk]))
    receiver.finish()
    expect([...pages, ...receiver.diagnose()]).toEqual([])
  })

  test('spliced scraps of signal, silence and bursts neither break it nor invent a page', () => {
    const random = new SeededRandom(5)
    const signal = signalOf(three.symbols, format)
    const scraps = Array.from({ length: 40 }, () => {
      const first = width * random.integer(signal.length / width)
      const gain = [1, 1, 1, -1, 0, 1e5][random.integer(6)]
      return signal
        .slice(first, first + width * random.integer(30_000))
        .map((value) => gain * value)
    })
    const result = score(receive(concat(scraps), format), three.pages)
    expect(result.whole).toBeGreaterThan(3)
    expect(result.misaddressed).toBe(0)
  })
})

describe('audio', () => {
  test.each([8000, 11_025, 44_100, 192_000])('at %i Hz, inverted, faint and offset', (rateHz) => {
    const format = { kind: 'audio', rateHz } as const
    const audio = signalOf(three.symbols, format, { clockPpm: -100 })
    expectExactly(
      receive(
        audio.map((value) => 0.3 - 0.01 * value),
        format,
      ),
      three.pages,
    )
  })

  test.each([undefined, Math.SQRT1_2])('behind 20 Hz of Q %s, also after idle batches', (q) => {
    const pages = traffic(3, 6).pages.slice(18, 24)
    const symbols = [0, 1, 2, 3].flatMap((index) => batchOf(index, index === 3 ? pages : []))
    const audio = filtered(signalOf(symbols, AUDIO), 'high-pass', 20, q)
    expectExactly(receive(addNoise(audio, AUDIO, 16), AUDIO), pages)
  })

  test('de-emphasised', () => {
    expectExactly(
      receive(filtered(signalOf(three.symbols, AUDIO), 'low-pass', 300), AUDIO),
      three.pages,
    )
  })

  test('from a discriminator far below its threshold, by way of the phase', () => {
    const iq = signalOf(three.symbols, IQ, { ebN0Db: 7, carrierHz: 600 })
    const filter = new Resampler({
      kind: 'iq',
      inputRateHz: 50_000,
      outputRateHz: 48_000,
      passHz: 7000,
      stopHz: 11_000,
    })
    const audio = new FmDiscriminator(48_000).process(filter.process(iq))
    expect(score(receive(audio, AUDIO), three.pages).whole).toBeGreaterThanOrEqual(17)
  })
})

describe('the matched detector', () => {
  const { symbols, pages } = traffic(6, 10)

  test.each([
    { ebN0Db: 4, carrierHz: 2000, clockPpm: -100 },
    { ebN0Db: 6, carrierHz: -2000, clockPpm: 100, deviation: 0.94 },
    { ebN0Db: 6, driftHzPerSecond: 200, deviation: -1.04 },
    { ebN0Db: 18, dopplerHz: 8 },
  ])('reads nine pages in ten with %o', (impairments) => {
    const result = score(receive(signalOf(symbols, IQ, impairments), IQ), pages)
    expect(result.whole).toBeGreaterThanOrEqual(0.9 * pages.length)
    expect(result.wrong).toBe(0)
  })

  test('at 1 dB marks what it is unsure of, and points at nearly every wrong character', () => {
    const heard = receive(signalOf(symbols, IQ, { ebN0Db: 1 }), IQ)
    const wrong = heard.flatMap(({ address, text, doubtful }) => {
      const sent = pages.find((page) => page.address === address)?.text ?? ''
      const places = [...text].flatMap((character, place) =>
        character === sent[place] ? [] : place,
      )
      return places.map((place) => doubtful.includes(place))
    })
    expect(score(heard, pages).wrong).toBe(0)
    expect(wrong.length).toBeGreaterThan(50)
    expect(wrong.filter(Boolean).length).toBeGreaterThan(0.9 * wrong.length)
  })
})

describe('tuning', () => {
  const one = traffic(7, 1)
  const wideOf = (rateHz: number, offsetHz: number) => {
    const signal = signalOf(one.symbols, { kind: 'iq', rateHz })
    const wide = new Float32Array(signal.length)
    addChannel(wide, signal, rateHz, offsetHz)
    return wide
  }

  test.each([
    [25_000, undefined, 2000, undefined],
    [44_100, undefined, -6250, undefined],
    [96_000, 439_987_500, 0, undefined],
    [96_000, 169_612_500, 0, undefined],
    [96_000, 169_612_500, -12_500, '8'],
    [96_000, 169_603_000, -1500, '8'],
    [250_000, undefined, 75_000, undefined],
    [250_000, undefined, -41_000, undefined],
    [1_024_000, 169_300_000, 126_000, '1'],
  ])('%i S/s centred on %s, carrier at %i Hz', (rateHz, centerHz, offsetHz, channel) => {
    const heard = receiveWide(wideOf(rateHz, offsetHz), { kind: 'iq', rateHz, centerHz })
    expectExactly(heard, one.pages)
    expect(heard[0].channel).toBe(channel)
    expect(heard[0].offsetHz).toBeCloseTo(offsetHz, -1)
  })

  test('I/Q that is only as wide as the signal', () => {
    const narrow = wideOf(50_000, 0).filter((_, index) => index % 8 < 2)
    expectExactly(receive(narrow, { kind: 'iq', rateHz: 12_500 }), one.pages)
  })

  test('16 busy channels of unequal strength, one page on two of them', () => {
    const format: SignalFormat = { kind: 'iq', rateHz: 500_000, centerHz: 169_612_500 }
    const loads = Array.from({ length: 16 }, (_, index) =>
      traffic(index === 9 ? 10 : 10 + index, 1),
    )
    const wide = new Float32Array(2 * 370_000)
    loads.forEach(({ symbols }, index) => {
      const offsetHz = 25_000 * index - 187_500 + 250 * (index - 8)
      addChannel(wide, signalOf(symbols, format), format.rateHz, offsetHz, index % 2 ? 0.005 : 0.05)
    })
    const { decoder, pages } = listenWide(format)
    for (const block of cutAtRandom(wide, 2, 1, 50_000)) decoder.process(block)
    decoder.finish()
    loads.forEach((load, index) => {
      expectExactly(
        pages.filter(({ channel }) => channel === String(index + 1)),
        load.pages,
      )
    })
  })

  test("an SDR's constant at the centre, ten times the signal", () => {
    const signal = signalOf(one.symbols, IQ, { ebN0Db: 8 }).map((value) => value + 7)
    expectExactly(receive(signal, IQ), one.pages)
  })

  test('a level that falls on 0 Hz is not mistaken for that, even when idle', () => {
    const pages = three.pages.slice(6, 8)
    const symbols = [...batchOf(0, []), ...batchOf(1, pages)]
    expectExactly(receive(signalOf(symbols, IQ, { carrierHz: -1562.5, ebN0Db: 8 }), IQ), pages)
  })

  test('a carrier anywhere is heard once, and no listener beside it invents a page', () => {
    for (let offsetHz = 0; offsetHz < 12_500; offsetHz += 1100) {
      expectExactly(
        receiveWide(wideOf(70_000, offsetHz), { kind: 'iq', rateHz: 70_000 }),
        one.pages,
      )
    }
  })

  test('says what rate it needs', () => {
    const format = { kind: 'audio', rateHz: 4000 } as const
    expect(ermesReceiver.accepts(format)).toBe(false)
    expect(() => listen(format)).toThrow(/at least 8000 samples a second, not 4000/)
  })
})

test('the detector can be switched while running', () => {
  const { symbols, pages: sent } = traffic(8, 4)
  const signal = signalOf(symbols, IQ, { ebN0Db: 5 })
  const { receiver, pages } = listen(IQ, { detector: 'cordic' })
  receiver.process(signal.subarray(0, 2 * 90_000))
  expect(score(pages, sent).whole).toBe(0)
  receiver.configure(ermesReceiver.settingsSchema.parse({ detector: 'matched' }))
  receiver.process(signal.subarray(2 * 90_000))
  receiver.finish()
  expect(score(pages, sent).whole).toBe(12)
})
