import { BurstTransmitter, FSK_AMPLITUDE } from '../../paging/burst-transmitter'
import type { TransmitterFactory } from '../../paging/paging-system'
import type { PageSummary } from '../../paging/transmitter'
import { bitRateHzOf, MODES } from './protocol/modes'
import {
  requestSchema,
  transmitterSettingsSchema,
  type FlexRequest,
  type TransmitterSettings,
} from './schemas'
import { planBurst } from './transmitter/planner'

/** Behind the shaping filter, of the outer levels at ±1 in turn, which is most of what is sent. */
const MEAN_AUDIO_POWER = 0.87

function summarise({ recipient, type, text }: FlexRequest): PageSummary {
  return type === 'tone' ? { recipient } : { recipient, text }
}

export const flexTransmitter: TransmitterFactory<TransmitterSettings, FlexRequest> = {
  settingsSchema: transmitterSettingsSchema,
  requestSchema,
  summarise,
  signalPower: (kind) => FSK_AMPLITUDE ** 2 * (kind === 'iq' ? 1 : MEAN_AUDIO_POWER),
  snrBandwidthHz: ({ mode }) => bitRateHzOf(MODES[mode]),
  carrier: () => ({ mode: 'FM-data', offsetHz: 0 }),
  keying: ({ way }) => (way === 'network' ? 'continuous' : 'bursts'),
  // Bursts need no grid, but the way may change while it runs.
  followsUtc: true,
  create: (options) => new BurstTransmitter(options, { summarise, plan: planBurst }),
}
