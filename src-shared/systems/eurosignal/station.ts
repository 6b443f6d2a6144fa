import type { StationOffer } from '../../paging/offers/station'

export const eurosignalStation: StationOffer<{ fm?: true; fmAbove?: true }> = {
  flags: [
    { usage: '-F, --fm', description: 'by FM, 7.5 kHz below the channel' },
    { usage: '--fm-above', description: 'by FM, 7.5 kHz above the channel' },
  ],
  transmitterSettings: ({ fm, fmAbove }) => ({
    modulation: fmAbove ? 'fm-above' : fm && 'fm-below',
  }),
}
