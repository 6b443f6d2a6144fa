import {
  DETECTOR_NAMES,
  detectorSettingsSchema,
  type DetectorSettings,
} from '../../modem/fsk/detectors/settings'
import type { ReceiverFactory } from '../../paging/paging-system'

/** It takes no format until the shared FSK modem can search for a two-level sync word. */
export const flexReceiver: ReceiverFactory<DetectorSettings> = {
  settingsSchema: detectorSettingsSchema,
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
