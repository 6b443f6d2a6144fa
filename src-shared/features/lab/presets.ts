import { DETECTOR_NAMES, type DetectorName } from '../../modem/fsk/detectors/settings'
import { UsageError } from '../../base/errors'
import { experimentSchema, MOST_PLOTS, type Experiment } from './experiment'
import type { PlotDraft, Preset } from '../../paging/offers/lab/offer'
import type { PagingSystem } from '../../paging/paging-system'
import { SYSTEMS } from '../../systems'
import { FSK_SYSTEMS, pagesOf, usualSnrsDbOf } from './measures'
import { range } from '../../base/value-list'

const curveOf = (detector: DetectorName) => ({ label: detector, changes: { detector } })
const DETECTORS = DETECTOR_NAMES.map(curveOf)

const BITS = { mostTrials: 200_000, enoughErrors: 200 }

/** At 13 dB a loop errs in about one bit of a thousand. */
function wordPlot(title: string, sweep: PlotDraft['sweep'], values: number[]): PlotDraft {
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

function pagePlot(system: PagingSystem): PlotDraft {
  return {
    title: `${system.label}, 40 characters`,
    measure: pagesOf(system),
    values: range(...usualSnrsDbOf(system)),
    curves: system.modulation.kind === 'fsk' ? DETECTORS : [{ label: system.label }],
    mostTrials: 240,
    enoughErrors: 40,
    ...system.lab?.pagePlot,
  }
}

const COMMON_PRESETS: Preset[] = [
  {
    name: 'detectors',
    number: 1,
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
    number: 2,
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
    number: 3,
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
    name: 'channel',
    number: 5,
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
    number: 6,
    question: 'How weak may a signal be for the whole receiver to get nine pages in ten?',
    experiment: {
      title: 'Page success',
      plots: [...new Set([...FSK_SYSTEMS, ...SYSTEMS])].slice(0, MOST_PLOTS).map(pagePlot),
    },
  },
  {
    name: 'front-end',
    number: 7,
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

const placeOf = ({ number = Number.MAX_SAFE_INTEGER }: Preset) => number

export const PRESETS: readonly Preset[] = [
  ...new Set([...COMMON_PRESETS, ...SYSTEMS.flatMap(({ lab }) => lab?.presets ?? [])]),
].sort((one, other) => placeOf(one) - placeOf(other))

/** By name, or by number from 1. */
export function presetExperiment(name: string): Experiment {
  const preset =
    PRESETS.find((each) => each.name === name.toLowerCase()) ?? PRESETS[Number(name) - 1]
  if (preset) return experimentSchema.parse(preset.experiment)
  const names = PRESETS.map((each) => each.name).join(', ')
  throw new UsageError(`There is no preset "${name}"; there are ${names}`)
}
