// An experiment and its results, as the window shows it and as it is saved.
import * as z from 'zod'
import { UsageError } from '../../base/errors'
import { validate } from '../../base/validate'
import { experimentSchema, type Curve, type Experiment, type Plot } from './experiment'
import { EMPTY_TALLY, tallySchema, type Tally } from './tally'

export const RUN_FORMAT_VERSION = 1
export const MOST_FILE_BYTES = 10_000_000

const candidateSchema = z.object({
  iterations: z.int(),
  wordBits: z.int(),
  converterBits: z.int(),
  adderBits: z.int(),
  tally: tallySchema,
})

const searchSchema = z.object({
  /** Floating point, with the signal weaker by the margin. */
  limit: tallySchema,
  tried: z.array(candidateSchema).max(1000),
  cheapest: candidateSchema.optional(),
})

export const runSchema = z
  .object({
    kind: z.literal('lab-run'),
    formatVersion: z.literal(RUN_FORMAT_VERSION),
    softwareVersion: z.string().max(40),
    startedUtcMs: z.number().min(0).max(8e15),
    seconds: z.number().min(0),
    state: z.enum(['running', 'done', 'cancelled', 'failed']),
    /** Why it failed. */
    problem: z.string().max(1000).optional(),
    /** From 0 to 1, and an estimate. */
    progress: z.number().min(0).max(1),
    experiment: experimentSchema,
    /** By plot, curve and value. */
    tallies: z.array(z.array(z.array(tallySchema))),
    search: searchSchema.optional(),
  })
  .refine(
    ({ experiment, tallies }) =>
      experiment.plots.every(({ curves, values }, plot) =>
        curves.every((_, curve) => tallies[plot]?.[curve]?.length === values.length),
      ),
    "The run's results do not fit its experiment",
  )

export const namedRunSchema = z.object({ name: z.string().trim().min(1).max(100), run: runSchema })

export type NamedRun = z.infer<typeof namedRunSchema>
export type Run = z.infer<typeof runSchema>
export type Counted = Pick<Run, 'experiment' | 'tallies' | 'state'>
export type Search = z.infer<typeof searchSchema>
export type Candidate = z.infer<typeof candidateSchema>

export interface Point {
  value: number
  tally: Tally
}

export interface Result {
  plot: Plot
  curve: Curve
  /** Those that have any trials, in the order of the sweep. */
  points: Point[]
}

/** An experiment that has not begun. */
export function uncounted(experiment: Experiment): Counted {
  const tallies = experiment.plots.map(({ curves, values }) =>
    curves.map(() => values.map(() => EMPTY_TALLY)),
  )
  return { experiment, tallies, state: 'running' }
}

export function resultsOfPlot(run: Counted, plotIndex: number): Result[] {
  const plot = run.experiment.plots[plotIndex]
  return plot.curves.map((curve, curveIndex) => ({
    plot,
    curve,
    points: plot.values
      .map((value, index) => ({ value, tally: run.tallies[plotIndex][curveIndex][index] }))
      .filter(({ tally }) => tally.trials > 0),
  }))
}

export function resultsOf(run: Run): Result[] {
  return run.experiment.plots.flatMap((_, index) => resultsOfPlot(run, index))
}

export function requireLabSize(byteCount: number): void {
  if (byteCount > MOST_FILE_BYTES) throw new UsageError('It is too large to come from the Lab')
}

/** Reads the text of a saved run. */
export function parseRun(text: string): Run {
  return runOf(parseObject(text))
}

/** Reads the text of an experiment, or takes the experiment from that of a saved run. */
export function parseExperiment(text: string): Experiment {
  const data = parseObject(text)
  return 'kind' in data ? runOf(data).experiment : validate(experimentSchema, data)
}

function runOf(data: Record<string, unknown>): Run {
  if (data.kind !== 'lab-run') throw new UsageError('This is not a run saved by the Lab')
  if (Number(data.formatVersion) > RUN_FORMAT_VERSION) {
    throw new UsageError('A newer Funkruf saved this run')
  }
  return validate(runSchema, data)
}

function parseObject(text: string): Record<string, unknown> {
  try {
    return z.record(z.string(), z.unknown()).parse(JSON.parse(text.trim()))
  } catch (error) {
    const cause = error instanceof SyntaxError ? `: ${error.message}` : ''
    throw new UsageError(`This is not a JSON object${cause}`)
  }
}
