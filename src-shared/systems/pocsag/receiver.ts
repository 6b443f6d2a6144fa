import { DETECTOR_NAMES } from '../../modem/fsk/detectors/settings'
import { FrameReceiver } from '../../paging/fsk/frame-receiver'
import { joinFskInspections } from '../../paging/fsk/inspection'
import { acceptsFsk } from '../../paging/fsk/tuner'
import type { ReceiverFactory } from '../../paging/paging-system'
import type { ReceiverOptions } from '../../paging/receiver'
import { BAUDS_BY_USE, SYNC_WORD } from './constants'
import type { PocsagInspection } from './inspection'
import { levelsOfWords, modeOf } from './modes'
import { BatchReader } from './receiver/batch-reader'
import { receiverSettingsSchema, type ReceiverSettings } from './schemas'

/** From a narrow channel's transmitter that is set low, to a wide one's that is set high. */
const DEVIATION_RANGE_HZ: [number, number] = [2000, 5500]
const SYNC_WORDS = BAUDS_BY_USE.map((baud) => ({
  mode: modeOf(baud),
  levels: levelsOfWords([SYNC_WORD]),
}))

class PocsagReceiver extends FrameReceiver<ReceiverSettings> {
  constructor(
    options: ReceiverOptions<ReceiverSettings>,
    private readonly batches = new BatchReader(options),
  ) {
    super(options, {
      label: 'POCSAG',
      syncWords: SYNC_WORDS,
      deviationRangeHz: DEVIATION_RANGE_HZ,
      read: (word) => batches.read(word),
    })
  }

  override configure(settings: ReceiverSettings): void {
    super.configure(settings)
    this.batches.settings = settings
  }

  override inspect(): PocsagInspection {
    return { ...super.inspect(), batches: this.batches.recent.views() }
  }
}

export const pocsagReceiver: ReceiverFactory<ReceiverSettings> = {
  settingsSchema: receiverSettingsSchema,
  detectors: DETECTOR_NAMES,
  lastingFields: ['batches'] satisfies (keyof PocsagInspection)[],
  accepts: acceptsFsk,
  create: (options) => new PocsagReceiver(options),
  joinInspections: joinFskInspections,
}
