import type { PagingSystem } from '../../paging/paging-system'
import { ERMES_CHANNELS } from './channels'
import { BIT_RATE_HZ } from './constants'
import { ermesPager } from './pager'
import { ermesReceiver } from './receiver'
import { ermesTransmitter } from './transmitter'

export const ermes: PagingSystem = {
  name: 'ermes',
  label: 'ERMES',
  channels: ERMES_CHANNELS,
  snr: { label: 'Eb/N0', bandwidthHz: BIT_RATE_HZ },
  transmitter: ermesTransmitter,
  receiver: ermesReceiver,
  pager: ermesPager,
}
