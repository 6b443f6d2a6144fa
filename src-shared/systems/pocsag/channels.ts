import type { Channel } from '../../paging/channel'

/** POCSAG has no channel plan. These are frequencies that pagers are often built for. */
export const POCSAG_CHANNELS: readonly Channel[] = [
  { name: 'DAPNET', frequencyHz: 439_987_500, note: 'The amateur network, at 1200 bit/s' },
  { name: 'ISM', frequencyHz: 433_920_000, note: 'Often used on the bench' },
  { name: 'SKYPER', frequencyHz: 465_970_000, note: 'Germany' },
  { name: 'CITYRUF', frequencyHz: 466_075_000, note: 'Germany' },
  { name: 'SCALL', frequencyHz: 466_230_000, note: 'Germany' },
  { name: 'UK', frequencyHz: 153_350_000, note: 'United Kingdom' },
  { name: 'SE', frequencyHz: 161_437_500, note: 'Sweden' },
  { name: 'AU', frequencyHz: 148_912_500, note: 'Australia' },
  { name: 'US', frequencyHz: 152_240_000, note: 'United States' },
]
