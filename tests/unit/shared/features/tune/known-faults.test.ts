import { needsAttention } from '@shared/features/tune/readings'
import { describe, expect, test } from 'vitest'
import { measure, reading, type Bench } from '../../../../support/tune-bench'

const TONE = { kind: 'tone', frequencyHz: 1153.1 } as const
const PATTERN: Bench = { system: 'ermes', signal: { kind: 'random' } }
const EUROSIGNAL_PAGES = [{ recipient: '930886' }]
const ERMES_PAGES = Array.from({ length: 16 }, (_, n) => ({
  recipient: String(3_247_680 + n),
  text: 'The quick brown fox jumps over the lazy dog. '.repeat(3),
}))

function read(bench: Bench) {
  const measurement = measure(bench)
  return {
    measurement,
    value: (id) => reading(measurement, id).value!,
    verdict: (id) => reading(measurement, id).verdict,
    faulted: measurement.readings.filter(needsAttention).map(({ id }) => id),
  }
}

const AM: [string, Bench][] = [
  ['a tone', { system: 'eurosignal', signal: TONE }],
  ['the ladder', { system: 'eurosignal', signal: { kind: 'ladder' }, seconds: 2.1 }],
  ['pages', { system: 'eurosignal', pages: EUROSIGNAL_PAGES }],
]
const FM: [string, number, Bench][] = [
  [
    'an FM tone',
    5000,
    { system: 'eurosignal', settings: { modulation: 'fm-below' }, signal: TONE },
  ],
  [
    'FM pages',
    5000,
    { system: 'eurosignal', settings: { modulation: 'fm-above' }, pages: EUROSIGNAL_PAGES },
  ],
  ['the preamble', 4687.5, { system: 'ermes', signal: { kind: 'preamble' } }],
  ['the pattern', 4687.5, PATTERN],
  ['idle batches', 4687.5, { system: 'ermes' }],
  ['ERMES pages', 4687.5, { system: 'ermes', pages: ERMES_PAGES }],
  ['batches that stop early', 4687.5, { system: 'ermes', settings: { earlyStop: true } }],
]

describe('in the noise of the simulated air', () => {
  test.each(AM)('depth and carrier are right on %s', (_, bench) => {
    expect(read(bench).faulted).toEqual([])
    for (const [modulationPercent, carrierErrorHz, verdict] of [
      [45, 1777, 'low'],
      [107, -333, 'high'],
    ] as const) {
      const found = read({ ...bench, faults: { modulationPercent, carrierErrorHz } })
      expect(Math.abs(found.value('depth') - 0.92 * modulationPercent)).toBeLessThan(1)
      expect(Math.abs(found.value('carrier') - carrierErrorHz)).toBeLessThan(5)
      expect(found.verdict('depth')).toBe(verdict)
    }
  })

  test.each(FM)('deviation and carrier are right on %s', (_, deviationHz, bench) => {
    expect(read(bench).faulted).toEqual([])
    for (const [modulationPercent, carrierErrorHz] of [
      [55, 1777],
      [130, -333],
    ]) {
      const found = read({ ...bench, faults: { modulationPercent, carrierErrorHz } })
      const ratio = found.value('deviation') / ((deviationHz * modulationPercent) / 100)
      expect(Math.abs(ratio - 1)).toBeLessThan(0.02)
      expect(Math.abs(found.value('carrier') - carrierErrorHz)).toBeLessThan(5)
    }
  })

  test('tones show distortion, pitch and a tilted response', () => {
    const [, ladder] = AM[1]
    const bent = read({ ...ladder, faults: { distortionPercent: 6, clockErrorPpm: -12_000 } })
    expect(bent.faulted).toEqual(['pitch', 'distortion'])
    expect(bent.value('distortion')).toBeCloseTo(6, 0)
    expect(bent.value('pitch')).toBeCloseTo(-1.2, 2)
    expect(bent.measurement.traces!.tones).toHaveLength(17)

    const highPassDb = (toneHz) => -10 * Math.log10(1 + (300 / toneHz) ** 2)
    const thin = read({ ...ladder, faults: { highPassHz: 300 } })
    expect(thin.value('balance')).toBeCloseTo(highPassDb(1153.1) - highPassDb(313.3), 0)
    expect(read({ ...ladder, faults: { lowPassHz: 900 } }).verdict('balance')).toBe('low')
  })

  test.each([
    [{ inverted: true }, ['polarity']],
    [{ clockErrorPpm: 200 }, ['symbolRate']],
    [{ highPassHz: 10 }, ['eye', 'droop']],
    [{ lowPassHz: 1500 }, ['eye']],
    [{ distortionPercent: 4 }, ['spacing']],
    [{ carrierErrorHz: -250 }, ['carrier']],
  ])('the ERMES fault %o moves only its own meters', (faults, meters) => {
    expect(read({ ...PATTERN, faults }).faulted).toEqual(meters)
    expect(read({ system: 'ermes', faults }).faulted).toEqual(meters)
  })

  test('all ERMES faults at once are still told apart', () => {
    const faults = {
      carrierErrorHz: 800,
      modulationPercent: 70,
      inverted: true,
      highPassHz: 30,
      lowPassHz: 2500,
      clockErrorPpm: 250,
    }
    const { value } = read({ ...PATTERN, faults })
    expect(value('carrier')).toBeCloseTo(800, -1)
    expect(value('polarity')).toBe(-1)
    expect(value('symbolRate')).toBeCloseTo(250, -1)
    expect(value('droop')).toBeCloseTo(100 * (1 - Math.exp(-2 * Math.PI * 30 * 0.00832)), -0.5)
    ;[-4687.5, -1562.5, 1562.5, 4687.5].forEach((offsetHz, level) => {
      expect(value(`level${level}`)).toBeCloseTo(0.7 * offsetHz, -2)
    })
  })

  test('inverting the audio cures an inverting radio', () => {
    const cured = read({ ...PATTERN, settings: { inverted: true }, faults: { inverted: true } })
    expect(cured.verdict('polarity')).toBe('good')
  })

  test('the carrier line follows J₀', () => {
    const signal = { kind: 'bessel-null', deviationHz: 4687.5 } as const
    expect(read({ system: 'ermes', signal }).value('besselNull')).toBeLessThan(-35)
    // J₀(0.8 × 2.4048) = 0.2680
    const short = read({ system: 'ermes', signal, faults: { modulationPercent: 80 } })
    expect(short.value('besselNull')).toBeCloseTo(20 * Math.log10(0.268), 0)
  })

  test('a steady level is not taken for a carrier error', () => {
    const { value, verdict } = read({ system: 'ermes', signal: { kind: 'level', level: 1 } })
    expect(value('level1')).toBeCloseTo(-1562.5, -1)
    expect(verdict('carrier')).toBe('missing')
  })
})

describe('in place of a wrong number', () => {
  test.each([
    [{ ...PATTERN, snrDb: -30 }, 'deviation', /No signal/],
    [{ ...PATTERN, snrDb: 6 }, 'deviation', /too noisy/],
    [{ ...PATTERN, faults: { lowPassHz: 700 } }, 'deviation', /cannot be told apart/],
    [{ system: 'eurosignal', signal: TONE, snrDb: 3 }, 'depth', /too noisy/],
    [{ system: 'eurosignal', signal: { kind: 'carrier' } }, 'depth', /Needs a tone/],
  ] as const)('%o leaves the %s blank, and says why', (bench, id, reason) => {
    const blank = reading(measure(bench), id)
    expect(blank.value).toBeUndefined()
    expect(blank.advice).toMatch(reason)
  })
})
