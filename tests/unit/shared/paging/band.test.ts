import { Fft } from '@shared/dsp/fft'
import { SeededRandom } from '@shared/dsp/random'
import type { SignalFormat } from '@shared/dsp/signal'
import { BandSplitter, ChannelTap } from '@shared/modem/conditioning/band-splitter'
import { CarrierFinder } from '@shared/modem/conditioning/carrier-finder'
import { modulate } from '@shared/modem/fsk/modulator'
import { Band } from '@shared/paging/band/band'
import type { PagingSystem } from '@shared/paging/paging-system'
import type { ReceiverEvent } from '@shared/paging/receiver'
import { findSystem } from '@shared/systems'
import { Decoder } from '@shared/systems/decoder'
import type { ErmesInspection } from '@shared/systems/ermes/inspection'
import { describe, expect, it } from 'vitest'
import { addChannel, addNoise, score, signalOf, traffic } from '../../../support/ermes-reception'
import { withNoise } from '../../../support/eurosignal-signals'
import { randomText, scorePages, sendPages } from '../../../support/page-trials'
import { concat, cutAtRandom } from '../../../support/signals'

function fill(splitter: BandSplitter, iq: Float32Array): void {
  for (let at = 0; at < iq.length;) splitter.append(iq.subarray(at, (at += splitter.room)))
}

function decode(blocks: Float32Array[], format: SignalFormat) {
  const pages: ReceiverEvent[] = []
  const decoder = new Decoder({ format, emit: (page) => pages.push(page) })
  for (const block of blocks) decoder.process(block)
  decoder.finish()
  return { pages, decoder }
}

it.each([2, 4, 8, 16, 32, 64, 128, 512])('an FFT of %i values is the plain DFT', (size) => {
  const random = new SeededRandom(size)
  const values = new Float32Array(2 * size).map(() => random.gaussian())
  const spectrum = values.slice()
  new Fft(size).transform(spectrum)
  for (let bin = 0; bin < size; bin++) {
    let [real, imaginary] = [0, 0]
    for (let n = 0; n < size; n++) {
      const angle = (-2 * Math.PI * bin * n) / size
      real += values[2 * n] * Math.cos(angle) - values[2 * n + 1] * Math.sin(angle)
      imaginary += values[2 * n] * Math.sin(angle) + values[2 * n + 1] * Math.cos(angle)
    }
    expect(Math.hypot(spectrum[2 * bin] - real, spectrum[2 * bin + 1] - imaginary)).toBeLessThan(
      1e-4,
    )
  }
})

it.each([48_000, 250_000, 1_024_000])('a tap on %i S/s keeps time and phase', (rateHz) => {
  const toneAt = (hertz: number, ownRateHz: number) => (_: number, n: number) =>
    Math.cos((2 * Math.PI * hertz * (n >> 1)) / ownRateHz - ((n % 2) * Math.PI) / 2)
  const splitter = new BandSplitter(rateHz)
  fill(splitter, new Float32Array(rateHz / 4).map(toneAt(-17_321 + 4000, rateHz)))
  const tap = new ChannelTap(splitter, -17_321)
  expect(Math.abs(tap.offsetHz + 17_321)).toBeLessThan(300)
  const heard = tap.read()
  const wanted = heard.map(toneAt(-17_321 + 4000 - tap.offsetHz, splitter.channelRateHz))
  const errors = heard.slice(1000).map((value, n) => Math.abs(value - wanted[1000 + n]))
  expect(errors.length).toBeGreaterThan(5000)
  expect(Math.max(...errors)).toBeLessThan(1e-3)
  expect(splitter.meanPower(splitter.blockCount)).toBeCloseTo(1, 1)
})

