import type { Channel } from '../../paging/channel'

/** No amateur network is known. North America has many more, from 929 to 932 MHz in steps of 25 kHz. */
export const FLEX_CHANNELS: readonly Channel[] = [
  // First, so that nobody transmits on a live network's frequency by default.
  { name: 'ISM-433', frequencyHz: 433_920_000, note: 'For the bench' },
  { name: 'P2000', frequencyHz: 169_650_000, note: 'Netherlands, emergency services' },
  { name: 'US-929', frequencyHz: 929_612_500, note: 'North America, one of many' },
  { name: 'UK-153', frequencyHz: 153_350_000, note: 'United Kingdom, shared with POCSAG' },
]
