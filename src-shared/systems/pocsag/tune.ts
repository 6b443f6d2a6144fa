import type { FskTuneOffer } from '../../paging/offers/tune'
import { BAUDS, DEVIATIONS_HZ, SYNC_WORD } from './constants'
import { levelsOfWords, modeOf } from './modes'
import type { TransmitterSettings } from './schemas'

export const BAUD_CHOICES = BAUDS.map((value) => ({ value, label: `${value} bit/s` }))
export const DEVIATION_CHOICES = DEVIATIONS_HZ.map((value) => ({
  value,
  label: `±${value / 1000} kHz`,
}))

export const pocsagTune: FskTuneOffer<TransmitterSettings> = {
  kind: 'fsk',
  modeOf: ({ baud, deviationHz }) => modeOf(baud, deviationHz),
  inversion: { setting: 'inverted', turns: 'all' },
  sync: { symbols: levelsOfWords([SYNC_WORD]) },
  controls: [
    { setting: 'baud', label: 'Bit rate', choices: BAUD_CHOICES },
    { setting: 'deviationHz', label: 'Deviation', choices: DEVIATION_CHOICES },
    { setting: 'inverted', label: 'Invert' },
  ],
}
