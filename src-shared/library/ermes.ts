import type * as z from 'zod'
import { ERMES_CHANNELS } from '../ermes/channels'
import { ermesTransmitter } from '../ermes/transmitter'
import type { ermesRequestSchema, ermesTransmitterSettingsSchema } from '../ermes/schemas'
import type { Transmitter } from '../paging/transmitter'
import { checkedTransmitter, type TransmitterSetUp } from './checked-transmitter'

export { ERMES_CHANNELS as CHANNELS }
export { formatAddress, parseAddress } from '../ermes/address'
export { DETECTOR_NAMES } from '../ermes/detectors/settings'
export { decodeWord, encodeWord } from '../ermes/protocol/code'
export { deinterleave, interleave } from '../ermes/protocol/interleaving'
export type { ErmesPage as Page } from '../ermes/receiver/page'

export type Settings = z.input<typeof ermesTransmitterSettingsSchema>
export type Request = z.input<typeof ermesRequestSchema>

export function createTransmitter(
  setUp: TransmitterSetUp<Settings>,
): Transmitter<Settings, Request> {
  return checkedTransmitter(ermesTransmitter, ERMES_CHANNELS, setUp)
}
