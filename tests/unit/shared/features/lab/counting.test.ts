import { describe, expect, test } from 'vitest'
import { SeededRandom } from '@shared/dsp/random'
import { experimentSchema, type ExperimentInput } from '@shared/features/lab/experiment'
import type { Counter } from '@shared/features/lab/measurement'
import { applies } from '@shared/features/lab/parameters'
import { Runner } from '@shared/features/lab/runner'
import { DEFAULT_SETUP, PARAMETER_NAMES, type Setup } from '@shared/paging/offers/lab/setup'
import type { Measure } from '@shared/features/lab/measures'
import { addCount, EMPTY_TALLY, estimate } from '@shared/features/lab/tally'
import { coherentBer, nonCoherentBer } from '@shared/features/lab/theory'
import { countChunk } from '@shared/features/lab/count-chunk'

function count(measure: Measure, changes: Partial<Setup>, trials: number, index = 0) {
  return countChunk({ measure, setup: { ...DEFAULT_SETUP, ...changes }, seed: 1, index, trials })
}

function ber(changes: Partial<Setup>, chunks = 2) {
  const counts = Array.from({ length: chunks }, (_, index) => count('bits', changes, 5000, index))
  return estimate(counts.reduce(addCount, EMPTY_TALLY)).rate
}

async function resultsOf(experiment: ExperimentInput, counter: Counter) {
  const runner = new Runner(experimentSchema.parse(experiment))
  await runner.run(counter)
  return runner.results()
}

describe('theory', () => {
  test('non-coherent 4-FSK reaches 10⁻² at 6.5 dB and 10⁻³ at 8.3 dB', () => {
    expect(Math.log10(nonCoherentBer(6.5))).toBeCloseTo(-2, 1)
    expect(Math.log10(nonCoherentBer(8.33))).toBeCloseTo(-3, 1)
  })

  test('both guess without a signal, and coherent 4-FSK meets its union bound with a strong one', () => {
    expect(nonCoherentBer(-80)).toBeCloseTo(0.5, 3)
    expect(coherentBer(-80)).toBeCloseTo(0.5, 3)
    // Twice Q(6), from a table.
    expect(coherentBer(10 * Math.log10(18)) / (2 * 9.8659e-10)).toBeCloseTo(1, 2)
  })
})

describe('intervals', () => {
  test('are those of Wilson for independent errors, and three in n for none', () => {
    const once = (errors: number, trials: number) =>
      estimate(addCount(EMPTY_TALLY, { trials, errors, wrong: 0 }))
    expect(once(10, 100).low).toBeCloseTo(0.0552, 4)
    expect(once(10, 100).high).toBeCloseTo(0.1744, 4)
    expect(once(0, 1e6).high * 1e6).toBeCloseTo(3, 1)
  })

  test('hold the truth in 95 % of runs, also when errors come ten at a time', () => {
    const random = new SeededRandom(1)
    const chunk = () => {
      const bursts = Array.from({ length: 100 }).filter(() => random.uniform() < 0.03)
      return { trials: 1000, errors: 10 * bursts.length, wrong: 0 }
    }
    const hits = Array.from({ length: 600 }).filter(() => {
      const { low, high } = estimate(Array.from({ length: 8 }, chunk).reduce(addCount, EMPTY_TALLY))
      return low <= 0.03 && 0.03 <= high
    })
    expect(Math.abs(hits.length / 600 - 0.95)).toBeLessThan(0.025)
  })
})

