import { DETECTOR_NAMES } from '../../modem/fsk/detectors/settings'
import { joinFskInspections } from '../../paging/fsk/inspection'
import { acceptsFsk } from '../../paging/fsk/tuner'
import type { ReceiverFactory } from '../../paging/paging-system'
import type { ErmesInspection } from './inspection'
import { ChannelReceiver } from './receiver/channel-receiver'
import { receiverSettingsSchema, type ReceiverSettings } from './schemas'

export const ermesReceiver = {
  settingsSchema: receiverSettingsSchema,
  detectors: DETECTOR_NAMES,
  lastingFields: ['batches'] satisfies (keyof ErmesInspection)[],
  accepts: acceptsFsk,
  create: (options) => new ChannelReceiver(options),
  joinInspections: joinFskInspections,
} satisfies ReceiverFactory<ReceiverSettings>
