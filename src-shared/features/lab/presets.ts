import type * as z from 'zod'
import { DETECTOR_NAMES, type DetectorName } from '../../modem/fsk/detectors/settings'
import { UsageError } from '../../base/errors'
import { experimentSchema, type Curve, type Experiment, type ExperimentInput } from './experiment'
import type { plotSchema } from './experiment'
import type { Setup } from '../../paging/offers/lab/setup'
import { range } from '../../base/value-list'

export interface Preset {
  name: string
  question: string
  experiment: ExperimentInput
}

const curve = (label: string, changes: Partial<Setup> = {}): Curve => ({ label, changes })
const curveOf = (detector: DetectorName) => curve(detector, { detector })
const DETECTORS = DETECTOR_NAMES.map(curveOf)

type PlotInput = z.input<typeof plotSchema>
const BITS = { mostTrials: 200_000, enoughErrors: 200 }
const ERMES_PAGES = { measure: 'ermes-pages', mostTrials: 240, enoughErrors: 40 } as const

/** At 13 dB a loop errs in about one bit of a thousand. */
function wordPlot(title: string, sweep: PlotInput['sweep'], values: number[]): PlotInput {
  return {
    title,
    setup: { snrDb: 13 },
    sweep,
    values,
    curves: [curveOf('cordic'), curveOf('dpll')],
    mostTrials: 400_000,
    enoughErrors: 2000,
  }
}

const coupled = (label: string, changes: Partial<Setup>) =>
  curve(label, { detector: 'discriminator', ...changes })
const AFTER_IDLE = { reception: 'slicer', idleBatches: 1, pagesPerBatch: 1 } as const

export const PRESETS: readonly Preset[] = [
  {
    name: 'detectors',
    question: "The paper's figure: how near to theory does each detector come in white noise?",
    experiment: {
      title: 'Detectors in white noise',
      plots: [
        {
          title: 'Bit errors in white noise',
          values: range(0, 16),
          curves: DETECTORS,
          theory: true,
          mostTrials: 500_000,
          enoughErrors: 200,
        },
      ],
    },
  },
  {
    name: 'fixed-point',
    question: 'How few steps and bits does the chip need to stay within 0.2 dB of floating point?',
    experiment: {
      title: 'Fixed-point design',
      findCheapest: true,
      plots: [
        wordPlot('CORDIC iterations', 'iterations', [1, 2, 3, 4, 5, 6, 8, 10]),
        wordPlot('Word length', 'wordBits', [6, 7, 8, 9, 10, 12, 14]),
        wordPlot('Converter bits', 'converterBits', [2, 3, 4, 5, 6, 8]),
        wordPlot('Loop gain', 'loopGain', range(0.5, 2.25, 0.25)),
      ],
    },
  },
  {
    name: 'offset',
    question: 'Does the loop stand a carrier offset better than a discriminator does?',
    experiment: {
      title: 'Carrier offset',
      plots: [
        {
          title: 'Fixed thresholds',
          setup: { snrDb: 14 },
          sweep: 'carrierOffsetHz',
          values: range(0, 2000, 200),
          curves: [curveOf('dpll'), curveOf('discriminator')],
          ...BITS,
        },
        {
          title: 'Thresholds moved with the carrier',
          setup: { snrDb: 14, knowsCarrier: true },
          sweep: 'carrierOffsetHz',
          values: range(0, 6000, 500),
          curves: [curveOf('dpll'), curveOf('discriminator')],
          ...BITS,
        },
      ],
    },
  },
  {
    name: 'idle',
    question: 'Do idle batches cost pages behind a coupling capacitor, and not behind the loop?',
    experiment: {
      title: 'Pages after idle batches',
      plots: [
        {
          title: 'By corner frequency',
          setup: { ...AFTER_IDLE, snrDb: 15 },
          sweep: 'discriminatorCouplingHz',
          values: [0, 10, 20, 30, 50, 80],
          curves: [
            curveOf('dpll'),
            curveOf('discriminator'),
            coupled('no idle batch before', { idleBatches: 0 }),
            coupled('full batches', { idleBatches: 0, pagesPerBatch: 6 }),
          ],
          ...ERMES_PAGES,
          mostTrials: 96,
        },
        {
          title: 'By signal strength, coupled at 30 Hz',
          setup: { ...AFTER_IDLE, discriminatorCouplingHz: 30 },
          values: [10, 11, 12, 13, 15, 20],
          curves: [
            curveOf('dpll'),
            curveOf('discriminator'),
            curve('audio receiver', { reception: 'audio' }),
          ],
          ...ERMES_PAGES,
          mostTrials: 48,
        },
      ],
    },
  },
  {
    name: 'channel',
    question: 'What do simulcast, fading and a strong neighbour do to each detector?',
    experiment: {
      title: 'Simulcast, fading, adjacent channel',
      plots: [
        {
          title: 'Simulcast delay',
          setup: { snrDb: 18, simulcast: true },
          sweep: 'simulcastDelayUs',
          values: range(0, 160, 20),
          curves: DETECTORS,
          ...BITS,
        },
        {
          title: 'Simulcast level',
          setup: { snrDb: 18, simulcast: true },
          sweep: 'simulcastLevelDb',
          values: range(-12, 0, 2),
          curves: DETECTORS,
          ...BITS,
        },
        {
          title: 'Rayleigh fading',
          setup: { dopplerHz: 8 },
          values: range(5, 40, 5),
          curves: DETECTORS,
          ...BITS,
        },
        {
          title: 'Adjacent channel',
          setup: { snrDb: 15, adjacent: true },
          sweep: 'adjacentLevelDb',
          values: range(10, 70, 10),
          curves: DETECTORS,
          ...BITS,
        },
      ],
    },
  },
  {
    name: 'pages',
    question: 'How weak may a signal be for the whole receiver to get nine pages in ten?',
    experiment: {
      title: 'Page success',
      plots: [
        {
          title: 'ERMES, 40 characters',
          values: range(0, 12),
          curves: DETECTORS,
          ...ERMES_PAGES,
        },
        {
          title: 'Eurosignal',
          measure: 'eurosignal-pages',
          values: range(-21, -10),
          curves: [curve('one transmission'), curve('four transmissions', { repeats: 4 })],
          mostTrials: 120,
          enoughErrors: 40,
        },
      ],
    },
  },
  {
    name: 'front-end',
    question: "Does the paper's receiver work in 25 dBµV/m, and how well must I and Q match?",
    experiment: {
      title: "The paper's front end",
      plots: [
        {
          title: 'Sensitivity',
          setup: { frontEnd: true },
          sweep: 'inputLevel',
          values: range(13, 25),
          curves: [curveOf('matched'), curveOf('cordic'), curveOf('discriminator')],
          ...BITS,
        },
        {
          title: 'I/Q phase error',
          setup: { frontEnd: true, inputLevel: 22 },
          sweep: 'phaseImbalanceDeg',
          values: range(0, 40, 10),
          curves: [curveOf('cordic'), curveOf('discriminator')],
          ...BITS,
        },
      ],
    },
  },
]

/** By name, or by number from 1. */
export function presetExperiment(name: string): Experiment {
  const preset =
    PRESETS.find((each) => each.name === name.toLowerCase()) ?? PRESETS[Number(name) - 1]
  if (preset) return experimentSchema.parse(preset.experiment)
  const names = PRESETS.map((each) => each.name).join(', ')
  throw new UsageError(`There is no preset "${name}"; there are ${names}`)
}
