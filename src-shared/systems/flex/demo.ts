import type { DemoOffer } from '../../paging/offers/demo'

export const flexDemo: DemoOffer = {
  channel: 'US-929',
  format: { kind: 'iq', rateHz: 50_000 },
  snrDb: 15,
  seconds: 14,
  pages: [
    [0, { recipient: '1234567', text: 'Welcome to Funkruf. Choose a page to see its signal.' }],
    [0, { recipient: '123456789', type: 'numeric', text: '212 555-0100' }],
    [0, { recipient: '765432' }],
    [0, { recipient: '500013', text: 'Decode this again with another detector, and compare.' }],
    [
      7,
      {
        recipient: '1000001',
        text: 'A text too long for one frame is sent in fragments, and the receiver joins them. '
          .repeat(4)
          .trim(),
      },
    ],
  ],
}
