import { describe, expect, test } from 'vitest'
import { initialAddressOf } from '@shared/systems/ermes/address'
import { ERMES_CHANNELS } from '@shared/systems/ermes/channels'
import { MESSAGE_DELIMITER } from '@shared/systems/ermes/constants'
import { ermesPager } from '@shared/systems/ermes/pager'
import { ermesTransmitter } from '@shared/systems/ermes/transmitter'
import { encodeMessage } from '@shared/systems/ermes/transmitter/batch-builder'
import { batchOf, messageOf, signalOf } from '../../../../support/ermes-reception'

const FORMAT = { kind: 'audio', rateHz: 12_500 } as const
const ADDRESS = 3247680
const hello = { address: ADDRESS, type: 'alpha', text: 'Hello', number: 1 } as const
const idle = (from: number, to: number, changes = {}) =>
  Array.from({ length: to - from }, (_, n) => batchOf(from + n, [], changes)).flat()
const carrying = (index: number, words: number[], changes = {}) =>
  batchOf(index, [hello], { messageWords: [MESSAGE_DELIMITER, ...words], ...changes })

function pagerAfter(symbols: number[], settings = {}) {
  const pager = ermesPager.create({
    format: FORMAT,
    settings: ermesPager.settingsSchema.parse(settings),
  })
  pager.process(signalOf(symbols, FORMAT))
  return pager
}

describe('the simulated pager', () => {
  const twoPages = [...batchOf(0, [{ ...hello, address: 160 }, hello]), ...idle(1, 2)]

  test('locks, takes only its own page, and can be acknowledged', () => {
    const pager = pagerAfter(twoPages)
    expect(pager.state()).toMatchObject({
      lock: 'locked',
      alerts: 1,
      networkTime: { hour: 14, minute: 0 },
      messages: [{ text: 'Hello', number: 1, unread: true }],
    })
    pager.acknowledge()
    expect(pager.state().messages[0].unread).toBe(false)
  })

  test.each(['2-4-2', '3-1-2', '2-1-3'])('set to %s, it ignores 2-1-2', (network) => {
    const state = pagerAfter(twoPages, { network }).state()
    expect(state).toMatchObject({
      lock: 'other-network',
      heardNetwork: '2-1-2',
      alerts: 0,
      asleep: false,
    })
  })

  test.each([
    [7, 'other-subset', 0],
    [8, 'locked', 1],
  ])('with FSN %i on FSI 29 it is %s', (fsn, lock, alerts) => {
    const si2 = (batchType) => ({ si2: { fsi: 29, cycle: 0, subsequence: 0, batchType } })
    const symbols = [...batchOf(0, [hello], si2(0)), ...idle(1, 2, si2(1))]
    expect(pagerAfter(symbols, { fsn }).state()).toMatchObject({ lock, alerts })
  })

  test("sleeps through its address in another's batch", () => {
    expect(pagerAfter([...batchOf(1, [hello]), ...idle(2, 3)]).state().alerts).toBe(0)
  })

  test('at level 3 listens only in its own minute of eight', () => {
    const alertsIn = (minute: number) => {
      const symbols = [...batchOf(80 * minute, [hello]), ...idle(80 * minute + 1, 80 * minute + 2)]
      return pagerAfter(symbols, { batterySaving: 3 }).state().alerts
    }
    expect(initialAddressOf(ADDRESS) % 8).toBe(4)
    expect([4, 5, 12].map(alertsIn)).toEqual([1, 0, 1])
  })

  test('alerts once for a retransmission, and again for the next number', () => {
    const symbols = [...batchOf(0, [hello, hello, { ...hello, number: 2 }]), ...idle(1, 2)]
    expect(pagerAfter(symbols).state()).toMatchObject({
      alerts: 2,
      messages: [{ copies: 1 }, { copies: 2 }],
    })
  })

  test('takes a group text under its own number', () => {
    const symbols = [
      ...carrying(0, encodeMessage({ kind: 'pointer', pointer: 1, address: ADDRESS, number: 6 })),
      ...batchOf(1, [{ ...hello, address: 0x3ffff1, number: 0 }]),
      ...idle(2, 3),
    ]
    expect(pagerAfter(symbols).state().messages).toMatchObject([
      { text: 'Hello', number: 6, isGroupCall: true },
    ])
  })

  test("a visitor and a local pager of one address keep out of each other's pages", () => {
    const si1 = { country: 1, operator: 2, area: 0, externalTraffic: true, borderArea: false }
    const roaming = encodeMessage({
      kind: 'page',
      address: ADDRESS,
      number: 3,
      type: 'tone',
      urgent: false,
      alert: 0,
      opid: 0x0a23,
    })
    const symbols = [...carrying(0, [...roaming, ...messageOf(hello)], { si1 }), ...idle(1, 2)]
    expect(pagerAfter(symbols).state().messages).toMatchObject([{ type: 'alpha' }])
    expect(pagerAfter(symbols, { address: '2-68-3:3247680' }).state().messages).toMatchObject([
      { type: 'tone' },
    ])
  })

  test('on an idle network is awake for six words in 2500', () => {
    const state = pagerAfter(idle(0, 17)).state()
    expect(state.sleepShare).toBeCloseTo(1 - 6 / 2500, 4)
    expect(state.asleep).toBe(true)
  })

  test('stays awake for a message that does not come, and loses the lock in silence', () => {
    const pager = pagerAfter([...carrying(0, []), ...idle(1, 4)])
    expect(pager.state()).toMatchObject({ asleep: false, sleepShare: 0 })
    pager.process(new Float32Array(4 * FORMAT.rateHz))
    expect(pager.state()).toMatchObject({ lock: 'searching', networkTime: {} })
  })

  test.each([
    { recipient: '3247680', text: 'In parts. '.repeat(60), long: true },
    { recipient: '2-4-1:3247680', text: 'Roaming' },
    { recipient: '3247680', group: ['17', '35'], text: 'To all' },
  ])('takes what our transmitter sends to $recipient', (request) => {
    const transmitter = ermesTransmitter.create({
      format: FORMAT,
      channel: ERMES_CHANNELS[8],
      settings: ermesTransmitter.settingsSchema.parse({}),
      startUtcMs: Date.UTC(2026, 0, 1, 12, 4, 0, 300),
      emit: () => {},
    })
    transmitter.enqueue(1, ermesTransmitter.requestSchema.parse(request))
    const settings = ermesPager.settingsSchema.parse({ address: request.recipient })
    const pager = ermesPager.create({ format: FORMAT, settings })
    const second = new Float32Array(FORMAT.rateHz)
    for (let seconds = 0; seconds < 60 && pager.state().alerts === 0; seconds++) {
      transmitter.render(second)
      pager.process(second)
    }
    expect(pager.state().messages).toMatchObject([{ text: request.text, damaged: false }])
  })

  test('names a bad address', () => {
    expect(() => ermesPager.settingsSchema.parse({ address: 'nobody' })).toThrow(
      /not an ERMES address/,
    )
  })
})
