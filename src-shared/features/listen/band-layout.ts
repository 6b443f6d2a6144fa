// Where the transmitters of the simulated busy band stand.
import type { Channel } from '../../paging/channel'
import type { PagingSystem } from '../../paging/paging-system'

/** Around Europe's VHF paging band. */
export const BAND_FORMAT = { kind: 'iq', rateHz: 1_000_000, centerHz: 169_600_000 } as const
const REACH_HZ = 375_000
/** Between two transmitters, and from the centre. */
const CLEARANCE_HZ = 50_000
const TRANSMITTERS_PER_SYSTEM = 2

export interface BandPlace {
  system: PagingSystem
  /** What the transmitter takes itself to be on. */
  channel: Channel
  frequencyHz: number
}

const isInBand = (frequencyHz: number) => Math.abs(frequencyHz - BAND_FORMAT.centerHz) <= REACH_HZ

/** A system whose plan lies in the band keeps to it. The others stand to both sides of the plans. */
export function layOutBand(systems: readonly PagingSystem[]): BandPlace[] {
  const planned = systems.map(({ hasChannelPlan, channels }) =>
    hasChannelPlan ? channels.filter(({ frequencyHz }) => isInBand(frequencyHz)) : [],
  )
  const freeHz = freeFrequencies(planned.flat().map(({ frequencyHz }) => frequencyHz))
  const places: BandPlace[] = []
  for (let round = 0; round < TRANSMITTERS_PER_SYSTEM; round++) {
    for (const [index, system] of systems.entries()) {
      const own = planned[index]
      if (own.length > 0) {
        const channel = own[Math.floor(((round + 0.5) * own.length) / TRANSMITTERS_PER_SYSTEM)]
        places.push({ system, channel, frequencyHz: channel.frequencyHz })
        continue
      }
      const frequencyHz = round % 2 === 0 ? freeHz.shift() : freeHz.pop()
      if (frequencyHz) places.push({ system, channel: system.channels[0], frequencyHz })
    }
  }
  return places
}

function freeFrequencies(takenHz: number[]): number[] {
  const { centerHz } = BAND_FORMAT
  const count = Math.floor((2 * REACH_HZ) / CLEARANCE_HZ) + 1
  return Array.from(
    { length: count },
    (_, step) => centerHz - REACH_HZ + step * CLEARANCE_HZ,
  ).filter((frequencyHz) =>
    [centerHz, ...takenHz].every((other) => Math.abs(other - frequencyHz) >= CLEARANCE_HZ),
  )
}
