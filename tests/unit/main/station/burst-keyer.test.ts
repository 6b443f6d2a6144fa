import { BurstKeyer } from '@main/station/burst-keyer'
import { afterEach, beforeEach, expect, it, vi } from 'vitest'

const pass = (ms: number) => vi.advanceTimersByTimeAsync(ms)

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

function setUp() {
  const log: string[] = []
  const step = (name: string) => async () => {
    await new Promise((done) => setTimeout(done, 100))
    log.push(name)
  }
  const bench = { log, isTesting: false, end: new AbortController() }
  const keyer = new BurstKeyer({
    radio: { keyAgain: step('key'), release: step('release') },
    ended: bench.end.signal,
    isUnlimited: () => bench.isTesting,
    onKeyed: () => log.push('clear'),
    onTrip: (reason) => log.push(reason),
  })
  return Object.assign(bench, { keyer })
}

it('releases between two bursts, though the second is due before the first has ended', async () => {
  const { keyer, log } = setUp()
  keyer.onDue()
  keyer.onDue()
  await pass(1000)
  expect(log).toEqual(['key', 'clear'])
  keyer.onEnd()
  await pass(1000)
  expect(log).toEqual(['key', 'clear', 'release', 'key', 'clear'])
})

it('trips on a burst that never ends, but not on a test signal', async () => {
  const bench = setUp()
  bench.isTesting = true
  bench.keyer.onDue()
  await pass(600_000)
  bench.isTesting = false
  bench.keyer.restartLimit()
  await pass(31_000)
  expect(bench.log).toEqual(['key', 'clear'])
  await pass(5000)
  expect(bench.log.at(-1)).toBe('a burst lasted longer than 30 s')
})

it('lets no burst pass once the output has ended', async () => {
  const { keyer, log, end } = setUp()
  keyer.onDue()
  end.abort()
  await pass(1000)
  expect([log.includes('clear'), vi.getTimerCount()]).toEqual([false, 0])
})
