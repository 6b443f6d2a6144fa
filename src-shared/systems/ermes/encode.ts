import { validate, validateNames } from '../../base/validate'
import {
  startOf,
  TEXT_FLAGS,
  textOf,
  TIME_FLAG,
  type EncodeOffer,
  type TextFlags,
} from '../../paging/offers/encode'
import {
  ermesRequestSchema,
  ermesTransmitterSettingsSchema,
  LAST_ALERT,
  MOST_REPEATS,
} from './schemas'
import { fileSpan } from './transmitter/file-span'

interface Flags extends TextFlags {
  urgent?: true
  alert?: number
  repeat?: number
  time?: string
}

export const ermesEncode: EncodeOffer<Flags> = {
  description: 'send an ERMES page; without a text it is a tone page',
  argument: { usage: '<address>', description: 'in decimal or hex, as a RIC or as an NEC label' },
  flags: [
    ...TEXT_FLAGS,
    {
      usage: '--transparent <hex>',
      description: 'a page of data',
      conflicts: ['alpha', 'numeric'],
    },
    { usage: '--urgent', description: 'set the urgent flag' },
    { usage: '--alert <type>', description: 'the alert, 0 to 7', range: [0, LAST_ALERT] },
    {
      usage: '--repeat <count>',
      description: 'transmissions in all (default: 1)',
      range: [1, MOST_REPEATS],
    },
    TIME_FLAG,
  ],
  plan({ recipients: [recipient], flags, assignments, channel, nowUtcMs }) {
    const { urgent, alert, repeat: repeats } = flags
    const typed = { recipient, ...textOf(flags), urgent, alert, repeats }
    const request = validate(ermesRequestSchema, typed)
    const settings = validateNames(ermesTransmitterSettingsSchema, assignments)
    const span = fileSpan({ request, settings, channel, fromUtcMs: startOf(flags, nowUtcMs) })
    return { ...span, settings, requests: [request], leadSeconds: 0 }
  },
}
