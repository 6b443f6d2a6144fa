import type { DemoOffer } from '../../paging/offers/demo'

export const eurosignalDemo: DemoOffer = {
  channel: 'B',
  format: { kind: 'audio', rateHz: 16_000 },
  snrDb: 6,
  seconds: 18,
  pages: [
    [2, { recipient: '123456', repeats: 4 }],
    [7, { recipient: '900771', repeats: 3 }],
    [8, { recipient: '048215', repeats: 3 }],
    [14, { recipient: '36A0E2', repeats: 2 }],
  ],
}
