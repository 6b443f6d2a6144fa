import type { PagingSystem } from '../../paging/paging-system'
import { POCSAG_CHANNELS } from './channels'
import { BAUDS_BY_USE, MESSAGE_TYPES, USUAL_BAUD } from './constants'
import { pocsagDemo } from './demo'
import { pocsagEncode } from './encode'
import { pocsagFinder } from './finder/offer'
import { pocsagLab } from './lab'
import { modeOf } from './modes'
import { multimonLine } from './page'
import { pocsagPager } from './pager'
import { pocsagReceiver } from './receiver'
import { EXAMPLE_RIC } from './schemas'
import { pocsagStation } from './station'
import { pocsagTransmitter } from './transmitter'
import { pocsagTune } from './tune'

export const pocsag: PagingSystem = {
  name: 'pocsag',
  label: 'POCSAG',
  modulation: {
    kind: 'fsk',
    bandwidthHz: 20_000,
    modes: BAUDS_BY_USE.map((baud) => modeOf(baud)),
  },
  addressing: { noun: 'RIC', example: EXAMPLE_RIC },
  messageTypes: MESSAGE_TYPES,
  hasPrivateTraffic: true,
  channels: POCSAG_CHANNELS,
  snr: { label: 'Eb/N0', bandwidthHz: USUAL_BAUD },
  transmitter: pocsagTransmitter,
  receiver: pocsagReceiver,
  pager: pocsagPager,
  encode: pocsagEncode,
  demo: pocsagDemo,
  station: pocsagStation,
  tune: pocsagTune,
  lab: pocsagLab,
  finder: pocsagFinder,
  multimonLine,
}
