import { describe, expect, it } from 'vitest'
import { ERMES_MODE } from '@shared/systems/ermes/constants'
import { SeededRandom } from '@shared/dsp/random'
import { ERMES_CHANNELS } from '@shared/systems/ermes/channels'
import { ermesTransmitter } from '@shared/systems/ermes/transmitter'
import { fileSpan } from '@shared/systems/ermes/transmitter/file-span'
import { modulate } from '@shared/modem/fsk/modulator'
import { countText } from '@shared/systems/ermes/transmitter/text-count'
import { QUEUE_LIMIT } from '@shared/paging/transmitter'
import { validate } from '@shared/base/validate'
import { AirChecker, CHECKED_FORMAT, sliceWords } from '../../../../support/ermes-checker'
import { WORKED_EXAMPLE } from '../../../../support/ermes-example'
import { ermesRequest, ermesRig, randomTraffic } from '../../../../support/ermes-traffic'
import { cutAtRandom, largestDifference } from '../../../../support/signals'

const { requestSchema, settingsSchema } = ermesTransmitter
const START_UTC_MS = Date.UTC(2026, 0, 26, 14, 37, 24)
const checked = { format: CHECKED_FORMAT, startUtcMs: START_UTC_MS }
const check = (audio: Float32Array) => new AirChecker(1, START_UTC_MS).read(audio)
const meanSquare = (values: Float32Array) =>
  values.reduce((sum, value) => sum + value * value, 0) / values.length

