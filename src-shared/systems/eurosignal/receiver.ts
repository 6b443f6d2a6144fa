import type { ReceiverFactory } from '../../paging/paging-system'
import type { Receiver, ReceiverOptions } from '../../paging/receiver'
import type { EurosignalInspection } from './inspection'
import { IqReceiver } from './receiver/iq-receiver'
import { ToneReceiver } from './receiver/tone-receiver'
import { receiverSettingsSchema } from './schemas'

const LEAST_RATE_HZ = 3000

export function createEurosignalReceiver({
  format,
  emit,
}: Pick<ReceiverOptions<object>, 'format' | 'emit'>): Receiver<object, EurosignalInspection> {
  const receiver =
    format.kind === 'iq' ? new IqReceiver(format, emit) : new ToneReceiver(format.rateHz, emit)
  return {
    process: (samples) => receiver.process(samples),
    finish: () => receiver.finish(),
    inspect: () => receiver.inspect(),
    diagnose: () => receiver.diagnose(),
    explained: () => (receiver instanceof ToneReceiver ? receiver.explained : undefined),
    // It has no settings.
    configure: () => undefined,
  }
}

export const eurosignalReceiver: ReceiverFactory = {
  settingsSchema: receiverSettingsSchema,
  detectors: ['matched'],
  accepts: ({ rateHz }) => rateHz >= LEAST_RATE_HZ,
  create: createEurosignalReceiver,
}
