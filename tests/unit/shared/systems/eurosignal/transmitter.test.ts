import type { SignalFormat } from '@shared/dsp/signal'
import { CHANNELS } from '@shared/systems/eurosignal/channels'
import { parseId, toneSymbolsOf } from '@shared/systems/eurosignal/identity'
import { eurosignalTransmitter } from '@shared/systems/eurosignal/transmitter'
import { describe, expect, it } from 'vitest'
import { toneAudio } from '../../../../support/eurosignal-signals'

function transmitterFor(format: SignalFormat, settings = {}) {
  const sent: { recipient: string; time: number }[] = []
  const transmitter = eurosignalTransmitter.create({
    format,
    channel: CHANNELS[0],
    settings: eurosignalTransmitter.settingsSchema.parse(settings),
    startUtcMs: 0,
    emit: (event) => event.kind === 'sent' && sent.push(event),
  })
  const render = (seconds: number) => {
    const width = format.kind === 'iq' ? 2 : 1
    const samples = new Float32Array(width * Math.round(seconds * format.rateHz))
    transmitter.render(samples)
    return samples
  }
  return { transmitter, sent, render }
}

/** 1 if both hold the same tone, whatever its phase and size. */
function likeness(a: Float32Array, b: Float32Array): number {
  let [inPhase, quadrature, powerA, powerB, powerSlope] = [0, 0, 0, 0, 0]
  for (let n = 1; n < a.length - 1; n++) {
    const slope = b[n + 1] - b[n - 1]
    inPhase += a[n] * b[n]
    quadrature += a[n] * slope
    powerA += a[n] ** 2
    powerB += b[n] ** 2
    powerSlope += slope ** 2
  }
  return (inPhase ** 2 / powerB + quadrature ** 2 / powerSlope) / powerA
}

describe('IDs', () => {
  it.each([
    ['12 34-56', '123456'],
    ['0279 123456', '123456'],
    ['12abcE', '12ABCE'],
  ])('reads %s', (typed, id) => expect(parseId(typed)).toBe(id))

  it.each([
    ['12345', /5/],
    ['12345x', /x/i],
    ['', /ID/],
  ])('says what is wrong with "%s"', (typed, cause) => expect(() => parseId(typed)).toThrow(cause))

  it.each([
    ['111111', '1R1R1R'],
    ['930886', '9308R6'],
  ])('sends %s as %s', (id, tones) => expect([...toneSymbolsOf(id)].join('')).toBe(tones))
})

describe('the Eurosignal transmitter', () => {
  it("sends the table's 17 tones, and idle messages, without a jump of phase", () => {
    const rateHz = 48_000
    const ids = ['012345', '6789AB', 'CDEEE0']
    const { transmitter, render } = transmitterFor({ kind: 'audio', rateHz })
    ids.forEach((recipient, ticket) => transmitter.enqueue(ticket, { recipient, repeats: 1 }))
    const audio = render(4 * 0.82)
    const wanted = toneAudio([...ids, 'idle'], rateHz)
    for (let message = 0; message < 4; message++) {
      for (let slot = 0; slot < 8; slot++) {
        const from = Math.round((0.82 * message + 0.02 + 0.1 * slot) * rateHz)
        const cut = (samples) => samples.subarray(from, from + 0.1 * rateHz)
        expect(likeness(cut(audio), cut(wanted))).toBeGreaterThan(0.98)
      }
    }
    const steepest = audio.reduce(
      (most, value, n) => Math.max(most, value - (audio[n - 1] ?? 0)),
      0,
    )
    expect(steepest).toBeLessThan((2 * Math.PI * 1153.1) / rateHz)
  })

  it('holds the 820 ms frame at a rate that does not divide it', () => {
    const rateHz = 11_025
    const { transmitter, sent, render } = transmitterFor({ kind: 'audio', rateHz })
    render(999.5 * 0.82)
    transmitter.enqueue(1, { recipient: '123456', repeats: 1 })
    render(2)
    expect(Math.abs(sent[0].time - 820)).toBeLessThan(1 / rateHz)
  })

  it('modulates AM to 92 %', () => {
    const iq = transmitterFor({ kind: 'iq', rateHz: 48_000 }).render(0.2)
    const sizes = Array.from({ length: iq.length / 2 }, (_, n) =>
      Math.hypot(iq[2 * n], iq[2 * n + 1]),
    )
    const [least, most] = [Math.min(...sizes), Math.max(...sizes)]
    expect((most - least) / (most + least)).toBeCloseTo(0.92, 2)
  })

  it.each([
    ['fm-below', -7500],
    ['fm-above', 7500],
  ])('centres %s on %d Hz', (modulation, offsetHz) => {
    const iq = transmitterFor({ kind: 'iq', rateHz: 48_000 }, { modulation }).render(1)
    let turns = 0
    for (let at = 2; at < iq.length; at += 2) {
      const [i, q, lastI, lastQ] = [iq[at], iq[at + 1], iq[at - 2], iq[at - 1]]
      turns += Math.atan2(q * lastI - i * lastQ, i * lastI + q * lastQ) / (2 * Math.PI)
    }
    expect(Math.abs(turns - offsetHz)).toBeLessThan(5)
  })

  it('repeats a page four times, and only twice under load', () => {
    const { transmitter, sent, render } = transmitterFor({ kind: 'audio', rateHz: 8000 })
    const timesSent = (id: string) => sent.filter(({ recipient }) => recipient === id).length
    transmitter.enqueue(0, { recipient: '999999' })
    render(5)
    for (let ticket = 1; ticket <= 100; ticket++) {
      transmitter.enqueue(ticket, { recipient: String(100_000 + ticket) })
    }
    transmitter.cancel(2)
    render(10)
    expect(['999999', '100001', '100002', '100003'].map(timesSent)).toEqual([4, 2, 0, 2])
  })
})
