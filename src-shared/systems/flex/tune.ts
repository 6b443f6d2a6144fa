import type { FskTuneOffer } from '../../paging/offers/tune'
import { COMMON_SYNC_LEVELS } from './protocol/frame'
import { MODE_NAMES, MODES, SYNC_MODE } from './protocol/modes'
import type { TransmitterSettings } from './schemas'

export const MODE_CHOICES = MODE_NAMES.map((value) => ({ value, label: value }))

export const flexTune: FskTuneOffer<TransmitterSettings> = {
  kind: 'fsk',
  modeOf: ({ mode }) => MODES[mode],
  inversion: { setting: 'inverted', turns: 'audio' },
  sync: { symbols: COMMON_SYNC_LEVELS, mode: SYNC_MODE },
  controls: [
    { setting: 'mode', label: 'Mode', choices: MODE_CHOICES },
    { setting: 'inverted', label: 'Invert' },
  ],
}
