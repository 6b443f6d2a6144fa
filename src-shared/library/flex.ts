import type * as z from 'zod'
import type { Transmitter } from '../paging/transmitter'
import { FLEX_CHANNELS } from '../systems/flex/channels'
import type { FlexRequestInput, transmitterSettingsSchema } from '../systems/flex/schemas'
import { flexTransmitter } from '../systems/flex/transmitter'
import { checkedTransmitter, type TransmitterSetUp } from './checked-transmitter'

export { FLEX_CHANNELS as CHANNELS }
export { multimonLine } from '../systems/flex/multimon'
export {
  addressWords,
  homeFrameOf,
  homePhaseOf,
  parseCapcode,
} from '../systems/flex/protocol/capcode'
export { codewordOf } from '../systems/flex/protocol/frame'
export { MODE_NAMES } from '../systems/flex/protocol/modes'
export type { FlexPage as Page } from '../systems/flex/receiver/page'

export type Settings = z.input<typeof transmitterSettingsSchema>
export type Request = FlexRequestInput

export function createTransmitter(
  setUp: TransmitterSetUp<Settings>,
): Transmitter<Settings, Request> {
  return checkedTransmitter(flexTransmitter, FLEX_CHANNELS, setUp)
}
