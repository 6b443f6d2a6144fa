import type { FskTuneOffer } from '../../paging/offers/tune'
import { sync1Levels } from './protocol/frame'
import { MODE_NAMES, MODES, SYNC_MODE } from './protocol/modes'
import type { TransmitterSettings } from './schemas'

export const MODE_CHOICES = MODE_NAMES.map((value) => ({ value, label: value }))

export const flexTune: FskTuneOffer<TransmitterSettings> = {
  kind: 'fsk',
  modeOf: ({ mode }) => MODES[mode],
  inversion: { setting: 'inverted', turns: 'audio' },
  // All of sync 1: what the modes share of it occurs mirrored in a resynchronisation.
  sync: (name) => ({ symbols: sync1Levels(MODES[name as keyof typeof MODES]), mode: SYNC_MODE }),
  controls: [
    { setting: 'mode', label: 'Mode', choices: MODE_CHOICES },
    { setting: 'inverted', label: 'Invert' },
  ],
}