describe('raw bits', () => {
  test.each([
    ['matched', 8.7],
    ['dpll', 13.7],
    ['cordic', 14],
  ] as const)('%s is under 10⁻³ at %f dB', (detector, snrDb) => {
    expect(ber({ detector, snrDb }, 12)).toBeLessThan(1e-3)
  })

  test('matched errs as coherent theory does, and a drowned signal gives one half', () => {
    expect(Math.abs(ber({ snrDb: 4 }, 6) / coherentBer(4) - 1)).toBeLessThan(0.15)
    expect(ber({ snrDb: -40 })).toBeCloseTo(0.5, 1)
  })

  test.each([
    { clockPpm: 500 },
    { simulcast: true, simulcastDelayUs: 5, simulcastLevelDb: -10 },
    { carrierOffsetHz: 2000, knowsCarrier: true },
    { adjacent: true },
    { frontEnd: true, inputLevel: 40 },
  ])('the timing stays known with %o', (changes) => {
    expect(ber({ detector: 'cordic', snrDb: 30, ...changes }, 1)).toBe(0)
  })

  test.each([
    { carrierOffsetHz: 1500 },
    { discriminatorCouplingHz: 300 },
    { adjacent: true, adjacentLevelDb: 80 },
    { frontEnd: true, inputLevel: 60, dcOffsetPercent: 50 },
  ])('a strong signal still has errors with %o', (changes) => {
    expect(ber({ detector: 'discriminator', snrDb: 40, ...changes }, 1)).toBeGreaterThan(0.01)
  })

  test('the front end errs as white noise of its Eb/N0 does', () => {
    const input = { inputUnit: 'dBm', inputLevel: -174 + 38 + 8 + 10 } as const
    const ratio =
      ber({ detector: 'dpll', frontEnd: true, ...input }, 6) /
      ber({ detector: 'dpll', snrDb: 10 }, 6)
    expect(Math.abs(ratio - 1)).toBeLessThan(0.2)
  })

  // The runner counts such points only once.
  test.each(['matched', 'dpll', 'cordic', 'discriminator'] as const)(
    'settings that are said to have no effect on %s have none',
    (detector) => {
      const setup = { ...DEFAULT_SETUP, detector, snrDb: 3 }
      const idle = PARAMETER_NAMES.filter(
        (name) => typeof setup[name] === 'number' && !applies(name, setup, 'bits'),
      )
      const changed = Object.fromEntries(idle.map((name) => [name, name === 'filterHz' ? 5000 : 6]))
      expect(idle.length).toBeGreaterThan(10)
      expect(count('bits', { ...setup, ...changed }, 2000)).toEqual(count('bits', setup, 2000))
    },
  )
})

describe('pages', () => {
  test.each([
    ['ermes-pages', { idleBatches: 1, pagesPerBatch: 3 }, 7, -3],
    ['ermes-pages', { reception: 'slicer', detector: 'dpll' }, 14, 8],
    ['ermes-pages', { reception: 'audio', discriminatorCouplingHz: 20 }, 16, 0],
    ['eurosignal-pages', {}, -8, -25],
    ['eurosignal-pages', { repeats: 4 }, -12, -30],
  ] as const)(
    '%s with %o all arrive at %d dB and none at %d dB',
    (measure, changes, strongDb, weakDb) => {
      expect(count(measure, { ...changes, snrDb: strongDb }, 5)).toEqual({
        trials: 5,
        errors: 0,
        wrong: 0,
      })
      expect(count(measure, { ...changes, snrDb: weakDb }, 5).errors).toBe(5)
    },
  )

  test.each(['am', 'fm'] as const)('Eurosignal arrives as %s, off tune', (modulation) => {
    expect(count('eurosignal-pages', { modulation, carrierOffsetHz: 800 }, 2).errors).toBe(0)
  })

  test('a capacitor costs the discriminator its pages, and the loop has none', () => {
    const setup = { reception: 'slicer', idleBatches: 1, discriminatorCouplingHz: 100 } as const
    expect(count('ermes-pages', { ...setup, detector: 'discriminator' }, 6).errors).toBeGreaterThan(
      3,
    )
    expect(count('ermes-pages', { ...setup, detector: 'dpll' }, 6).errors).toBe(0)
  })
})

describe('the runner', () => {
  const plot = { title: 'p', values: [1, 2, 50], curves: [{ label: 'c' }], mostTrials: 123_456 }

  function shuffling(concurrency: number): Counter {
    const random = new SeededRandom(concurrency)
    return {
      concurrency,
      async count({ setup, index, trials }) {
        for (let wait = random.integer(40); wait > 0; wait--) await Promise.resolve()
        return { trials, errors: Math.floor(((index * 7) % 11) / setup.snrDb), wrong: 0 }
      },
    }
  }

  test('gives the same tallies in whatever order the chunks end', async () => {
    const experiment = { title: 'e', plots: [{ ...plot, enoughErrors: 45 }] }
    const alone = await resultsOf(experiment, shuffling(1))
    expect(alone.tallies[0][0].map(({ trials }) => trials)).toEqual([50_000, 105_000, 123_456])
    expect(alone.progress).toBe(1)
    expect(await resultsOf(experiment, shuffling(16))).toEqual(alone)
  })

  test('finds the cheapest setting that errs no more than floating point 0.2 dB lower', async () => {
    const errorsOf = ({ detector, snrDb, iterations, wordBits, converterBits }: Setup) => {
      if (detector === 'dpll') return snrDb === 19.8 ? 12 : 10
      return iterations >= 4 && wordBits >= 9 && converterBits >= 5 ? 12 : 13
    }
    const counter: Counter = {
      concurrency: 3,
      count: async ({ setup, trials }) => ({ trials, errors: errorsOf(setup), wrong: 0 }),
    }
    const { search } = await resultsOf(
      { title: 'e', plots: [{ ...plot, sweep: 'clockPpm' }], findCheapest: true },
      counter,
    )
    expect(search!.cheapest).toMatchObject({ iterations: 4, wordBits: 9, converterBits: 5 })
  })
})
