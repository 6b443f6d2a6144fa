import type { FskTuneOffer } from '../../paging/offers/tune'
import { PREAMBLE_WORD, SYNC_WORD } from './constants'
import { wordsToSymbols } from './protocol/symbols'

/** A transmitter that has just come on may lose the first few symbols of its preamble. */
const KNOWN_SYMBOLS = 22

export const ermesTune: FskTuneOffer = {
  kind: 'fsk',
  controls: [{ setting: 'inverted', label: 'Invert audio' }],
  inversion: { setting: 'inverted', turns: 'audio' },
  sync: { symbols: wordsToSymbols([PREAMBLE_WORD, SYNC_WORD]).subarray(-KNOWN_SYMBOLS) },
}
