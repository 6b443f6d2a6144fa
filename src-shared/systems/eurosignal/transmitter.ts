import type { TransmitterFactory } from '../../paging/paging-system'
import {
  requestSchema,
  transmitterSettingsSchema,
  type EurosignalRequest,
  type EurosignalTransmitterSettings,
} from './schemas'
import { AM_DEPTH } from './tone-plan'
import { MessageTransmitter } from './transmitter/message-transmitter'
import { AUDIO_AMPLITUDE, CARRIER_AMPLITUDE, carrierOffsetHz } from './transmitter/modulator'

export const eurosignalTransmitter: TransmitterFactory<
  EurosignalTransmitterSettings,
  EurosignalRequest
> = {
  settingsSchema: transmitterSettingsSchema,
  requestSchema,
  summarise: ({ recipient }) => ({ recipient }),
  // The tone's power: in AM that of the two sidebands, in FM that of the whole signal.
  signalPower(kind, { modulation }) {
    if (kind === 'audio') return AUDIO_AMPLITUDE ** 2 / 2
    return CARRIER_AMPLITUDE ** 2 * (modulation === 'am' ? AM_DEPTH ** 2 / 2 : 1)
  },
  carrier({ modulation }) {
    return { mode: modulation === 'am' ? 'AM' : 'FM', offsetHz: carrierOffsetHz(modulation) }
  },
  keying: () => 'continuous',
  followsUtc: false,
  create: (options) => new MessageTransmitter(options),
}
