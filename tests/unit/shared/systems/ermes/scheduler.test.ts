import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { textToUnits, UNIT_BITS } from '@shared/systems/ermes/protocol/data'
import { AirChecker, CHECKED_FORMAT } from '../../../../support/ermes-checker'
import {
  ermesRig,
  pagesOf,
  randomTraffic,
  type RigOptions,
} from '../../../../support/ermes-traffic'

const START_UTC_MS = Date.UTC(2026, 11, 31, 23, 58, 24)

function checkedRig(options: RigOptions = {}) {
  const rig = ermesRig({ format: CHECKED_FORMAT, startUtcMs: START_UTC_MS, ...options })
  const checker = new AirChecker(options.channel ?? 1, START_UTC_MS)
  const subsequence = () => checker.read(rig.render(12))
  function drain() {
    while (rig.transmitter.queue(1).length > 0) subsequence()
    return checker.finish()
  }
  return { ...rig, subsequence, drain }
}

function dataBits({ type, text }) {
  return textToUnits(type, text)
    .map((unit) => unit.toString(2).padStart(UNIT_BITS[type], '0'))
    .join('')
}

const describePage = ({ recipient, type, urgent, alert }, data: string) =>
  [recipient, type, urgent, alert, data].join(' ')

function expectNumbersInOrder(pages) {
  const latest = new Map()
  const texts = new Map()
  for (const page of pages) {
    const key = `${page.recipient} ${page.number}`
    const text = describePage(page, page.data)
    const isNew = page.number === ((latest.get(page.recipient) ?? 0) % 31) + 1
    if (isNew) latest.set(page.recipient, page.number)
    else expect(text, 'a retransmission keeps its number').toBe(texts.get(key))
    texts.set(key, text)
  }
}

describe('random traffic', () => {
  const scene = fc.record({
    seed: fc.nat(),
    channel: fc.integer({ min: 1, max: 16 }),
    earlyStop: fc.boolean(),
    batterySaving: fc.boolean(),
  })
  const runs = { seed: 3, numRuns: Number(process.env.FUNKRUF_RUNS ?? 6), endOnFailure: true }

  it('keeps every rule, and each page arrives as often as it is reported', () => {
    const property = fc.property(scene, ({ seed, channel, earlyStop, batterySaving }) => {
      const requests = randomTraffic(seed, 24, { batterySaving })
      const rig = checkedRig({ channel, settings: { earlyStop, repeatWindowMinutes: 60 } })
      rig.send(...requests.slice(0, 16))
      rig.subsequence()
      rig.send(...requests.slice(16))
      const { pages, batches } = rig.drain()

      const wanted = requests.flatMap((request) =>
        Array(request.repeats)
          .fill(pagesOf(request).map((page) => describePage(page, dataBits(page))))
          .flat(),
      )
      expect(pages.map((page) => describePage(page, page.data)).sort()).toEqual(wanted.sort())
      expectNumbersInOrder(pages)
      expect(batches.every((batch) => batch.eti === Number(batch.visitors ?? 0))).toBe(true)
      requests.forEach((request, ticket) => {
        const kinds = rig.events.filter((each) => each.ticket === ticket).map((each) => each.kind)
        expect(kinds).toEqual([...Array(request.repeats).fill('sent'), 'finished'])
      })
    })
    fc.assert(property, runs)
  }, 600_000)

  it('goes at the times that the queue foretold, and stays lawful when pages are cancelled', () => {
    const property = fc.property(scene, ({ seed, channel, batterySaving }) => {
      const requests = randomTraffic(seed, 16, { batterySaving })
      const rig = checkedRig({ channel })
      rig.send(...requests)
      rig.subsequence()
      // A long message that is cancelled stays half sent, which the checker would object to.
      const cancelled = [1, 4, 7].filter((ticket) => !requests[ticket].long)
      cancelled.forEach((ticket) => rig.transmitter.cancel(ticket))
      const foretold = rig.transmitter.queue(100)
      rig.events.length = 0
      rig.subsequence()
      rig.subsequence()
      rig.drain()

      const waits = foretold.map((entry) => entry.waitSeconds)
      expect(waits).toEqual([...waits].sort((a, b) => a - b))
      expect(rig.events.filter((event) => cancelled.includes(event.ticket))).toEqual([])
      for (const { ticket, waitSeconds, sent } of foretold) {
        const event = rig.events.find((each) => each.ticket === ticket)
        if (event.kind === 'sent') expect(Math.max(0, event.time - 12)).toBeCloseTo(waitSeconds, 5)
        else expect(sent, 'only a retransmission expires').toBeGreaterThan(0)
      }
    })
    fc.assert(property, { ...runs, numRuns: Math.ceil(runs.numRuns / 2) })
  }, 600_000)
})

