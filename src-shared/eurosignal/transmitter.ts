import type { TransmitterFactory } from '../paging/paging-system'
import {
  requestSchema,
  transmitterSettingsSchema,
  type EurosignalRequest,
  type EurosignalTransmitterSettings,
} from './schemas'
import { AM_DEPTH, FM_OFFSET_HZ } from './tone-plan'
import { MessageTransmitter } from './transmitter/message-transmitter'
import { AUDIO_AMPLITUDE, CARRIER_AMPLITUDE } from './transmitter/modulator'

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
    if (modulation === 'am') return { mode: 'AM', offsetHz: 0 }
    return { mode: 'FM', offsetHz: modulation === 'fm-below' ? -FM_OFFSET_HZ : FM_OFFSET_HZ }
  },
  followsUtc: false,
  create: (options) => new MessageTransmitter(options),
}
