import { DETECTOR_NAMES } from '@shared/modem/fsk/detectors/settings'
import { messageOf, UsageError } from '@shared/base/errors'
import { isShared } from '@shared/features/lab/editing'
import { experimentSchema, type Experiment, type Plot } from '@shared/features/lab/experiment'
import { linkOf } from '@shared/features/lab/measures'
import { presetExperiment } from '@shared/features/lab/presets'
import {
  changesSchema,
  DEFAULT_SETUP,
  isNumeric,
  PARAMETER_NAMES,
} from '@shared/paging/offers/lab/setup'
import type { ParameterName, Setup } from '@shared/paging/offers/lab/setup'
import { parseValues } from '@shared/base/value-list'
import { validate } from '@shared/base/validate'
import { parseAssignments } from '../../../platform/command-line/assignments'

export interface BerOptions {
  detector?: string
  ebn0?: string
  bits?: number
  pages?: number
  errors?: number
  seed?: number
  set?: string[]
  sweep?: string
  preset?: string
  experiment?: string
  describe?: boolean
  threads?: number
  json?: boolean
  save?: string
  csv?: string
  svg?: string
}

const PLAIN_PLOT: Plot = {
  title: 'Raw bit errors',
  measure: 'bits',
  setup: DEFAULT_SETUP,
  sweep: 'snrDb',
  values: [],
  curves: [],
  mostTrials: 200_000,
  theory: true,
}

/** A preset, the experiment of a file, or a plain plot, with every option laid over each of its plots. */
export function experimentOf(options: BerOptions, loaded?: Experiment): Experiment {
  const changes = changesOf(options.set)
  const start = loaded ?? startOf(options, changes)
  const plots = start.plots.map((plot) => changedPlot(plot, options, changes))
  const experiment = validate(experimentSchema, {
    ...start,
    plots,
    seed: options.seed ?? start.seed,
  })
  const idle = (Object.keys(changes) as ParameterName[]).find(
    (name) => changes[name] !== DEFAULT_SETUP[name] && !plots.some((plot) => isShared(name, plot)),
  )
  if (idle) throw new UsageError(`The setting "${idle}" has no effect on any curve here`)
  return experiment
}

function changesOf(assignments: string[] | undefined): Partial<Setup> {
  const given = parseAssignments(assignments)
  Object.keys(given).forEach(parameterNamed)
  return validate(changesSchema, given)
}

function startOf(options: BerOptions, changes: Partial<Setup>): Experiment {
  if (options.preset !== undefined) return presetExperiment(options.preset)
  if (options.ebn0 === undefined && options.sweep === undefined) {
    throw new UsageError('Give --ebn0 with one or more values in dB, or --preset')
  }
  const curves = [{ label: changes.detector ?? DEFAULT_SETUP.detector, changes: {} }]
  return {
    title: 'Bit error rate',
    seed: 1,
    findCheapest: false,
    plots: [{ ...PLAIN_PLOT, curves }],
  }
}

function changedPlot(plot: Plot, options: BerOptions, changes: Partial<Setup>): Plot {
  const { detector, sweep, ebn0 } = options
  const changed: Plot = {
    ...plot,
    ...(sweep !== undefined && sweepOf(sweep)),
    setup: { ...plot.setup, ...changes },
    mostTrials: (plot.measure === 'bits' ? options.bits : options.pages) ?? plot.mostTrials,
    enoughErrors: options.errors ?? plot.enoughErrors,
  }
  if (detector !== undefined && linkOf(plot.setup, plot.measure).mode)
    changed.curves = curvesOf(detector)
  if (ebn0 === undefined) return changed
  const values = valuesOf('--ebn0', ebn0)
  if (changed.sweep === 'snrDb') return { ...changed, values }
  if (values.length > 1) throw new UsageError(`Give one --ebn0, since ${changed.sweep} is swept`)
  if (!isShared('snrDb', changed)) throw new UsageError(`--ebn0 has no effect on "${plot.title}"`)
  return { ...changed, setup: { ...changed.setup, snrDb: values[0] } }
}

function curvesOf(names: string): Plot['curves'] {
  return names.split(',').map((name) => {
    const detector = DETECTOR_NAMES.find((each) => each === name.trim().toLowerCase())
    if (detector) return { label: detector, changes: { detector } }
    throw new UsageError(`There is no detector "${name}"; there are ${DETECTOR_NAMES.join(', ')}`)
  })
}

function sweepOf(text: string): Pick<Plot, 'sweep' | 'values'> {
  const [, name, values] = /^(\w+)=(.*)$/s.exec(text) ?? []
  if (name === undefined) throw new UsageError(`--sweep takes NAME=VALUES, not "${text}"`)
  const sweep = parameterNamed(name)
  if (!isNumeric(sweep)) throw new UsageError(`Only a number can be swept, and ${name} is none`)
  return { sweep, values: valuesOf('--sweep', values) }
}

function valuesOf(option: string, text: string): number[] {
  try {
    return parseValues(text)
  } catch (error) {
    throw new UsageError(`${option}: ${messageOf(error)}`)
  }
}

function parameterNamed(name: string): ParameterName {
  const found = PARAMETER_NAMES.find((each) => each === name)
  if (!found) throw new UsageError(`There is no setting "${name}"; see funkruf ber --help`)
  return found
}
