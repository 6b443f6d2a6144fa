import type { PagingSystem } from '../../paging/paging-system'
import { CHANNELS } from './channels'
import { eurosignalDemo } from './demo'
import { eurosignalEncode } from './encode'
import { eurosignalFinder } from './finder/offer'
import { restoreZeros } from './identity'
import { eurosignalLab } from './lab/offer'
import { eurosignalPager } from './pager'
import { eurosignalReceiver } from './receiver'
import { SNR_BANDWIDTH_HZ } from './receiver/message'
import { eurosignalStation } from './station'
import { eurosignalTelephone } from './telephone'
import { TONES } from './tone-plan'
import { eurosignalReport } from './report'
import { eurosignalTransmitter } from './transmitter'
import { eurosignalTune } from './tune'

export const eurosignal: PagingSystem = {
  name: 'eurosignal',
  label: 'Eurosignal',
  modulation: {
    kind: 'tones',
    bandwidthHz: 25_000,
    tonesHz: TONES.map((tone) => tone.frequencyHz),
  },
  addressing: { noun: 'ID', example: '123456', restoreZeros },
  messageTypes: ['tone'],
  hasPrivateTraffic: false,
  channels: CHANNELS,
  hasChannelPlan: true,
  snr: { label: 'Signal-to-noise ratio in 3 kHz', bandwidthHz: SNR_BANDWIDTH_HZ },
  transmitter: eurosignalTransmitter,
  receiver: eurosignalReceiver,
  pager: eurosignalPager,
  encode: eurosignalEncode,
  demo: eurosignalDemo,
  tune: eurosignalTune,
  report: eurosignalReport,
  lab: eurosignalLab,
  finder: eurosignalFinder,
  station: eurosignalStation,
  telephone: eurosignalTelephone,
}
