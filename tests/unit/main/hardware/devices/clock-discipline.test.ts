import { ClockDiscipline } from '@main/hardware/devices/clock-discipline'
import { SeededRandom } from '@shared/dsp/random'
import { expect, it } from 'vitest'

const RATE_HZ = 48_000
const START_UTC = 1.8e9
const LATENCY = 0.08
const RING_FRAMES = 0.3 * RATE_HZ
const EVENT_AT = 300

interface Scene {
  seconds: number
  ppm: number
  blockFrames: number
  /** Slow change with temperature. */
  swingPpm?: number
  /** At EVENT_AT the system's clock steps, the device stands still, or one reading is late. */
  clockStep?: number
  underrun?: number
  lateReading?: number
}

/** Runs a renderer against a device, and compares the signal with when it is truly on the air. */
function simulate({ seconds, ppm, blockFrames, swingPpm = 0, ...event }: Scene) {
  const random = new SeededRandom(ppm, blockFrames)
  const discipline = new ClockDiscipline(RATE_HZ)
  const result = { worstMs: 0, jumps: [] as number[], trimPpm: 0 }
  let [time, played, rendered, signal, clockError] = [0, 0, 0, START_UTC, 0]
  let sinceJump = 0
  while (time < seconds) {
    const step = 0.02 + 0.004 * random.uniform()
    const isEvent = time < EVENT_AT && time + step >= EVENT_AT
    const deviceHz = RATE_HZ * (1 + 1e-6 * (ppm + swingPpm * Math.sin(time / 300)))
    time += step + (isEvent ? (event.underrun ?? 0) : 0)
    played += step * deviceHz
    if (isEvent) clockError += event.clockStep ?? 0
    const utc = START_UTC + time + clockError
    const consumed =
      Math.round(played / blockFrames + (LATENCY * RATE_HZ) / blockFrames) * blockFrames
    const frames = consumed + RING_FRAMES - rendered
    rendered += frames
    sinceJump += (frames / RATE_HZ) * (1 + result.trimPpm * 1e-6)
    const late = isEvent ? (event.lateReading ?? 0) : 0
    const advice = discipline.observe({
      utcSeconds: utc + 0.001 * random.gaussian() + late,
      consumedFrames: consumed,
      renderedFrames: rendered,
      latencySeconds: LATENCY,
      signalSeconds: signal + sinceJump,
    })
    signal += advice.jumpSeconds
    result.trimPpm = advice.trimPpm
    if (advice.jumpSeconds !== 0 && time > 20) result.jumps.push(advice.jumpSeconds)
    const error = signal + sinceJump - (utc + (rendered - played) / deviceHz)
    const isRecovering = time < 20 || (time >= EVENT_AT && time < EVENT_AT + 20)
    if (!isRecovering) result.worstMs = Math.max(result.worstMs, 1000 * Math.abs(error))
  }
  return result
}

it.each([
  { ppm: 100, blockFrames: 2048, swingPpm: 5 },
  { ppm: -100, blockFrames: 1024, swingPpm: 5 },
  { ppm: 0, blockFrames: 128 },
])('holds ±2 ms for four hours without a jump: %j', (scene) => {
  const { worstMs, jumps } = simulate({ ...scene, seconds: 4 * 3600 })
  expect(worstMs).toBeLessThan(2)
  expect(jumps).toEqual([])
})

it.each([{ clockStep: 3600 }, { clockStep: -1 }, { clockStep: 0.03 }, { underrun: 0.1 }])(
  'jumps after %j, and is back on time within 20 s',
  (event) => {
    const { worstMs, jumps } = simulate({ ...event, seconds: 600, ppm: 100, blockFrames: 1024 })
    expect(jumps.reduce((sum, jump) => sum + jump)).toBeCloseTo(Object.values(event)[0], 2)
    expect(jumps.length).toBeLessThan(4)
    expect(worstMs).toBeLessThan(2)
  },
)

it.each([0.2, 5, NaN])('does not jump for one reading that is %d s late', (lateReading) => {
  const { worstMs, jumps } = simulate({ lateReading, seconds: 600, ppm: -100, blockFrames: 1024 })
  expect(jumps).toEqual([])
  expect(worstMs).toBeLessThan(2)
})
