import type * as z from 'zod'
import { CHANNELS } from '../eurosignal/channels'
import type { requestSchema, transmitterSettingsSchema } from '../eurosignal/schemas'
import { eurosignalTransmitter } from '../eurosignal/transmitter'
import type { Transmitter } from '../paging/transmitter'
import { checkedTransmitter, type TransmitterSetUp } from './checked-transmitter'

export { CHANNELS }
export { idOfToneSymbols, parseId, toneSymbolsOf } from '../eurosignal/identity'
export type { EurosignalCall as Call, EurosignalPage as Page } from '../eurosignal/inspection'
export { designRom } from '../eurosignal/rom/design'
export { romModelOf } from '../eurosignal/rom/models'
export { readRom } from '../eurosignal/rom/read'
export { romSvg } from '../eurosignal/rom/svg'
export { MESSAGE_SECONDS, TONES } from '../eurosignal/tone-plan'

export type Settings = z.input<typeof transmitterSettingsSchema>
export type Request = z.input<typeof requestSchema>

export function createTransmitter(
  setUp: TransmitterSetUp<Settings>,
): Transmitter<Settings, Request> {
  return checkedTransmitter(eurosignalTransmitter, CHANNELS, setUp)
}
