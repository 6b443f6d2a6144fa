// The window's half of the flow control, against the station's real hub.
import { Hub } from '@main/station/hub'
import { pack, unpack, type StationMessage } from '@shared/api/wire'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { TopicFlow, type Pace } from '../../../src-renderer/stores/topic-flow'

const MOVING: Pace = { depth: 3, pauseMs: 0, followsScreen: true }
const SLOW: Pace = { depth: 1, pauseMs: 100 }
const TOPIC = 'logbookRevision'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

function connect() {
  const hub = new Hub()
  const wire: StationMessage[] = []
  const frameWork: (() => void)[] = []
  const state = { mustYield: false, arrived: 0, published: 0 }
  const station = hub.connect((bytes) => wire.push(unpack(bytes) as StationMessage))
  const flow = new TopicFlow({
    send: (message) => station.receive(pack(message)),
    paceOf: (_topic, isShown) => (isShown ? MOVING : SLOW),
    onNextFrame: (work) => frameWork.push(work),
    mustYield: () => state.mustYield,
  })
  const deliver = () => {
    for (const message of wire.splice(0)) {
      state.arrived++
      if (message.type === 'update') flow.update(message.topic, message.value)
    }
  }
  const publish = (count: number) => {
    for (let done = 0; done < count; done++) hub.publish(TOPIC, ++state.published)
    deliver()
  }
  const drawFrames = (count: number) => {
    for (let frame = 0; frame < count; frame++) {
      for (const work of frameWork.splice(0)) work()
      deliver()
    }
  }
  return { hub, flow, state, publish, drawFrames }
}

test('a screen that stands still is sent only the depth, and then skips to the latest', () => {
  const { flow, state, publish, drawFrames } = connect()
  const { value } = flow.watch(TOPIC)
  publish(1000)
  expect([state.arrived, value.value]).toEqual([3, undefined])
  drawFrames(1)
  expect(value.value).toBe(1)
  drawFrames(3)
  expect([state.arrived, value.value]).toEqual([4, 1000])
})

test('the plots wait while a command has the right of way, and lose nothing by it', () => {
  const { flow, state, publish, drawFrames } = connect()
  const { value } = flow.watch(TOPIC)
  state.mustYield = true
  publish(1)
  drawFrames(5)
  expect(value.value).toBeUndefined()
  state.mustYield = false
  drawFrames(1)
  expect(value.value).toBe(1)
})

test('a topic in the background is slow, and gets its whole depth back when it is shown', () => {
  const { flow, state, publish } = connect()
  flow.watch(TOPIC, false)
  for (let step = 0; step < 100; step++) {
    publish(1)
    vi.advanceTimersByTime(10)
  }
  expect(state.arrived).toBeGreaterThanOrEqual(9)
  expect(state.arrived).toBeLessThanOrEqual(11)
  flow.watch(TOPIC)
  vi.advanceTimersByTime(100)
  state.arrived = 0
  publish(50)
  expect(state.arrived).toBe(3)
})

test('the station stops making frames when the last user has gone', () => {
  const { hub, flow, publish, drawFrames } = connect()
  const users = [flow.watch(TOPIC), flow.watch(TOPIC)]
  users[0].release()
  expect(hub.isAwaited(TOPIC)).toBe(true)
  publish(2)
  users[1].release()
  drawFrames(3)
  expect(hub.isAwaited(TOPIC)).toBe(false)
})
