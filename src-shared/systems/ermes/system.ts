import type { PagingSystem } from '../../paging/paging-system'
import { formatNetwork, parseNetwork } from './address'
import { ERMES_CHANNELS } from './channels'
import { BIT_RATE_HZ, ERMES_MODE } from './constants'
import { ermesDemo } from './demo'
import { ermesEncode } from './encode'
import { ermesFinder } from './finder/offer'
import { ermesLab } from './lab/offer'
import { ermesPager } from './pager'
import { ermesReceiver } from './receiver'
import { ermesReport } from './report'
import { ermesTransmitter } from './transmitter'
import { ermesTune } from './tune'

export const ermes: PagingSystem = {
  name: 'ermes',
  label: 'ERMES',
  modulation: {
    kind: 'fsk',
    bandwidthHz: 25_000,
    modes: [ERMES_MODE],
  },
  addressing: {
    noun: 'address',
    example: '3247680',
    network: (typed) => formatNetwork(parseNetwork(typed)),
    isTypical: (typed) => /^[1-9]\d{6}$|^0x|^nec|^ric|:/i.test(typed),
  },
  messageTypes: ['tone', 'numeric', 'alpha', 'transparent'],
  hasPrivateTraffic: false,
  channels: ERMES_CHANNELS,
  hasChannelPlan: true,
  snr: { label: 'Eb/N0', bandwidthHz: BIT_RATE_HZ },
  transmitter: ermesTransmitter,
  receiver: ermesReceiver,
  pager: ermesPager,
  encode: ermesEncode,
  demo: ermesDemo,
  tune: ermesTune,
  report: ermesReport,
  lab: ermesLab,
  finder: ermesFinder,
}
