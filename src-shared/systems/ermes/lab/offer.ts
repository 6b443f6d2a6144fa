import type { LabOffer, Preset } from '../../../paging/offers/lab/offer'
import type { Setup } from '../../../paging/offers/lab/setup'
import { range } from '../../../base/value-list'
import { countErmesPages } from './ermes-pages'

/** Idle ones included. A receiver gets more, as it must find the signal anew in each chunk. */
const BATCHES_PER_CHUNK = { iq: 8, audio: 8, slicer: 4 }

const PAGES = { measure: 'ermes-pages', enoughErrors: 40 }
const AFTER_IDLE = { reception: 'slicer', idleBatches: 1, pagesPerBatch: 1 } as const
const DPLL = { label: 'dpll', changes: { detector: 'dpll' } } as const
const coupled = (label: string, changes?: Partial<Setup>) => ({
  label,
  changes: { detector: 'discriminator', ...changes } as const,
})

const IDLE_PRESET: Preset = {
  name: 'idle',
  number: 4,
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
          DPLL,
          coupled('discriminator'),
          coupled('no idle batch before', { idleBatches: 0 }),
          coupled('full batches', { idleBatches: 0, pagesPerBatch: 6 }),
        ],
        ...PAGES,
        mostTrials: 96,
      },
      {
        title: 'By signal strength, coupled at 30 Hz',
        setup: { ...AFTER_IDLE, discriminatorCouplingHz: 30 },
        values: [10, 11, 12, 13, 15, 20],
        curves: [
          DPLL,
          coupled('discriminator'),
          { label: 'audio receiver', changes: { reception: 'audio' } },
        ],
        ...PAGES,
        mostTrials: 48,
      },
    ],
  },
}

export const ermesLab: LabOffer = {
  pageTrial: {
    uses: ['reception', 'characters', 'pagesPerBatch', 'idleBatches'],
    pagesPerChunk: ({ pagesPerBatch, reception, idleBatches }) =>
      pagesPerBatch * Math.floor(BATCHES_PER_CHUNK[reception] / (1 + idleBatches)),
    count: countErmesPages,
  },
  pagePlot: { values: range(0, 12) },
  presets: [IDLE_PRESET],
}
