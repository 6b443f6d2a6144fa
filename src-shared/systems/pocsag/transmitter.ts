import { BurstTransmitter } from '../../paging/burst-transmitter'
import type { TransmitterFactory } from '../../paging/paging-system'
import type { PageSummary } from '../../paging/transmitter'
import {
  requestSchema,
  transmitterSettingsSchema,
  type PocsagRequest,
  type TransmitterSettings,
} from './schemas'
import { amplitudeOf, planBurst } from './transmitter/burst'

function summarise({ recipient, type, text, clock }: PocsagRequest): PageSummary {
  if (clock) return { recipient, text: '(the time)' }
  return type === 'tone' ? { recipient } : { recipient, text }
}

export const pocsagTransmitter: TransmitterFactory<TransmitterSettings, PocsagRequest> = {
  settingsSchema: transmitterSettingsSchema,
  requestSchema,
  summarise,
  signalPower: (kind, settings) => amplitudeOf(kind, settings) ** 2,
  snrBandwidthHz: ({ baud }) => baud,
  carrier: () => ({ mode: 'FM-data', offsetHz: 0 }),
  keying: () => 'bursts',
  followsUtc: false,
  create: (options) => new BurstTransmitter(options, { summarise, plan: planBurst }),
}
