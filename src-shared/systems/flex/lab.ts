import type { LabOffer } from '../../paging/offers/lab/offer'

export const flexLab: LabOffer = {
  settingsOf: ({ name }) => ({ mode: name }),
  usualSnrsDb: [2, 12],
}
