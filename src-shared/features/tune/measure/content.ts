import type { HeardTone } from '../../../paging/offers/tune'
import type { Figures } from '../../../paging/offers/tune-meter'
import type { TuneTraces } from '../readings'

/** What a demodulated waveform holds. Levels are in its own unit. */
export interface Content {
  kind: 'tones' | 'preamble' | 'symbols' | 'closed eye'
  heard: string
  centre?: number
  peak?: number
  /** The share by which noise alone would move the peak. */
  peakSpread?: number
  /** Why the peak may not be that of pages. */
  peakDoubt?: string
  levels?: (number | undefined)[]
  /** Those that need no absolute level. */
  figures: Figures
  tones?: HeardTone[]
  eye?: TuneTraces['eye']
}
