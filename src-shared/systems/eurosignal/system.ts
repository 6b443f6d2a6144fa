import type { PagingSystem } from '../../paging/paging-system'
import { CHANNELS } from './channels'
import { eurosignalPager } from './pager'
import { eurosignalReceiver } from './receiver'
import { SNR_BANDWIDTH_HZ } from './receiver/message'
import { eurosignalTransmitter } from './transmitter'

export const eurosignal: PagingSystem = {
  name: 'eurosignal',
  label: 'Eurosignal',
  channels: CHANNELS,
  snr: { label: 'Signal-to-noise ratio in 3 kHz', bandwidthHz: SNR_BANDWIDTH_HZ },
  transmitter: eurosignalTransmitter,
  receiver: eurosignalReceiver,
  pager: eurosignalPager,
}
