import type * as z from 'zod'
import { ERMES_CHANNELS } from '../systems/ermes/channels'
import { ermesTransmitter } from '../systems/ermes/transmitter'
import type { ermesRequestSchema, ermesTransmitterSettingsSchema } from '../systems/ermes/schemas'
import type { Transmitter } from '../paging/transmitter'
import { checkedTransmitter, type TransmitterSetUp } from './checked-transmitter'

export { ERMES_CHANNELS as CHANNELS }
export { formatAddress, parseAddress } from '../systems/ermes/address'
export { DETECTOR_NAMES } from '../modem/fsk/detectors/settings'
export { decodeWord, encodeWord } from '../systems/ermes/protocol/code'
export { deinterleave, interleave } from '../systems/ermes/protocol/interleaving'
export type { ErmesPage as Page } from '../systems/ermes/receiver/page'

export type Settings = z.input<typeof ermesTransmitterSettingsSchema>
export type Request = z.input<typeof ermesRequestSchema>

export function createTransmitter(
  setUp: TransmitterSetUp<Settings>,
): Transmitter<Settings, Request> {
  return checkedTransmitter(ermesTransmitter, ERMES_CHANNELS, setUp)
}
