import * as z from 'zod'
import { messageOf } from '../../base/errors'
import { MOST_VALUES } from '../../base/value-list'
import { MEASURES, requireLink } from './measures'
import { applies, PARAMETERS } from './parameters'
import {
  changesSchema,
  isNumeric,
  PARAMETER_NAMES,
  rangeOf,
  setupSchema,
} from '../../paging/offers/lab/setup'
import type { NumericName, Setup } from '../../paging/offers/lab/setup'

export const MOST_PLOTS = 6
export const MOST_CURVES = 8
export const MOST_TRIALS = 1e12

const nameSchema = z.string().trim().min(1).max(80)
const curveSchema = z.strictObject({ label: nameSchema, changes: changesSchema.default({}) })

const plotFieldsSchema = z.strictObject({
  title: nameSchema,
  measure: z.enum(MEASURES).default('bits'),
  /** What all curves share. */
  setup: setupSchema.prefault({}),
  /** The parameter along x. It overrides the set-up and each curve's changes. */
  sweep: z.enum(PARAMETER_NAMES.filter(isNumeric)).default('snrDb'),
  values: z.array(z.number()).min(1).max(MOST_VALUES),
  curves: z.array(curveSchema).min(1).max(MOST_CURVES),
  /** A point ends at this many bits or pages, or earlier if it has `enoughErrors`. */
  mostTrials: z.int().min(1).max(MOST_TRIALS),
  enoughErrors: z.int().min(1).optional(),
  /** Draws FSK theory beside bit errors against Eb/N0. */
  theory: z.boolean().default(false),
})

export type Plot = z.infer<typeof plotFieldsSchema>
export type Curve = Plot['curves'][number]

export const plotSchema = plotFieldsSchema.superRefine((plot, context) => {
  const message = problemWithLinks(plot) ?? problemWithSweep(plot)
  if (message) context.addIssue({ code: 'custom', message })
})

export const experimentSchema = z
  .strictObject({
    title: nameSchema,
    seed: z.int().min(0).default(1),
    plots: z.array(plotSchema).min(1).max(MOST_PLOTS),
    /** Also looks for the cheapest `cordic` under the conditions of the first plot. */
    findCheapest: z.boolean().default(false),
  })
  .refine(
    ({ findCheapest, plots }) => !findCheapest || plots.slice(0, 1).every(countsBitsAtOneLevel),
    'To find the cheapest chip, the first plot must count raw bits at one signal strength',
  )

export type Experiment = z.infer<typeof experimentSchema>
export type ExperimentInput = z.input<typeof experimentSchema>

export function setupOfCurve(plot: Plot, curve: Curve): Setup {
  return { ...plot.setup, ...curve.changes }
}

export function setupOfPoint(plot: Plot, curve: Curve, value: number): Setup {
  return { ...setupOfCurve(plot, curve), [plot.sweep]: value }
}

/** Whether a parameter has an effect on any curve of a plot. */
export function matters(name: keyof Setup, plot: Plot): boolean {
  return plot.curves.some((curve) => applies(name, setupOfCurve(plot, curve), plot.measure))
}

function countsBitsAtOneLevel({ measure, sweep }: Plot): boolean {
  return measure === 'bits' && sweep !== 'snrDb' && sweep !== 'inputLevel'
}

function problemWithLinks(plot: Plot): string | undefined {
  try {
    for (const curve of plot.curves) requireLink(setupOfCurve(plot, curve), plot.measure)
  } catch (error) {
    return messageOf(error)
  }
}

function problemWithSweep(plot: Plot): string | undefined {
  const { label } = PARAMETERS[plot.sweep]
  if (!matters(plot.sweep, plot)) return `${label} has no effect on any curve of "${plot.title}"`
  const misfit = plot.values.find((value) => !fits(plot.sweep, value))
  if (misfit === undefined) return undefined
  const { min, max, step } = rangeOf(plot.sweep)
  return `${label} must be a ${step ? 'whole ' : ''}number from ${min} to ${max}, not ${misfit}`
}

function fits(name: NumericName, value: number): boolean {
  return changesSchema.safeParse({ [name]: value }).success
}
