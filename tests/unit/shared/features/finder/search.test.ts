import { SeededRandom } from '@shared/dsp/random'
import { UsageError } from '@shared/base/errors'
import { recipientRange } from '@shared/paging/offers/finder/candidates'
import { ChannelSearch } from '@shared/systems/ermes/finder/channel-search'
import { describeDuration, type GuidedSearch } from '@shared/paging/offers/finder/guided-search'
import { parseCandidates } from '@shared/systems/eurosignal/finder/id-candidates'
import { IdSearch } from '@shared/systems/eurosignal/finder/id-search'
import { randomTraffic } from '@shared/paging/random-traffic'
import { restoreSearch } from '@shared/features/finder/searches'
import { describe, expect, it } from 'vitest'

const TICK_SECONDS = 0.205
const TICKS_PER_PAGE = 4

interface Bench {
  beepsFor(recipient: string, tuned: { channel: string; fsi: number }): boolean
  delaySeconds?(): number
  /** Is asked for each beep, counted from 0. */
  misses?(beep: number): boolean
  falseAtSeconds?: number[]
  restartEverySeconds?: number
}

/** A transmitter, a pager whose identity the search cannot see, and its owner. */
function run(start: GuidedSearch, bench: Bench) {
  let search = start
  let tuned = { channel: '', fsi: -1 }
  let queue: string[] = []
  let presses = [...(bench.falseAtSeconds ?? [])]
  let beeps = 0
  let restartAt = bench.restartEverySeconds ?? Infinity
  for (let tick = 1; tick < 200_000; tick++) {
    const now = tick * TICK_SECONDS
    const onAir = tick % TICKS_PER_PAGE === 0 ? queue.shift() : undefined
    if (onAir) search.sent(onAir, now)
    if (onAir && bench.beepsFor(onAir, tuned) && !bench.misses?.(beeps++)) {
      presses.push(now + (bench.delaySeconds?.() ?? 1.5))
    }
    if (presses.some((at) => at <= now)) search.beep(now)
    presses = presses.filter((at) => at > now)
    if (now >= restartAt) {
      restartAt += bench.restartEverySeconds!
      search = restoreSearch(JSON.parse(JSON.stringify(search.save())))
      expect(search.poll(now)).toEqual([])
      search.resume()
      queue = []
      presses = []
    }
    for (const action of search.poll(now)) {
      if (action.kind === 'page') queue.push(action.recipient)
      else tuned = { channel: action.channel, ...action.settings }
    }
    if (tick % TICKS_PER_PAGE === 0 && search.progress().remainingSeconds === 0) {
      return { ...search.progress(), seconds: now }
    }
  }
  throw new Error('The search did not end')
}

describe('candidates', () => {
  it.each([
    ['12??5?', 1000, 987, '129857'],
    [' xx x4 5e', 1000, 7, '00745E'],
    ['123456', 1, 0, '123456'],
    ['000990 - 001010', 21, 10, '001000'],
    ['000000..999999', 1e6, 999_999, '999999'],
  ])('%s are %i', (text, count, index, id) => {
    const candidates = parseCandidates(text)
    expect([candidates.count, candidates.at(index)]).toEqual([count, id])
  })

  it.each(['', '12??5', '200000-100000', '10000A-200000', '1-2'])('refuses "%s"', (text) => {
    expect(() => parseCandidates(text)).toThrow(UsageError)
  })

  it('counts addresses of any length', () => {
    const range = recipientRange('98', '101', String)
    expect([0, 1, 2, 3].map(range.at)).toEqual(['98', '99', '100', '101'])
  })
})

