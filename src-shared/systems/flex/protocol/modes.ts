// The four modes of ARIB STD-43A, as independent implementations agree on them.
import type { FskMode } from '../../../modem/fsk/mode'

export const MODE_NAMES = ['1600/2', '3200/2', '3200/4', '6400/4'] as const
export type ModeName = (typeof MODE_NAMES)[number]
export const PHASES = ['A', 'B', 'C', 'D'] as const
export type Phase = (typeof PHASES)[number]

export interface FlexMode extends FskMode {
  /** Bits a second, and levels. */
  name: ModeName
  /** Code A, by which sync 1 announces the mode. */
  code: number
  /** Independent streams of 1600 bit/s, in the order in which their bits take turns. */
  phases: readonly Phase[]
}

export const PHASE_BIT_RATE_HZ = 1600
const deviationHz = 4800

export const MODES: Record<ModeName, FlexMode> = {
  '1600/2': {
    name: '1600/2',
    levels: 2,
    symbolRateHz: 1600,
    deviationHz,
    code: 0x78f3,
    phases: ['A'],
  },
  '3200/2': {
    name: '3200/2',
    levels: 2,
    symbolRateHz: 3200,
    deviationHz,
    code: 0x84e7,
    phases: ['A', 'C'],
  },
  '3200/4': {
    name: '3200/4',
    levels: 4,
    symbolRateHz: 1600,
    deviationHz,
    code: 0x4f97,
    phases: ['A', 'C'],
  },
  '6400/4': {
    name: '6400/4',
    levels: 4,
    symbolRateHz: 3200,
    deviationHz,
    code: 0x215f,
    phases: PHASES,
  },
}

/** Sync 1 and the frame information word have this mode in every frame. */
export const SYNC_MODE = MODES['1600/2']
/** Its symbols can spell those of every other mode. */
export const FASTEST_MODE = MODES['6400/4']

export const bitRateHzOf = (mode: FlexMode) => PHASE_BIT_RATE_HZ * mode.phases.length
