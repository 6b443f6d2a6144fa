import { serialize } from 'node:v8'
import { describe, expect, test } from 'vitest'
import { cordicStepsAt, type ErmesInspection } from '@shared/systems/ermes/inspection'
import { DETECTOR_NAMES } from '@shared/modem/fsk/detectors/settings'
import { ermesReceiver } from '@shared/systems/ermes/receiver'
import {
  addChannel,
  AUDIO,
  batchOf,
  filtered,
  IQ,
  listen,
  listenWide,
  signalOf,
  traffic,
} from '../../../../support/ermes-reception'

const { symbols } = traffic(1, 4)

function after(signal: Float32Array, format = IQ, settings = {}) {
  const { receiver } = listen(format, settings, true)
  receiver.process(signal)
  return receiver
}

describe('diagnose', () => {
  const audio = signalOf(symbols, AUDIO)
  const iq = (impairments = {}) => signalOf(symbols, IQ, impairments).map((value) => value / 4)
  const clip = (gain: number) => (value: number) => Math.max(-1, Math.min(1, gain * value))
  const syncThenRubbish = (index: number) =>
    batchOf(index, []).map((level, n) => (n < 30 ? level : ((n * n * 7919) % 1009) % 4))
  const idle = [0, 1, 2].flatMap((index) => batchOf(index, []))

  test.each([
    ['', IQ, () => iq({ ebN0Db: 10 })],
    ['', AUDIO, () => filtered(audio, 'high-pass', 20)],
    ['weak', IQ, () => iq({ ebN0Db: 1 })],
    ['deviation', IQ, () => iq({ deviation: 0.85 })],
    ['inverted', IQ, () => iq({ deviation: -1 })],
    ['inverted', AUDIO, () => audio.map((value) => -value)],
    ['clipping', IQ, () => iq().map(clip(6))],
    ['clipping', AUDIO, () => audio.map(clip(1.4))],
    ['filtered', AUDIO, () => filtered(audio, 'low-pass', 1000)],
    ['filtered', AUDIO, () => filtered(audio, 'high-pass', 100)],
    ['de-emphasised', AUDIO, () => filtered(audio, 'low-pass', 100)],
    [
      'unreadable',
      AUDIO,
      () => signalOf([0, 1, 2, 3, 4].flatMap(syncThenRubbish), AUDIO).map(clip(0.5)),
    ],
    ['idle', IQ, () => signalOf(idle, IQ)],
  ])('finds "%s" in case %#', (code, format, signal) => {
    const found = after(signal(), format).diagnose()
    expect(found.map((each) => each.code).join()).toBe(code)
  })
})

describe('inspect', () => {
  const openness = ({ levelsHz }, carrierHz = 0) => {
    const nominal = [-4687.5, -1562.5, 1562.5, 4687.5]
    const miss = (hertz) => Math.min(...nominal.map((level) => Math.abs(hertz - carrierHz - level)))
    return Math.max(...levelsHz.map(miss))
  }

  test('works before any input', () => {
    for (const format of [IQ, AUDIO]) {
      const { shown, batches, scope } = listen(format).receiver.inspect()
      expect([shown.locked, batches]).toEqual([false, []])
      expect(scope.outputHz.every(Number.isFinite)).toBe(true)
    }
  })

  test.each(DETECTOR_NAMES)('%s shows an open eye, and stays small', (detector) => {
    const inspection = after(signalOf(symbols, IQ, { carrierHz: 900 }), IQ, { detector }).inspect()
    expect(inspection.scope.thresholdsHz[1]).toBeCloseTo(900, -1)
    expect(openness(inspection.scope, 900)).toBeLessThan(600)
    expect(serialize(inspection).length).toBeLessThan(350_000)
  })

  test('audio shows an open eye', () => {
    const { scope, detector } = after(signalOf(symbols, AUDIO), AUDIO).inspect()
    expect(detector).toBe('audio')
    expect(openness(scope)).toBeLessThan(1100)
  })

  test("a sample's CORDIC steps end in the frequency that the loop put out", () => {
    const { cordic, loop } = after(signalOf(symbols, IQ), IQ, { detector: 'cordic' }).inspect()
      .scope
    const steps = cordicStepsAt(cordic!, 1000)
    expect(steps).toHaveLength(9)
    expect(loop!.frequencyHz[1000]).toBeCloseTo(((2 * steps[8].y) / 4096) * 50_000, 1)
  })

  test('a batch is mapped word by word, with its signal', () => {
    const page = { address: 3247680, type: 'alpha', text: 'Hello', number: 1 } as const
    const sent = [...batchOf(0, [page]), ...batchOf(1, [])]
    sent[15 * 5 + 3] ^= 1
    const { batches, shown } = after(signalOf(sent, IQ)).inspect()
    const [{ words, waveform, waveformUnit, batch }] = batches
    const roles =
      'preamble sync system system system address terminator terminator terminator terminator delimiter header header data data data delimiter'
    expect(words.slice(0, 17).map(({ role }) => role)).toEqual(roles.split(' '))
    expect(words[5]).toMatchObject({ value: 0x318e4e9d, correctedBits: 1, lost: false })
    expect(words[11].fields).toContainEqual(['Address', '3247680'])
    expect(
      words
        .slice(13, 16)
        .map(({ fields }) => fields[1][1])
        .join(''),
    ).toBe('Hello¶¶')
    expect([words[13].startSeconds, words[13].durationSeconds].map((s) => s.toFixed(4))).toEqual([
      '0.0480',
      '0.0432',
    ])
    expect(Math.round(waveform[4 * 3 + 2] / waveformUnit)).toBe(3)
    expect(batch).toBe('A')
    expect(shown.network).toMatchObject({
      identity: '2-1-2',
      fsi: 30,
      time: { hour: 14, day: 26, minute: 0 },
    })
    expect(shown.network!.time.second).toBeCloseTo(1.478, 2)
  })

  test('shows the strongest channel unless one is chosen', () => {
    const format = { ...IQ, rateHz: 100_000, centerHz: 169_450_000 }
    const signal = signalOf(symbols.slice(0, 4000), format)
    const wide = new Float32Array(signal.length)
    addChannel(wide, signal, format.rateHz, -25_000, 0.1)
    addChannel(wide, signal, format.rateHz, 25_000, 0.5)
    const { decoder } = listenWide(format, true)
    const inspect = () => decoder.inspect('ermes') as ErmesInspection
    decoder.process(wide)
    expect(inspect().channels.map(({ label }) => label)).toEqual(['1', '3'])
    expect(inspect().shown.label).toBe('3')
    decoder.configure('ermes', ermesReceiver.settingsSchema.parse({ inspectedChannel: '1' }))
    expect(inspect().shown.levelDb).toBeCloseTo(-20, 0)
  })
})
