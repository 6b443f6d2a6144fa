import type { StationOffer } from '../../paging/offers/station'
import { BAUDS, DEVIATIONS_HZ, USUAL_BAUD } from './constants'

export interface KeyingFlags {
  baud?: string
  deviation?: string
  inverted?: true
}

/** `encode` takes these flags too. */
export const pocsagStation: StationOffer<KeyingFlags> = {
  flags: [
    {
      usage: '--baud <rate>',
      description: `bits a second (default: ${USUAL_BAUD})`,
      choices: BAUDS.map(String),
    },
    {
      usage: '--deviation <hz>',
      description: `2500 is for 12.5 kHz channels (default: ${DEVIATIONS_HZ[0]})`,
      choices: DEVIATIONS_HZ.map(String),
    },
    { usage: '--inverted', description: 'send a 1 on the higher frequency' },
  ],
  transmitterSettings: ({ baud, deviation, inverted }) => ({
    ...(baud && { baud: Number(baud) }),
    ...(deviation && { deviationHz: Number(deviation) }),
    ...(inverted && { inverted }),
  }),
}
