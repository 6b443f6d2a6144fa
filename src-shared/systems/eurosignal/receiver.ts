import type { ReceiverFactory } from '../../paging/paging-system'
import type { Receiver, ReceiverOptions } from '../../paging/receiver'
import type { EurosignalInspection } from './inspection'
import { IqReceiver } from './receiver/iq-receiver'
import { ToneReceiver, type ToneEvent } from './receiver/tone-receiver'
import { receiverSettingsSchema } from './schemas'
import { FM_OFFSET_HZ } from './tone-plan'

const LEAST_RATE_HZ = 3000

function createEurosignalReceiver({
  format,
  emit,
  isTuned,
}: Omit<ReceiverOptions<object>, 'settings'>): Receiver<object, EurosignalInspection> {
  const { kind, rateHz } = format
  const receiver =
    kind === 'iq' ? new IqReceiver({ rateHz, isTuned, emit }) : new ToneReceiver(rateHz, emit)
  return {
    process: (samples) => receiver.process(samples),
    finish: () => receiver.finish(),
    inspect: () => receiver.inspect(),
    diagnose: () => receiver.diagnose(),
    heldUntilSeconds: () => receiver.heldUntilSeconds,
    explained: () => receiver.explained,
    // It has no settings.
    configure: () => undefined,
  }
}

export const eurosignalReceiver: ReceiverFactory = {
  settingsSchema: receiverSettingsSchema,
  detectors: ['matched'],
  accepts: ({ rateHz }) => rateHz >= LEAST_RATE_HZ,
  create: createEurosignalReceiver,
  carrierOffsetsHz: (event) =>
    (event as ToneEvent).modulation === 'fm' ? [0, -FM_OFFSET_HZ, FM_OFFSET_HZ] : [0],
}