describe('the ID search', () => {
  const find = (id: string, bench: Partial<Bench> = {}) =>
    run(new IdSearch({ candidates: '12??5?' }), { beepsFor: (sent) => sent === id, ...bench })

  it('takes 9.5 days for all IDs, and as long as it says for some', () => {
    const secondsFor = (candidates: string) =>
      new IdSearch({ candidates }).progress().remainingSeconds
    expect(describeDuration(secondsFor('??????'))).toBe('9.5 days')
    const { stage, seconds } = find('999999')
    expect(stage).toBe('exhausted')
    expect(seconds / secondsFor('12??5?')).toBeCloseTo(2, 1)
  })

  it.each(['120050', '124757', '129959'])('confirms %s within 90 s of its page', (id) => {
    const { result, seconds } = find(id)
    expect(result).toEqual({ id })
    expect(seconds - 0.82 * Number(id.slice(2, 4) + id[5])).toBeLessThan(90)
  })

  it.each([0, 5.5, 11, 20])('copes with a user who takes %f s', (seconds) => {
    expect(find('121357', { delaySeconds: () => seconds }).result).toEqual({ id: '121357' })
  })

  it.each([0, 1, 2, 3, 4, 5])('recovers when beep %i is missed', (missed) => {
    expect(find('120753', { misses: (beep) => beep === missed }).result).toEqual({ id: '120753' })
  })

  it('recovers from a false beep at any moment', () => {
    for (let at = 0; at < 130; at += 1.7) {
      expect(find('120753', { falseAtSeconds: [at] }).result).toEqual({ id: '120753' })
    }
  })

  it.each([31, 47, 101])('loses nothing to a restart every %i s', (restartEverySeconds) => {
    const { result, pass } = find('121253', { restartEverySeconds })
    expect([result, pass]).toEqual([{ id: '121253' }, 1])
  })

  it('finds one of four neighbouring IDs', () => {
    const { result } = find('', { beepsFor: (sent) => /12015[2-5]/.test(sent) })
    expect(result).toEqual({ id: '120152' })
  })

  it('names no wrong ID for a hundred careless users', () => {
    const outcomes = Array.from({ length: 100 }, (_, seed) => {
      const random = new SeededRandom(seed)
      const id = parseCandidates('120?5?').at(random.integer(100))
      const { result } = run(new IdSearch({ candidates: '120?5?', passes: 5 }), {
        beepsFor: (sent) => sent === id,
        delaySeconds: () => 0.3 + 6.5 * random.uniform(),
        misses: () => random.uniform() < 0.1,
        falseAtSeconds: [0, 1].map(() => 300 * random.uniform()),
      })
      return JSON.stringify(result) === JSON.stringify({ id })
    })
    expect(outcomes).not.toContain(false)
  })

  it.each([null, { candidates: '12345?', cursor: 11 }, { recipient: '1', cursor: 16 }])(
    'refuses to restore %j',
    (saved) => expect(() => restoreSearch(saved)).toThrow(UsageError),
  )
})

describe('the ERMES search', () => {
  // The standard's rule, written out apart from the search's tree.
  const indicatorsOf = (fsn: number) => [fsn, 16 + (fsn >> 1), 24 + (fsn >> 2), 28 + (fsn >> 3), 30]
  const find = (channel: string, fsn: number, bench: Partial<Bench> = {}) =>
    run(new ChannelSearch({ recipient: '3247680' }), {
      beepsFor: (_, tuned) => tuned.channel === channel && indicatorsOf(fsn).includes(tuned.fsi),
      ...bench,
    })

  it('finds every channel and subset', () => {
    for (let fsn = 0; fsn < 16; fsn++) {
      const channel = String(16 - fsn)
      expect(find(channel, fsn).result).toEqual({ channel, fsn })
    }
    expect(find('none', 0).stage).toBe('exhausted')
  })

  it('recovers from a missed beep, a false beep and restarts', () => {
    const benches = [
      ...[0, 1, 2, 3, 4].map((missed) => ({ misses: (beep: number) => beep === missed })),
      ...Array.from({ length: 100 }, (_, n) => ({ falseAtSeconds: [4 * n] })),
      { restartEverySeconds: 50 },
    ]
    for (const bench of benches)
      expect(find('3', 9, bench).result).toEqual({ channel: '3', fsn: 9 })
  })
})

it('makes filler traffic at the rate asked for, sparing the subscribers', () => {
  const take = (spare: string[]) => {
    const traffic = randomTraffic({ seed: 1, spare, meanGapSeconds: 5 })
    return Array.from({ length: 2000 }, () => traffic.next().value)
  }
  const pages = take([])
  expect(pages.reduce((sum, page) => sum + page.waitSeconds, 0) / 2000).toBeCloseTo(5, 0)
  expect(pages.every(({ recipient }) => /^\d{6}$/.test(recipient))).toBe(true)
  expect(take([pages[0].recipient])[0]).toEqual(pages[1])
})