describe('the scheduler', () => {
  const text = (length: number) => 'x'.repeat(length)

  it('fits 359 characters in a short batch and 451 in the long one', () => {
    const rig = checkedRig()
    rig.send({ recipient: '0', text: text(359) }, { recipient: '4', text: text(360) })
    rig.send({ recipient: '15', text: text(451) })
    const { batches } = rig.drain()
    expect(
      batches.flatMap(({ addresses, index }) => addresses.map((each) => [index, each])),
    ).toEqual([
      [0, 0],
      [4, 0],
      [5, 0x3ffff],
      [15, 0],
    ])
  })

  it('holds back a message that would run on, unless its address is the highest', () => {
    const rig = checkedRig()
    rig.send({ recipient: '32' }, { recipient: '16', text: text(1000) }, { recipient: '0' })
    const order = rig.drain().pages.map(({ address, batch }) => [address, batch])
    expect(order).toEqual([
      [0, 0],
      [32, 0],
      [16, 16],
    ])
  })

  it('lets a higher priority go first, and runs nothing over its batch', () => {
    const rig = checkedRig()
    rig.send({ recipient: '0', text: text(900), priority: 3 })
    rig.send({ recipient: '1', text: 'later' }, { recipient: '1', priority: 1 })
    const order = rig.drain().pages.map(({ type, number, batch }) => [type, number, batch])
    expect(order).toEqual([
      ['tone', 1, 1],
      ['alpha', 2, 1],
      ['alpha', 1, 16],
    ])
  })

  it('calls an urgent group although every batch is running over', () => {
    const rig = checkedRig()
    for (let n = 0; n < 200; n++) rig.send({ recipient: String(n), text: text(400), priority: 3 })
    rig.subsequence()
    rig.send({ recipient: '1000', group: ['1001'], priority: 1 })
    const [first] = rig.transmitter.queue(200).filter(({ ticket }) => ticket === 200)
    expect(first.waitSeconds).toBeLessThan(13)
  })

  it('sends a group its text once if it can, and splits one that is too wide', () => {
    const rig = checkedRig()
    rig.send({ recipient: '15', group: ['16', '18', '2-1-2:18'], text: 'near' })
    rig.send({ recipient: '0', group: [...Array(16).keys()].map(String), text: 'wide' })
    const pointers = rig.drain().pages.map((page) => page.pointer)
    expect(pointers).toEqual([0, 0, 0, ...Array(14).fill(1), 2, 2])
  })

  it('numbers from 1 to 31 and then from 1 again', () => {
    const rig = checkedRig()
    rig.send(...Array(33).fill({ recipient: '7' }))
    const numbers = rig.drain().pages.map((page) => page.number)
    expect(numbers).toEqual([...Array(33).keys()].map((n) => (n % 31) + 1))
  })

  it('waits for the minutes in which a pager listens', () => {
    const rig = checkedRig({ settings: { homeBatterySaving: 1 } })
    const local = 16 * 0x101
    rig.send({ recipient: String(local) }, { recipient: `2-28-1:${local}` })
    rig.send({ recipient: String(local + 32), batterySaving: 3, long: true, text: text(2000) })
    const cycles = rig.drain().pages.map((page) => page.cycles)
    expect(cycles).toEqual([[59], [59, 59, 59, 59, 59, 3, 3], [1]])
  })

  it('drops a retransmission that would come after the window', () => {
    const rig = checkedRig()
    rig.send({ recipient: String(16 * 59), batterySaving: 4, repeats: 7 })
    expect(rig.drain().pages).toHaveLength(5)
    expect(rig.eventsOf('finished')).toHaveLength(1)
  })

  it('keeps a space at the seam of a long number', () => {
    const rig = checkedRig()
    const page = { type: 'numeric', text: `${'1'.repeat(565)}    2` } as const
    rig.send({ recipient: '3', long: true, ...page })
    expect(rig.drain().pages[0].data).toBe(dataBits(page))
  })
})
