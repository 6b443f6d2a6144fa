import { describe, expect, test } from 'vitest'
import { experimentSchema } from '@shared/features/lab/experiment'
import { canOverlay, figuresOf } from '@shared/features/lab/figure'
import { findingsOf } from '@shared/features/lab/findings'
import { presetExperiment, PRESETS } from '@shared/features/lab/presets'
import { parseExperiment, parseRun, runSchema } from '@shared/features/lab/run'
import { runSvg } from '@shared/features/lab/run-svg'
import { runTable } from '@shared/features/lab/run-table'
import { Runner } from '@shared/features/lab/runner'
import { addCount, EMPTY_TALLY } from '@shared/features/lab/tally'
import { formatValues, parseValues } from '@shared/base/value-list'
import { tableCsv } from '@shared/base/table'
import { validate } from '@shared/base/validate'

const HEAD = { kind: 'lab-run', formatVersion: 1, softwareVersion: '1.0.0', startedUtcMs: 0 }
const PLOT = { title: 'Plot', values: [0, 2, 4], curves: [{ label: 'dpll' }], mostTrials: 100_000 }

function runWith(errors: number[], changes: object = {}) {
  const plot = { ...PLOT, ...changes }
  const tallies = errors.map((each) =>
    addCount(EMPTY_TALLY, { trials: plot.mostTrials, errors: each, wrong: 0 }),
  )
  const experiment = { title: 'Test', plots: [plot] }
  return runSchema.parse({
    ...HEAD,
    seconds: 1,
    state: 'done',
    progress: 1,
    experiment,
    tallies: [[tallies]],
  })
}

describe('values', () => {
  test.each([
    ['8, 10 12;14', [8, 10, 12, 14]],
    ['−1 : 0.5 : .5, 3', [-1, -0.5, 0, 0.5, 3]],
    ['0:0.3:0.1', [0, 0.1, 0.2, 0.3]],
    ['3:0:-1', [3, 2, 1, 0]],
  ])('%s', (text, values) => {
    expect(parseValues(text)).toEqual(values)
    expect(parseValues(formatValues(values))).toEqual(values)
  })

  test.each([
    [' ', /at least one/],
    ['1,x', /"x" is neither/],
    ['0:5:0', /do not lead/],
    ['5:0', /do not lead/],
    ['0:1e12', /at most 200/],
  ])('"%s" is refused', (text, message) => expect(() => parseValues(text)).toThrow(message))
})

describe('experiments', () => {
  test.each(PRESETS)('$name is valid, survives saving, and draws before any count', ({ name }) => {
    const experiment = presetExperiment(name)
    const run = {
      ...HEAD,
      seconds: 0,
      state: 'running',
      experiment,
      ...new Runner(experiment).results(),
    }
    expect(parseExperiment(JSON.stringify(run))).toEqual(experiment)
    expect(runSvg(parseRun(JSON.stringify(run)))).not.toMatch(/NaN|Infinity|undefined/)
  })

  test.each([
    [{ sweep: 'loopGain', values: [1] }, /Loop gain K has no effect/],
    [{ values: [500] }, /from -40 to 100, not 500/],
    [{ setup: { snr: 3 } }, /"snr"/],
    [{ curves: [{ label: 'a', changes: { wordBits: 99 } }] }, /wordBits/],
  ])('%o is refused', (changes, message) => {
    const experiment = { title: 'Test', plots: [{ ...PLOT, ...changes }] }
    expect(() => validate(experimentSchema, experiment)).toThrow(message)
  })

  test.each([
    ['{"kind":"lab-run"', /not a JSON object: .*JSON/],
    ['{}', /not a run/],
    [JSON.stringify({ ...runWith([1, 1, 1]), formatVersion: 2 }), /newer/],
    [JSON.stringify({ ...runWith([1, 1, 1]), tallies: [] }), /do not fit/],
  ])('a bad file is named as such (%#)', (text, message) =>
    expect(() => parseRun(text)).toThrow(message),
  )
})

describe('figures', () => {
  test('a point without errors is a bound, off the line', () => {
    const [trace, ...theory] = figuresOf(runWith([1000, 10, 0], { theory: true }))[0].traces
    expect(trace.line.map(({ y }) => y)).toEqual([0.01, 0.0001])
    expect(trace.marks[2]).toMatchObject({ x: 4, bound: 'below', y: expect.closeTo(3e-5, 6) })
    expect(theory).toHaveLength(2)
  })

  test('the axis reaches what a point can count until the run is over, and then fits the marks', () => {
    const run = runWith([5000, 900, 300])
    expect(figuresOf({ ...run, state: 'running' })[0].y.range).toEqual([1e-5, 1])
    expect(figuresOf(run)[0].y.range).toEqual([1e-3, 1])
  })

  test('only a curve that another lies on is drawn wide, however short the run', () => {
    const errors = { dpll: [300, 40, 3], cordic: [303, 41, 4], discriminator: [330, 55, 6] }
    const curves = Object.keys(errors).map((label) => ({ label }))
    const tallies = Object.values(errors).map((own) => runWith(own).tallies[0][0])
    const run = { ...runWith([0, 0, 0]), tallies: [tallies] }
    const [plot] = run.experiment.plots
    plot.curves = curves.map((curve) => ({ ...plot.curves[0], ...curve }))
    const { traces } = figuresOf(run)[0]
    expect(traces.filter(({ isCovered }) => isCovered).map(({ label }) => label)).toEqual(['dpll'])
  })

  test('findings interpolate in the logarithm, and say nothing where the target is not passed', () => {
    expect(findingsOf(runWith([1000, 10, 0]))).toEqual(['Plot, BER 10⁻³ at: dpll 1.0 dB'])
    expect(findingsOf(runWith([1000, 500, 200]))).toEqual([])
    expect(findingsOf(runWith([1000, 1000, 0]))[0]).toContain('about')
    expect(findingsOf(runWith([100, 0, 0], { mostTrials: 100 }))).toEqual([])
  })

  test('only a run with the same axes is laid over another', () => {
    const run = runWith([9, 5, 1])
    const pages = { name: 'pages', run: runWith([9, 5, 1], { measure: 'ermes-pages' }) }
    const [{ traces, x }] = figuresOf(run, [
      pages,
      { name: 'old', run: runWith([3], { values: [20] }) },
    ])
    expect(traces.map(({ label }) => label)).toEqual(['dpll', 'dpll (old)'])
    expect(x.range[1]).toBeGreaterThan(20)
    expect(canOverlay(pages.run, run)).toBe(false)
  })

  test("users' text stays text in SVG and CSV", () => {
    const run = runWith([9, 5, 1], { title: '<script>\u0007', curves: [{ label: '=1+"1"' }] })
    expect(runSvg(run)).toContain('&#60;script&#62;\ufffd')
    expect(runSvg(run)).not.toContain('<script')
    expect(tableCsv(runTable(run))).toContain(`"'=1+""1""","Eb/N0 (dB)",0,"bits",100000,9,0.00009,`)
  })
})
