import type { PagingSystem } from '../../paging/paging-system'
import { POCSAG_CHANNELS } from './channels'
import { BAUDS, MESSAGE_TYPES, USUAL_BAUD } from './constants'
import { pocsagDemo } from './demo'
import { pocsagEncode } from './encode'
import { modeOf } from './modes'
import { multimonLine } from './page'
import { pocsagPager } from './pager'
import { pocsagReceiver } from './receiver'
import { EXAMPLE_RIC } from './schemas'
import { pocsagStation } from './station'
import { pocsagTransmitter } from './transmitter'
import { pocsagTune } from './tune'

const OTHER_BAUDS = BAUDS.filter((baud) => baud !== USUAL_BAUD)

export const pocsag: PagingSystem = {
  name: 'pocsag',
  label: 'POCSAG',
  modulation: {
    kind: 'fsk',
    bandwidthHz: 20_000,
    modes: [modeOf(USUAL_BAUD), ...OTHER_BAUDS.map((baud) => modeOf(baud))],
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
  multimonLine,
}
