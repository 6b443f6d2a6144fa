import type * as z from 'zod'
import type { Transmitter } from '../paging/transmitter'
import { POCSAG_CHANNELS } from '../systems/pocsag/channels'
import type { requestSchema, transmitterSettingsSchema } from '../systems/pocsag/schemas'
import { pocsagTransmitter } from '../systems/pocsag/transmitter'
import { checkedTransmitter, type TransmitterSetUp } from './checked-transmitter'

export { POCSAG_CHANNELS as CHANNELS }
export { BAUDS, IDLE_WORD, SYNC_WORD } from '../systems/pocsag/constants'
export { multimonLine, type PocsagPage as Page } from '../systems/pocsag/page'
export { CHARSETS, inCharset } from '../systems/pocsag/protocol/alphabets'
export {
  activationPage,
  rubricNamePage,
  rubricNewsPage,
  timePage,
} from '../systems/pocsag/protocol/special-pages'
export { addressWord, messageWord } from '../systems/pocsag/protocol/words'
export { parseRic } from '../systems/pocsag/ric'

export type Settings = z.input<typeof transmitterSettingsSchema>
export type Request = z.input<typeof requestSchema>

export function createTransmitter(
  setUp: TransmitterSetUp<Settings>,
): Transmitter<Settings, Request> {
  return checkedTransmitter(pocsagTransmitter, POCSAG_CHANNELS, setUp)
}
