import { pocsagFinder } from '@shared/systems/pocsag/finder/offer'
import { parseRicRange } from '@shared/systems/pocsag/finder/ric-range'
import { pocsag } from '@shared/systems/pocsag/system'
import { expect, test } from 'vitest'

const STEP_SECONDS = 0.25
const format = { kind: 'audio', rateHz: 12_000 } as const

/** With the real transmitter and the drawn pager, and a user who takes a second to react. */
function searchOnAir(setUp: object, identity: object) {
  const search = pocsagFinder.create(pocsagFinder.stateSchema.parse(setUp))
  const pager = pocsag.pager.create({
    format,
    settings: pocsag.pager.settingsSchema.parse(identity),
  })
  const samples = new Float32Array(format.rateHz * STEP_SECONDS)
  let [now, tickets, bursts, pressAt] = [0, 0, 0, Infinity]
  const transmitter = pocsag.transmitter.create({
    format,
    channel: pocsag.channels[0],
    settings: pocsag.transmitter.settingsSchema.parse({}),
    startUtcMs: 0,
    emit(event) {
      if (event.kind === 'burst-start') bursts++
      if (event.kind === 'sent') search.sent(event.recipient, now)
    },
  })
  for (; search.progress().remainingSeconds > 0 && now < 300; now += STEP_SECONDS) {
    for (const action of search.poll(now)) {
      if (action.kind !== 'page') continue
      const request = { ...action.request, recipient: action.recipient }
      transmitter.enqueue(++tickets, pocsag.transmitter.requestSchema.parse(request))
    }
    const { alerts } = pager.state()
    transmitter.render(samples)
    pager.process(samples)
    if (pager.state().alerts > alerts) pressAt = now + 1
    if (now === pressAt) search.beep(now)
  }
  return { result: search.progress().result, pagesPerBurst: tickets / bursts }
}

const PACING = { reactionSeconds: 2, restSeconds: 1 }

test('finds the rate and polarity of a pager whose RIC is known', () => {
  const identity = { ric: '1234567', baud: 512, inverted: true }
  expect(searchOnAir({ candidates: '1234567', ...PACING }, identity).result).toEqual(identity)
})

test('finds a RIC among a thousand, with many in each transmission', () => {
  const identity = { ric: '1234601', baud: 2400, inverted: false }
  const setUp = { candidates: '1234003-1235002', baud: 2400, ...PACING }
  const { result, pagesPerBurst } = searchOnAir(setUp, identity)
  expect(result).toEqual(identity)
  expect(pagesPerBurst).toBeGreaterThan(50)
})

test('a range leaves out the reserved RICs, and ends at the highest', () => {
  const all = parseRicRange('???????')
  expect([all.count, all.at(2007664), all.at(all.count - 1)]).toEqual([
    2 ** 21 - 16,
    '2007672',
    '2097151',
  ])
  expect(() => parseRicRange('12?4')).toThrow('neither a RIC')
  expect(() => parseRicRange('9-1')).toThrow('runs backwards')
})
