import type { TransmitterFactory } from '../../paging/paging-system'
import { NetworkTransmitter, OUTPUT_AMPLITUDE, summarise } from './transmitter/network-transmitter'
import {
  ermesRequestSchema,
  ermesTransmitterSettingsSchema,
  type ErmesRequest,
  type ErmesTransmitterSettings,
} from './schemas'

/** Of random symbols behind the shaping filter, with the outer levels at ±1. */
const MEAN_AUDIO_POWER = 0.49

export const ermesTransmitter: TransmitterFactory<ErmesTransmitterSettings, ErmesRequest> = {
  settingsSchema: ermesTransmitterSettingsSchema,
  requestSchema: ermesRequestSchema,
  summarise,
  signalPower: (kind) => OUTPUT_AMPLITUDE ** 2 * (kind === 'iq' ? 1 : MEAN_AUDIO_POWER),
  carrier: () => ({ mode: 'FM-data', offsetHz: 0 }),
  keying: () => 'continuous',
  followsUtc: true,
  create: (options) => new NetworkTransmitter(options),
}
