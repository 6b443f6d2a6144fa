import type { DemoOffer } from '../../paging/offers/demo'

export const ermesDemo: DemoOffer = {
  channel: '9',
  format: { kind: 'iq', rateHz: 50_000 },
  snrDb: 13,
  seconds: 14,
  pages: [
    [0, { recipient: '3247686', text: 'Welcome to Funkruf. Choose a page to see its signal.' }],
    [0, { recipient: '1048583', type: 'numeric', text: '0211 5550123' }],
    [0, { recipient: '77001' }],
    [0, { recipient: '2000011', text: 'Grüße aus Köln', urgent: true }],
    [0, { recipient: '500013', text: 'Decode this again with another detector, and compare.' }],
    [0, { recipient: '3247695', text: 'Train 512 leaves from platform 4 at 10:05' }],
  ],
}