describe('the ERMES transmitter', () => {
  it('sends the worked example bit for bit', () => {
    // The example has the time where a running network would have the date.
    const words = (startUtcMs: number) => {
      const rig = ermesRig({ ...checked, startUtcMs })
      rig.send({ recipient: '0x318E40', text: 'Hello' })
      return sliceWords(rig.render(0.7392))
    }
    const timeWord = words(START_UTC_MS + 12_000)[4]
    expect(words(START_UTC_MS).with(4, timeWord)).toEqual(WORKED_EXAMPLE)
  })

  it('sends local time and date, and can move the year back', () => {
    const settings = { network: '2-28-5', area: 9, fsi: 28, yearsBack: 28 }
    const rig = ermesRig({ ...checked, settings, utcOffsetMinutes: () => 600 })
    const { batches } = check(rig.render(24))
    expect(batches[0]).toMatchObject({ country: 28, operator: 5, area: 9, fsi: 28 })
    expect(batches[0].field, 'a Tuesday in January 1998').toBe(0b010_0001_0001000)
    expect(batches[16].field, 'zone 2, hour 0, day 27').toBe(0b010_00000_11011_0)
  })

  it.each([1, 739.2, 5000.5, 11_990])('is on the UTC grid when it starts %d ms late', (lateMs) => {
    const format = { kind: 'audio', rateHz: 40_000 } as const
    const whole = ermesRig({ format }).render(13)
    const startUtcMs = Date.UTC(2026, 0, 26, 14, 37) + lateMs
    const late = ermesRig({ format, startUtcMs }).render(1)
    expect(largestDifference(late, whole.subarray(Math.round(40 * lateMs)))).toBeLessThan(0.005)
  })

  it('puts no page in a batch whose start it missed, nor while pagers are locking', () => {
    const waitOf = (options) => {
      const rig = ermesRig(options)
      rig.send({ recipient: '0' })
      return rig.transmitter.queue(1)[0].waitSeconds
    }
    expect(waitOf({ startUtcMs: START_UTC_MS })).toBe(0)
    expect(waitOf({ startUtcMs: START_UTC_MS + 1 })).toBeCloseTo(11.999, 6)
    expect(waitOf({ channel: 9 })).toBeCloseTo(4 * 0.7392, 6)
    expect(waitOf({ settings: { settleSeconds: 30 } })).toBe(36)
  })

  it('gives the same signal and events however the output is cut', () => {
    const rigs = [0, 1].map(() => ermesRig({ format: { kind: 'iq', rateHz: 44_100 } }))
    rigs.forEach((rig) => rig.send(...randomTraffic(1, 20)))
    const whole = rigs[0].render(14)
    const pieces = new Float32Array(whole.length)
    cutAtRandom(pieces, 2, 1).forEach((block) => rigs[1].transmitter.render(block))
    expect(largestDifference(whole, pieces)).toBe(0)
    expect(rigs[1].eventsOf('sent')).toEqual(rigs[0].eventsOf('sent'))
  })

  it('reports a page when its codeblock has been rendered', () => {
    const rig = ermesRig()
    rig.send({ recipient: '2-28-1:2', text: 'Hello', batterySaving: 0 })
    rig.render(1.56)
    expect(rig.transmitter.queue(5)).toEqual([
      { ticket: 0, recipient: '2', text: 'Hello', sent: 0, repeats: 1, waitSeconds: 0 },
    ])
    rig.render(0.01)
    const times = { time: expect.closeTo(1.4784, 5), duration: expect.closeTo(19 * 0.0048, 5) }
    expect(rig.events.slice(1)).toEqual([
      { kind: 'sent', ticket: 0, recipient: '2', text: 'Hello', ...times },
      { kind: 'finished', ticket: 0 },
    ])
  })

  it('completes a cancelled page without a word, even if its ticket is used again', () => {
    const rig = ermesRig(checked)
    rig.send({ recipient: '15', text: 'x'.repeat(600), repeats: 2 })
    const checker = check(rig.render(12))
    expect([rig.transmitter.cancel(0), rig.transmitter.cancel(0)]).toEqual([true, false])
    rig.transmitter.enqueue(0, ermesRequest({ recipient: '5' }))
    expect(checker.read(rig.render(24)).pages.map((page) => page.address)).toEqual([15, 5])
    expect(rig.eventsOf('sent')).toMatchObject([{ recipient: '5' }])
  })

  it('goes on numbering after a restart, whatever else is in its memory', () => {
    const first = ermesRig()
    first.send({ recipient: '1' }, { recipient: '1' })
    first.render(1)
    const memory = JSON.parse(JSON.stringify(first.eventsOf('remember').at(-1).memory))
    const numberWith = (memory: unknown, settings = {}) => {
      const rig = ermesRig({ ...checked, memory, settings })
      rig.send({ recipient: '1' })
      return check(rig.render(12)).pages[0].number
    }
    expect(numberWith(memory)).toBe(3)
    expect(numberWith({ numbers: ['?', [1, 99], ...memory.numbers], pointer: -1 })).toBe(3)
    expect(numberWith(memory, { network: '2-4-1' })).toBe(1)
    expect([null, 'text', { numbers: 7 }].map((each) => numberWith(each))).toEqual([1, 1, 1])
  })

  it('inverts audio while running, and never I/Q', () => {
    const inverted = settingsSchema.parse({ inverted: true })
    for (const kind of ['audio', 'iq'] as const) {
      const [plain, other] = [0, 1].map(() => ermesRig({ format: { kind, rateHz: 48_000 } }))
      other.transmitter.configure(inverted)
      const wanted = plain.render(0.1).map((value) => (kind === 'audio' ? -value : value))
      expect(largestDifference(other.render(0.1), wanted)).toBe(0)
    }
  })

  it('stops early after the last used codeblock', () => {
    const rig = ermesRig({ ...checked, settings: { earlyStop: true } })
    rig.send({ recipient: '1', text: 'x'.repeat(30) })
    const ends = check(rig.render(12)).batches.map((batch) => batch.end)
    expect(ends.slice(0, 3)).toEqual([19, 28, 19])
  })

  it('states its power, and never clips', () => {
    const settings = settingsSchema.parse({})
    const random = new SeededRandom(1)
    const symbols = Array.from({ length: 50_000 }, () => random.integer(4))
    const audioPower =
      0.49 * meanSquare(modulate(symbols, { kind: 'audio', rateHz: 48_000 }, ERMES_MODE))
    expect(ermesTransmitter.signalPower('audio', settings) / audioPower).toBeCloseTo(1, 1.5)
    const iqPower = 2 * meanSquare(ermesRig().render(1))
    expect(ermesTransmitter.signalPower('iq', settings)).toBeCloseTo(iqPower, 3)
    const narrow = modulate(symbols, { kind: 'audio', rateHz: 8000 }, ERMES_MODE)
    expect(narrow.every((value) => Math.abs(0.7 * value) < 1)).toBe(true)
  })

  it('foretells a full queue, and refuses more', () => {
    const rig = ermesRig()
    for (let n = 0; n < QUEUE_LIMIT; n++) rig.send({ recipient: String(n * 419), text: 'Hello' })
    expect(() => rig.send({ recipient: '1' })).toThrow('The queue is full')
    expect(rig.transmitter.queue(10)).toHaveLength(10)
    const all = rig.transmitter.queue(Infinity)
    expect(all).toHaveLength(QUEUE_LIMIT)
    expect(all.at(-1).waitSeconds).toBeLessThan(6 * 60)
  })
})

