import { TraceMemory } from '@shared/features/listen/trace-memory'
import { expect, test } from 'vitest'

const flat = (levelDb: number, firstHz = 0) => ({
  firstHz,
  binHz: 1,
  levelsDb: Float32Array.of(levelDb),
})

test.each([1, 50])('the mean falls to 1/e in its time constant, over %i spectra', (count) => {
  const memory = new TraceMemory()
  memory.add(flat(10), 0, 2)
  for (let step = 1; step <= count; step++) memory.add(flat(0), (2 * step) / count, 2)
  expect(memory.meanDb[0]).toBeCloseTo(10 / Math.E, 3)
  expect(memory.peakDb[0]).toBe(10)
  memory.add(flat(-5, 1000), 3, 2)
  expect([memory.meanDb[0], memory.peakDb[0]]).toEqual([-5, -5])
})
