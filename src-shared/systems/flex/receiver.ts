import { DETECTOR_NAMES, type DetectorSettings } from '../../modem/fsk/detectors/settings'
import { FrameReceiver } from '../../paging/fsk/frame-receiver'
import { joinFskInspections } from '../../paging/fsk/inspection'
import { acceptsFsk } from '../../paging/fsk/tuner'
import type { ReceiverFactory } from '../../paging/paging-system'
import type { ReceiverOptions } from '../../paging/receiver'
import type { FlexInspection } from './inspection'
import { FrameFollower } from './receiver/frame-follower'
import { receiverSettingsSchema } from './schemas'

class FlexReceiver extends FrameReceiver {
  private readonly follower: FrameFollower

  constructor(options: ReceiverOptions<DetectorSettings>) {
    const follower = new FrameFollower(options.emit, options.inspecting)
    super(options, follower)
    this.follower = follower
  }

  override inspect(): FlexInspection {
    const { recent, assembler } = this.follower
    return { ...super.inspect(), batches: recent.views(), networkTime: assembler.networkTime }
  }
}

export const flexReceiver: ReceiverFactory<DetectorSettings> = {
  settingsSchema: receiverSettingsSchema,
  detectors: DETECTOR_NAMES,
  lastingFields: ['batches'] satisfies (keyof FlexInspection)[],
  accepts: acceptsFsk,
  create: (options) => new FlexReceiver(options),
  joinInspections: joinFskInspections,
}
