import type { Channel } from '../../paging/channel'

export const CHANNELS: readonly Channel[] = [
  { name: 'A', frequencyHz: 87_340_000, note: 'Germany Middle; France Centre-East' },
  { name: 'B', frequencyHz: 87_365_000, note: 'Germany North and South; France North' },
  { name: 'C', frequencyHz: 87_390_000, note: 'France West, South-East and East' },
  { name: 'D', frequencyHz: 87_415_000, note: 'France South-West and Corsica; Switzerland' },
]
