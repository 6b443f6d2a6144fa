import { UsageError } from '@shared/base/errors'
import { faultsSchema, NO_FAULTS } from '@shared/features/tune/faults-schema'
import { Misadjustment } from '@shared/features/tune/misadjustment'
import { patternSymbols } from '@shared/features/tune/test-pattern'
import { TestTransmitter } from '@shared/features/tune/test-transmitter'
import { describe, expect, test } from 'vitest'
import { concat, cutAtRandom, largestDifference } from '../../../../support/signals'
import { BENCH_FORMAT, transmit, type Bench } from '../../../../support/tune-bench'

const AUDIO = { kind: 'audio', rateHz: 44_100 } as const
const peak = (samples: Float32Array) => samples.reduce((most, value) => Math.max(most, value), 0)

describe('test signals', () => {
  test.each(['am', 'fm-below'])('the Idle tone in %s is that of a real message', (modulation) => {
    const bench: Bench = { system: 'eurosignal', settings: { modulation }, seconds: 0.2 }
    const tone = transmit({ ...bench, signal: { kind: 'tone', frequencyHz: 1153.1 } })
    expect(largestDifference(tone, transmit(bench))).toBeLessThan(1e-6)
  })

  test('an ERMES tone, level and preamble all reach the level of real batches', () => {
    const bench: Bench = { system: 'ermes', format: AUDIO, seconds: 0.1 }
    const real = peak(transmit(bench))
    const signals = [
      { kind: 'tone', frequencyHz: 1000 },
      { kind: 'level', level: 3 },
      { kind: 'preamble' },
    ] as const
    for (const signal of signals) expect(peak(transmit({ ...bench, signal }))).toBeCloseTo(real, 2)
  })

  test('inverted ERMES audio is turned over, and I/Q is not', () => {
    const bench: Bench = { system: 'ermes', signal: { kind: 'level', level: 3 }, seconds: 0.01 }
    const inverted = { ...bench, settings: { inverted: true } }
    expect(transmit({ ...inverted, format: AUDIO }).at(-1)).toBeCloseTo(-0.7)
    expect(transmit(inverted)).toEqual(transmit(bench))
  })

  test('the pattern holds every four symbols in a row', () => {
    const pattern = patternSymbols({ levels: 4 })
    const twice = [...pattern, ...pattern].join('')
    expect(new Set(Array.from(pattern, (_, at) => twice.slice(at, at + 4))).size).toBe(256)
  })

  test.each([
    ['eurosignal', { kind: 'ladder' }],
    ['ermes', { kind: 'random' }],
    ['ermes', { kind: 'bessel-null', deviationHz: 4687.5 }],
  ] as const)('%s %o streams', (system, signal) => {
    const whole = transmit({ system, signal, seconds: 0.3 })
    const pieces = new Float32Array(whole.length)
    const transmitter = new TestTransmitter({ format: BENCH_FORMAT, system, settings: {}, signal })
    for (const block of cutAtRandom(pieces, 2, 1)) transmitter.render(block)
    expect(largestDifference(pieces, whole)).toBe(0)
  })

  test('a signal of the other system is refused', () => {
    expect(() => transmit({ system: 'eurosignal', signal: { kind: 'random' } })).toThrow(UsageError)
  })
})

describe('misadjustment', () => {
  const options = { format: BENCH_FORMAT, system: 'ermes', settings: {} }
  const samples = transmit({ system: 'ermes', signal: { kind: 'random' }, seconds: 0.3 })

  test('passes samples untouched without faults', () => {
    expect(new Misadjustment({ ...options, faults: NO_FAULTS }).process(samples)).toBe(samples)
  })

  test('streams, shortens the signal by its clock error, and survives NaN', () => {
    const faults = faultsSchema.parse({ highPassHz: 20, lowPassHz: 3000, clockErrorPpm: 10_000 })
    const damaged = samples.slice().fill(NaN, 1000, 1002)
    const whole = new Misadjustment({ ...options, faults }).process(damaged)
    const cut = new Misadjustment({ ...options, faults })
    const pieces = concat(cutAtRandom(damaged, 2, 2).map((block) => cut.process(block).slice()))
    expect(whole.length / samples.length).toBeCloseTo(0.99, 2)
    expect(largestDifference(pieces, whole)).toBeLessThan(1e-4)
  })
})
