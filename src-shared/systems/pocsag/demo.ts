import type { DemoOffer } from '../../paging/offers/demo'
import { rubricNewsPage, timePage } from './protocol/special-pages'

export const pocsagDemo: DemoOffer = {
  channel: 'DAPNET',
  format: { kind: 'iq', rateHz: 50_000 },
  snrDb: 16,
  seconds: 13,
  pages: [
    [0, { recipient: '1234567', text: 'Welcome to Funkruf. Choose a page to see its signal.' }],
    [0, { recipient: '424243', type: 'numeric', text: '0211 5550123' }],
    [0, { recipient: '77' }],
    [0, timePage(2504)],
    [0, rubricNewsPage(5, 1, 'Regen, 4 Grad')],
    [
      0,
      {
        recipient: '1900003',
        text: 'Club evening on Friday at 19:30 in the old school. Bring your pagers and a soldering iron.',
      },
    ],
    [5, { recipient: '8', type: 'numeric', text: '0815-4711', baud: 512 }],
    [9, { recipient: '654321', text: 'One channel may carry all three rates.', baud: 2400 }],
  ],
}
