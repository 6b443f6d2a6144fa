import type { LabOffer } from '../../../paging/offers/lab/offer'
import { countEurosignalPages } from './eurosignal-pages'

const MESSAGES_PER_CHUNK = 24

export const eurosignalLab: LabOffer = {
  usualSnrsDb: [-21, -10],
  pageTrial: {
    uses: ['modulation', 'repeats'],
    pagesPerChunk: ({ repeats }) => Math.floor(MESSAGES_PER_CHUNK / repeats),
    count: countEurosignalPages,
  },
  pagePlot: {
    title: 'Eurosignal',
    curves: [
      { label: 'one transmission' },
      { label: 'four transmissions', changes: { repeats: 4 } },
    ],
    mostTrials: 120,
  },
}
