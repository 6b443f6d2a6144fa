import { DETECTOR_NAMES } from '../../modem/fsk/detectors/settings'
import type { ReceiverFactory } from '../../paging/paging-system'
import { receiverSettingsSchema, type ReceiverSettings } from './schemas'

/** It takes no format until the shared FSK modem can search for a two-level sync word. */
export const pocsagReceiver: ReceiverFactory<ReceiverSettings> = {
  settingsSchema: receiverSettingsSchema,
  detectors: DETECTOR_NAMES,
  accepts: () => false,
  create: () => ({
    process() {},
    finish() {},
    configure() {},
    inspect: () => ({ batches: [] }),
    diagnose: () => [],
  }),
}