describe('a request', () => {
  it('needs only a recipient, and can be parsed again', () => {
    expect(ermesRequest({ recipient: 'nec:C63900' })).toMatchObject({
      recipient: '3247680',
      type: 'tone',
    })
    for (const request of randomTraffic(2, 50)) expect(ermesRequest(request)).toEqual(request)
    expect(settingsSchema.parse(settingsSchema.parse({}))).toMatchObject({ network: '2-1-2' })
  })

  it.each([
    [{ recipient: 'pager' }, '"pager" is not an ERMES address'],
    [{ text: '5 €' }, 'no code for "€"'],
    [{ type: 'tone', text: 'a' }, 'A tone page carries no text'],
    [{ type: 'transparent', text: 'xy' }, 'hex digits'],
    [{ text: 'x'.repeat(9363) }, 'holds 9362 characters'],
    [{ group: ['2', '?'] }, '"?" is not'],
    [{ group: ['2'], text: 'a', long: true }, 'A group call cannot'],
    [{ alert: 8 }, 'alert: '],
  ])('is refused with its cause (%#)', (fields, cause) => {
    expect(() => validate(requestSchema, { recipient: '1', ...fields })).toThrow(cause)
  })

  it('is counted while it is typed', () => {
    expect(countText({})).toMatchObject({ type: 'tone', words: 2, batches: 1 })
    expect(countText({ text: 'He[l]lo' })).toMatchObject({
      characters: 5,
      words: 5,
      uncoded: ['[', ']'],
    })
    const batches = [359, 360, 1000].map(
      (length) => countText({ text: 'x'.repeat(length) }).batches,
    )
    expect(batches).toEqual([1, 2, 3])
    expect(countText({ text: 'x'.repeat(1000), long: true }).batches).toBe(4)
  })
})

describe('the span of a file', () => {
  const spanOf = (request, settings = {}) =>
    fileSpan({
      request,
      settings: settingsSchema.parse(settings),
      channel: ERMES_CHANNELS[8],
      fromUtcMs: START_UTC_MS + 1234,
    })

  it('is four batches for a short page', () => {
    const { startUtcMs, durationSeconds } = spanOf(ermesRequest({ recipient: '3247680' }))
    expect(startUtcMs - START_UTC_MS).toBeCloseTo(2 * 739.2, 3)
    expect(durationSeconds).toBeCloseTo(4 * 0.7392, 5)
  })

  it('holds every transmission of any page, and little else', () => {
    for (const [index, request] of randomTraffic(5, 12, { batterySaving: true }).entries()) {
      const settleSeconds = index % 2 === 0 ? 0 : 3
      const { startUtcMs, durationSeconds } = spanOf(request, { settleSeconds })
      const rig = ermesRig({ ...checked, channel: 9, startUtcMs, settings: { settleSeconds } })
      rig.send(request)
      rig.render(durationSeconds)
      const sent = rig.eventsOf('sent')
      expect(sent).toHaveLength(request.repeats)
      expect(sent[0].time).toBeGreaterThan(Math.max(1.4, settleSeconds))
      expect(sent[0].time).toBeLessThan(1.7 + settleSeconds)
      expect(durationSeconds - sent.at(-1).time - sent.at(-1).duration).toBeLessThan(1.7)
    }
  })
})
