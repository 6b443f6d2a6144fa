import type { FskMode } from '../modem/fsk/mode'

interface Occupancy {
  /** The width of the channel that the signal is made for. */
  bandwidthHz: number
}

export interface FskModulation extends Occupancy {
  kind: 'fsk'
  /** The usual one comes first. */
  modes: readonly FskMode[]
}

/** Audio tones, one after another, on a carrier. */
interface ToneModulation extends Occupancy {
  kind: 'tones'
  tonesHz: readonly number[]
}

export type Modulation = FskModulation | ToneModulation

/** `continuous` sends an idle signal between pages. `bursts` leaves the air between them. */
export type Keying = 'continuous' | 'bursts'

/** `FM-data` is the flat input meant for 9600 Bd packet radio, which FSK needs. */
export const RADIO_MODES = ['AM', 'FM', 'FM-data', 'USB', 'LSB', 'CW'] as const
export type RadioMode = (typeof RADIO_MODES)[number]
