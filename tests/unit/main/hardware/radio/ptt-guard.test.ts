import { PttGuard, type PttGuardOptions } from '@main/hardware/radio/ptt-guard'
import { Radio } from '@main/hardware/radio/radio'
import type { PttState } from '@shared/api/radio'
import fc from 'fast-check'
import { afterEach, beforeEach, expect, it, vi } from 'vitest'

const COMMAND_MS = 20
const pass = (ms: number) => vi.advanceTimersByTimeAsync(ms)
const outcome = (promise: Promise<unknown>) => promise.then(() => 'done').catch(String)

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

/** The real Radio and its queue, over a protocol in which every command takes a while. */
function setUp(options: Partial<PttGuardOptions> = {}) {
  const rig = { keyed: false, broken: false, log: [] as string[] }
  const command = async <Value>(name: string, action: () => Value) => {
    await new Promise((done) => setTimeout(done, COMMAND_MS))
    if (rig.broken) throw new Error('No answer')
    rig.log.push(name)
    return action()
  }
  const link = { isOpen: true, open: vi.fn(), close: vi.fn() }
  const abilities = { tuning: false, ptt: true, pttReadBack: true, strength: true }
  const radio = new Radio('test:', abilities, link as never, {
    identify: async () => abilities,
    setPtt: (keyed) => command(keyed ? 'key' : 'unkey', () => void (rig.keyed = keyed)),
    ptt: () => command('ptt?', () => rig.keyed),
    strength: () => command('meter?', () => 0),
  })
  const states: PttState[] = []
  const onState = (state: PttState) => states.push(state)
  const guard = new PttGuard(radio, { leadMs: 100, tailMs: 200, onState, ...options })
  const key = () => Promise.all([guard.key(), pass(150)])
  return { rig, link, radio, guard, states, key }
}

it('keeps the lead and tail times', async () => {
  const { rig, guard, states } = setUp()
  void guard.key()
  await pass(139)
  expect([rig.keyed, guard.state.phase]).toEqual([true, 'keying'])
  await pass(1)
  void guard.finish()
  await pass(219)
  expect(rig.keyed).toBe(true)
  await pass(21)
  expect(rig.keyed).toBe(false)
  expect(states.map(({ phase }) => phase)).toEqual(['keying', 'keyed', 'releasing', 'released'])
})

it('cuts the tail short on a release', async () => {
  const { rig, guard, key } = setUp()
  await key()
  void guard.finish()
  void guard.release('Stop')
  await pass(COMMAND_MS)
  expect(rig.keyed).toBe(false)
})

it('trips when it is not fed', async () => {
  const { rig, guard, key } = setUp()
  await key()
  await pass(3000)
  expect(rig.keyed).toBe(false)
  expect(guard.state).toEqual({
    phase: 'released',
    tripped: true,
    reason: 'The signal has stalled',
  })
})

it('notices a radio that has unkeyed by itself', async () => {
  const { rig, guard, key } = setUp()
  await key()
  rig.keyed = false
  await pass(1100)
  expect(guard.state).toMatchObject({ tripped: true, reason: 'The radio has stopped transmitting' })
})

it('unkeys ahead of a long queue, and drops a key that was still waiting', async () => {
  const { rig, radio, guard } = setUp()
  for (let count = 0; count < 50; count++) void radio.strength()
  const keying = outcome(guard.key())
  await pass(1)
  void guard.release('Stop')
  await pass(5000)
  expect(rig.log.slice(0, 3)).toEqual(['meter?', 'unkey', 'ptt?'])
  expect(rig.log).not.toContain('key')
  expect(await keying).toMatch('Not keyed: Stop')
})

it('bounds the queue, but always has room for an unkey', async () => {
  const { radio } = setUp()
  const readings = Array.from({ length: 100 }, () => outcome(radio.strength()))
  const unkey = outcome(radio.setPtt(false))
  await pass(5000)
  expect([await readings[99], await unkey]).toEqual([expect.stringMatching('keep up'), 'done'])
})

it('is loud about an unconfirmed release, refuses to key, reconnects and keeps trying', async () => {
  const { rig, link, guard, states, key } = setUp()
  await key()
  rig.broken = true
  const released = guard.release('Stop')
  const early = outcome(guard.key())
  await pass(600_000)
  expect(states.at(-1)).toMatchObject({ phase: 'stuck', problem: expect.stringMatching('by hand') })
  expect([await early, await outcome(guard.key())].join()).toMatch(/STILL BE ON.*STILL BE ON/)
  expect(link.open).toHaveBeenCalled()
  rig.broken = false
  await Promise.all([released, pass(1000)])
  expect([rig.keyed, guard.state.phase]).toEqual([false, 'released'])
})

it('is unkeyed whenever it says so, and after any history ends unkeyed', async () => {
  const action = fc.constantFrom('key', 'finish', 'release', 'feed', 'break', 'mend', 'meter')
  const history = fc.array(fc.tuple(action, fc.constantFrom(0, 1, 20, 30, 130, 1500)), {
    maxLength: 25,
    size: 'max',
  })
  const property = fc.asyncProperty(history, async (steps) => {
    const { rig, radio, guard } = setUp()
    const actions = {
      key: () => outcome(guard.key()),
      finish: () => guard.finish(),
      release: () => guard.release('Stop'),
      feed: () => guard.feed(),
      break: () => (rig.broken = true),
      mend: () => (rig.broken = false),
      meter: () => outcome(radio.strength()),
    }
    for (const [name, ms] of steps) {
      void actions[name]()
      if (ms > 0) await pass(ms)
      if (guard.state.phase === 'released') expect(rig.keyed).toBe(false)
    }
    rig.broken = false
    await Promise.all([guard.close(), pass(5000)])
    expect([rig.keyed, guard.state.phase, vi.getTimerCount()]).toEqual([false, 'released', 0])
  })
  await fc.assert(property, { seed: 1, numRuns: 300 })
})
