// Tune in every mode of every FSK system, and for systems that it has never heard of.
import { faultsSchema } from '@shared/features/tune/faults-schema'
import { Misadjustment } from '@shared/features/tune/misadjustment'
import { needsAttention } from '@shared/features/tune/readings'
import { TuneChecker } from '@shared/features/tune/tune-check'
import { canTune, tunedSystem, variantsOf } from '@shared/features/tune/tuned-system'
import type { PagingSystem } from '@shared/paging/paging-system'
import { findSystem, SYSTEMS } from '@shared/systems'
import { describe, expect, onTestFinished, test } from 'vitest'
import { BENCH_FORMAT, measure, onAir, reading } from '../../../../support/tune-bench'

const MODES = SYSTEMS.filter(({ modulation }) => modulation.kind === 'fsk').flatMap(({ name }) =>
  variantsOf(name).map((settings) => ({ system: name, settings })),
)
const TEXT = 'The quick brown fox jumps over the lazy dog. '

describe.each(MODES)('$system $settings', ({ system, settings }) => {
  const target = tunedSystem(system, settings)
  const { mode } = target.fsk!
  const bench = { system, settings, snrDb: 30, seconds: 0.6 }
  const faults = { carrierErrorHz: -700, modulationPercent: 80, clockErrorPpm: 200 }

  test.each(['preamble', 'random'] as const)('the %s signal shows known faults', (kind) => {
    const found = measure({ ...bench, signal: { kind }, faults })
    expect(reading(found, 'carrier').value).toBeCloseTo(-700, -1)
    expect(reading(found, 'deviation').value! / mode.deviationHz).toBeCloseTo(0.8, 1.7)
    expect(reading(found, 'symbolRate').value).toBeCloseTo(200, -1)
  })

  test('the pattern shows the corner of a coupling capacitor, and a radio that inverts', () => {
    const highPassHz = mode.symbolRateHz / 200
    const spoilt = { highPassHz, inverted: true }
    const found = measure({ ...bench, signal: { kind: 'random' }, faults: spoilt })
    const droop = reading(found, 'droop')
    expect(parseFloat(droop.detail!.replace('corner at ', '')) / highPassHz).toBeCloseTo(1, 0.7)
    expect([droop.verdict, reading(found, 'polarity').verdict]).toEqual(['high', 'wrong'])
  })

  test('a check of its own pages finds the mode, the polarity and no fault', () => {
    const recipient = findSystem(system).addressing.example
    const pages = [1, 2].map((count) => ({ recipient, text: TEXT.repeat(count) }))
    const checker = new TuneChecker({ format: BENCH_FORMAT, system })
    checker.process(onAir({ ...bench, pages, seconds: 4 }))
    const { measurement, system: found } = checker.finish()
    expect(found.fsk!.mode.symbolRateHz).toBeLessThanOrEqual(mode.symbolRateHz)
    expect(found.deviationHz).toBe(mode.deviationHz)
    expect(measurement.readings.filter(needsAttention)).toEqual([])
    expect(reading(measurement, 'polarity').verdict).toBe('good')
  })
})

describe('a system that Tune has never heard of', () => {
  function register(model: string, changes: Partial<PagingSystem>): PagingSystem {
    const system = { ...findSystem(model), name: 'third', label: 'Third', ...changes }
    const registry = SYSTEMS as PagingSystem[]
    registry.push(system)
    onTestFinished(() => void registry.pop())
    return system
  }

  test('is measured by its offer, whatever its name', () => {
    register('eurosignal', {})
    const found = measure({ system: 'third', faults: { modulationPercent: 50 } })
    expect(Math.abs(reading(found, 'depth').value! - 46)).toBeLessThan(1)
    expect(reading(found, 'pitch').verdict).toBe('good')
  })

  test('is measured by its modulation alone, if that is FSK', () => {
    const mode = { name: 'odd', levels: 2, symbolRateHz: 777, deviationHz: 3100 } as const
    const modulation = { kind: 'fsk', bandwidthHz: 20_000, modes: [mode] } as const
    register('ermes', { modulation, tune: undefined })
    const found = measure({ system: 'third', signal: { kind: 'random' } })
    expect(found.readings.filter(needsAttention)).toEqual([])
    expect(reading(found, 'deviation').value).toBeCloseTo(3100, -2)
    expect(reading(found, 'symbolRate').detail).toMatch(/^77[67]\.\d\d Bd/)
  })

  test('passes the simulated faults untouched, if it offers nothing for its tones', () => {
    expect(canTune(register('eurosignal', { tune: undefined }))).toBe(false)
    const faults = faultsSchema.parse({ carrierErrorHz: 500 })
    const radio = new Misadjustment({ format: BENCH_FORMAT, system: 'third', settings: {}, faults })
    const samples = new Float32Array(8)
    expect(radio.process(samples)).toBe(samples)
  })
})
