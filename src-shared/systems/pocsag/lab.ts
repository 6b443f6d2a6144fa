import { range } from '../../base/value-list'
import type { LabOffer, Preset } from '../../paging/offers/lab/offer'

const POCSAG = { system: 'pocsag', mode: '1200' }
const ERMES = { system: 'ermes' }

/** The paper on the phase-locked loop sets the two side by side. */
const BESIDE_ERMES: Preset = {
  name: 'pocsag',
  question: 'How do two-level POCSAG and four-level ERMES compare, for the same energy in a bit?',
  experiment: {
    title: 'POCSAG beside ERMES',
    plots: [
      {
        title: 'Bits',
        measure: 'bits',
        values: range(2, 18, 2),
        curves: (['matched', 'dpll'] as const).flatMap((detector) => [
          { label: `POCSAG 1200, ${detector}`, changes: { ...POCSAG, detector } },
          { label: `ERMES, ${detector}`, changes: { ...ERMES, detector } },
        ]),
        mostTrials: 40_000,
        enoughErrors: 200,
      },
      {
        title: 'Pages of 40 characters',
        measure: 'pages',
        values: range(1, 10),
        curves: [
          { label: 'POCSAG 1200', changes: POCSAG },
          { label: 'ERMES', changes: ERMES },
        ],
        mostTrials: 48,
        enoughErrors: 16,
      },
    ],
  },
}

export const pocsagLab: LabOffer = {
  settingsOf: ({ symbolRateHz }) => ({ baud: symbolRateHz }),
  usualSnrsDb: [4, 12],
  presets: [BESIDE_ERMES],
}
