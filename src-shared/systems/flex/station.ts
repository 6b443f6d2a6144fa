import type { StationOffer } from '../../paging/offers/station'
import { MODE_NAMES } from './protocol/modes'
import { MOST_COLLAPSE } from './protocol/time-grid'

export interface SettingFlags {
  mode?: string
  collapse?: number
}

export const flexStation: StationOffer<SettingFlags> = {
  flags: [
    {
      usage: '--mode <mode>',
      description: `bits a second and levels (default: ${MODE_NAMES[0]})`,
      choices: MODE_NAMES,
    },
    {
      usage: '--collapse <0-7>',
      description:
        'be a network on the UTC grid, whose pagers wake every 2^N frames (default: bursts)',
      range: [0, MOST_COLLAPSE],
    },
  ],
  transmitterSettings: ({ mode, collapse }) => ({
    ...(mode !== undefined && { mode }),
    ...(collapse !== undefined && { way: 'network', collapse }),
  }),
}
