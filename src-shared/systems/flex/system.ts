import type { PagingSystem } from '../../paging/paging-system'
import { FLEX_CHANNELS } from './channels'
import { flexDemo } from './demo'
import { flexEncode } from './encode'
import { flexLab } from './lab'
import { multimonLine } from './multimon'
import { flexPager } from './pager'
import { MODES, PHASE_BIT_RATE_HZ } from './protocol/modes'
import { flexReceiver } from './receiver'
import { EXAMPLE_CAPCODE } from './schemas'
import { flexStation } from './station'
import { flexTransmitter } from './transmitter'
import { MESSAGE_TYPES } from './transmitter/text-count'
import { flexTune } from './tune'

export const flex: PagingSystem = {
  name: 'flex',
  label: 'FLEX',
  modulation: { kind: 'fsk', bandwidthHz: 25_000, modes: Object.values(MODES) },
  addressing: { noun: 'capcode', example: EXAMPLE_CAPCODE },
  messageTypes: MESSAGE_TYPES,
  hasPrivateTraffic: true,
  channels: FLEX_CHANNELS,
  snr: { label: 'Eb/N0', bandwidthHz: PHASE_BIT_RATE_HZ },
  transmitter: flexTransmitter,
  receiver: flexReceiver,
  pager: flexPager,
  encode: flexEncode,
  demo: flexDemo,
  station: flexStation,
  lab: flexLab,
  tune: flexTune,
  multimonLine,
}
