import type * as z from 'zod'
import { CHANNELS } from '../systems/eurosignal/channels'
import type { requestSchema, transmitterSettingsSchema } from '../systems/eurosignal/schemas'
import { eurosignalTransmitter } from '../systems/eurosignal/transmitter'
import type { Transmitter } from '../paging/transmitter'
import { checkedTransmitter, type TransmitterSetUp } from './checked-transmitter'

export { CHANNELS }
export { idOfToneSymbols, parseId, toneSymbolsOf } from '../systems/eurosignal/identity'
export type {
  EurosignalCall as Call,
  EurosignalPage as Page,
} from '../systems/eurosignal/inspection'
export { designRom } from '../systems/eurosignal/rom/design'
export { romModelOf } from '../systems/eurosignal/rom/models'
export { readRom } from '../systems/eurosignal/rom/read'
export { romSvg } from '../systems/eurosignal/rom/svg'
export { MESSAGE_SECONDS, TONES } from '../systems/eurosignal/tone-plan'

export type Settings = z.input<typeof transmitterSettingsSchema>
export type Request = z.input<typeof requestSchema>

export function createTransmitter(
  setUp: TransmitterSetUp<Settings>,
): Transmitter<Settings, Request> {
  return checkedTransmitter(eurosignalTransmitter, CHANNELS, setUp)
}