describe('the carrier finder', () => {
  const format = { kind: 'iq', rateHz: 250_000 } as const
  const frames = 0.2 * format.rateHz
  const found = (iq: Float32Array) => {
    const splitter = new BandSplitter(format.rateHz)
    fill(splitter, iq)
    const finder = new CarrierFinder(format.rateHz, splitter.size)
    return finder.find(splitter.powers, splitter.blockCount)
  }

  it.each([
    { symbolRateHz: 512, deviationHz: 4500, snrDb: 0, offsetsHz: [-81_300, 7000, 33_333] },
    { symbolRateHz: 2400, deviationHz: 4500, snrDb: 70, offsetsHz: [-25_000, 0, 20_000] },
    { symbolRateHz: 1200, deviationHz: 2500, snrDb: 20, offsetsHz: [40_000, 52_500, 65_000] },
  ])('finds FSK with %o', ({ snrDb, offsetsHz, ...keying }) => {
    const random = new SeededRandom(1)
    const iq = new Float32Array(2 * frames)
    for (const offsetHz of offsetsHz) {
      const symbols = Array.from({ length: keying.symbolRateHz / 4 }, () => random.integer(2))
      addChannel(
        iq,
        modulate(symbols, format, { name: '', levels: 2, ...keying }),
        format.rateHz,
        offsetHz,
      )
    }
    const carriers = found(withNoise(iq, { rateHz: format.rateHz, snrDb, power: 1 }))
    expect(carriers.length).toBeLessThanOrEqual(2 * offsetsHz.length)
    for (const wantedHz of offsetsHz) {
      const errorsHz = carriers.map(({ offsetHz }) => Math.abs(offsetHz - wantedHz))
      expect(Math.min(...errorsHz)).toBeLessThan(1200)
    }
  })

  it('finds nothing in noise or silence', () => {
    for (let seed = 0; seed < 20; seed++) {
      const noise = withNoise(new Float32Array(2 * frames), { ...format, snrDb: 0, seed })
      expect(found(noise)).toEqual([])
    }
    expect(found(new Float32Array(2 * frames))).toEqual([])
  })
})

describe('wide I/Q', () => {
  const format = { kind: 'iq', rateHz: 250_000, centerHz: 169_600_000 } as const
  const loads = [1, 2, 3].map((seed) => traffic(seed, 1))
  const band = new Float32Array(2 * 3 * format.rateHz)
  const places = [
    { offsetHz: -75_400, startSeconds: 0, gain: 0.1 },
    { offsetHz: 25_000, startSeconds: 1.93, gain: 0.5 },
    { offsetHz: 61_700, startSeconds: 1.1, gain: 0.01 },
  ]
  places.forEach(({ offsetHz, startSeconds, gain }, index) => {
    const later = band.subarray(2 * startSeconds * format.rateHz)
    addChannel(later, signalOf(loads[index].symbols, format), format.rateHz, offsetHz, gain)
  })
  addNoise(band, format, 48)

  it('gives each burst once, with its time and place, however it is cut', () => {
    const { pages, decoder } = decode([band], format)
    places.forEach(({ offsetHz, startSeconds }, index) => {
      const own = pages.filter((page) => Math.abs(page.offsetHz! - offsetHz) < 50)
      expect(score(own, loads[index].pages).whole).toBe(6)
      expect(own[0].time - startSeconds).toBeGreaterThan(0)
      expect(own[0].time - startSeconds).toBeLessThan(0.3)
    })
    expect(pages).toHaveLength(18)
    expect(pages[0]).toMatchObject({ channel: '5', frequencyHz: 169_525_000 })
    expect(pages[0].carrierErrorPpm).toBeCloseTo(-2.4, 0)
    const { channels, shown } = decoder.inspect('ermes') as ErmesInspection
    expect(channels.map(({ label }) => label)).toEqual(['5', '9', '+61.5 kHz'])
    expect(shown.label).toBe('9')
    expect(decode(cutAtRandom(band, 2, 1, 9000), format).pages).toEqual(pages)
  })

  it('gives no ghosts of a strong channel in 8 bits without noise', () => {
    const signal = signalOf(loads[0].symbols, format)
    const iq = new Float32Array(signal.length)
    addChannel(iq, signal, format.rateHz, 25_000, 0.9)
    const { pages } = decode([iq.map((value) => Math.round(127 * value) / 127)], format)
    expect(pages.map(({ channel }) => channel)).toEqual(Array(6).fill('9'))
  })

  it('hears a carrier anywhere once', () => {
    const narrow = { kind: 'iq', rateHz: 60_000 } as const
    const signal = signalOf(loads[0].symbols, narrow, { ebN0Db: 12 })
    for (let offsetHz = 0; offsetHz < 20_000; offsetHz += 1700) {
      const iq = new Float32Array(signal.length)
      addChannel(iq, signal, narrow.rateHz, offsetHz)
      const { pages } = decode([iq], narrow)
      expect(score(pages, loads[0].pages)).toMatchObject({ whole: 6, wrong: 0, damaged: 0 })
    }
  })
})

describe('the dynamic range of wide I/Q', () => {
  const format = { kind: 'iq', rateHz: 250_000 } as const
  const sent = (name: string, groups: object[][], offsetHz: number, gain: number) => {
    const { samples } = sendPages({ system: findSystem(name), format }, groups)
    const moved = new Float32Array(samples.length)
    addChannel(moved, samples, format.rateHz, offsetHz, gain)
    return moved
  }

  /** As a transmitter sends them when a busy computer lets it run dry. */
  function withGaps(iq: Float32Array, seed: number): Float32Array[] {
    const random = new SeededRandom(seed)
    const parts: Float32Array[] = []
    for (let at = 0; at < iq.length;) {
      const seconds = 0.05 + (random.integer(1000) / 1000) * ((seed % 3) + 0.3)
      parts.push(iq.subarray(at, (at += 2 * Math.round(format.rateHz * seconds))))
      parts.push(new Float32Array(2 * random.integer(0.002 * format.rateHz)))
    }
    return parts
  }

  const call = [{ recipient: '102030', repeats: 1 }]
  const message = [{ recipient: '102030', text: 'hello there' }]

  it.each([
    { name: 'eurosignal', groups: [call, call, call, call], seed: 7 },
    { name: 'flex', groups: [message], seed: 1 },
  ])('gives no page from the residue of $name with gaps in it', ({ name, groups, seed }) => {
    const { pages } = decode(withGaps(sent(name, groups, -50_000, 0.5), seed), format)
    expect(pages.filter(({ offsetHz }) => Math.abs(offsetHz! + 50_000) > 3000)).toEqual([])
  })

  it('holds a page 75 dB below another', () => {
    const iq = sent('pocsag', [message], -50_000, 1)
    addChannel(iq, sent('pocsag', [[{ recipient: '99' }]], 0, 10 ** (-75 / 20)), format.rateHz, 0)
    const recipients = decode([iq], format).pages.map(({ recipient }) => recipient)
    expect(recipients.sort()).toEqual(['102030', '99'])
  })

  it('holds a page 110 dB below one that is over', () => {
    const strong = sent('pocsag', [message], -50_000, 1)
    const weak = sent('pocsag', [message], 0, 10 ** (-110 / 20))
    expect(decode([strong, weak], format).pages).toHaveLength(2)
  })
})

describe('bursts in wide I/Q', () => {
  const format = { kind: 'iq', rateHz: 250_000 } as const
  const [pocsag, flex] = [findSystem('pocsag'), findSystem('flex')]
  const pocsagAt = (offsetHz: number, baud: number) => ({
    system: pocsag,
    settings: { baud },
    offsetHz,
  })

  /** One burst of three pages after the other, each at its own place. */
  function hear(bursts: { system: PagingSystem; settings: object; offsetHz: number }[]) {
    const random = new SeededRandom(1)
    const groups = bursts.map(() =>
      [1, 2, 3].map(() => ({ recipient: `${random.integer(1e6)}`, text: randomText(random, 40) })),
    )
    const signals = bursts.map(({ system, settings, offsetHz }, index) => {
      const { samples } = sendPages({ system, format, settings }, [groups[index]])
      const moved = new Float32Array(samples.length)
      addChannel(moved, samples, format.rateHz, offsetHz)
      return moved
    })
    const pages: ReceiverEvent[] = []
    const wanted = [pocsag, flex].map((system) => ({
      system,
      settings: system.receiver.settingsSchema.parse({}),
      shiftHz: 0,
      mayRest: true,
    }))
    const band = new Band({ format, wanted, emit: (page) => pages.push(page) })
    band.process(addNoise(concat(signals), format, 15))
    band.finish()
    const holding = band.watches.filter(({ channel }) => channel.heldUntilSeconds() > 0)
    return { score: scorePages(groups.flat(), pages), pageCount: pages.length, holding }
  }

  it.each([512, 1200, 2400])('end up with one channel on one transmitter at %i Bd', (baud) => {
    for (const offsetHz of [54_500, 65_430]) {
      const { score, pageCount, holding } = hear([pocsagAt(offsetHz, baud)])
      expect([score.whole, pageCount, holding.length]).toEqual([3, 3, 1])
    }
  })

  it('are all heard when two transmitters 5 kHz apart take turns', () => {
    const { score, pageCount } = hear([60, 65, 60, 65].map((kHz) => pocsagAt(kHz * 1000, 1200)))
    expect([score.whole, pageCount]).toEqual([12, 12])
  })

  it('are all heard when a channel makes way while a frame still waits in it', () => {
    const frame = { system: flex, settings: { mode: '3200/4' }, offsetHz: 26_400 }
    const neighbour = pocsagAt(31_400, 2400)
    const { score, pageCount } = hear([pocsagAt(26_400, 512), frame, neighbour])
    expect([score.whole, pageCount]).toEqual([9, 9])
  })
})
