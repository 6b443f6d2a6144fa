// The window imports this file, so it stays free of signal processing.
import * as z from 'zod'
import { UsageError } from '../../base/errors'
import { reading } from '../../base/validate'
import { formatAddress, formatNetwork, parseAddress, parseNetwork } from './address'
import { MOST_BATTERY_SAVING } from './constants'
import { detectorSettingsSchema } from '../../modem/fsk/detectors/settings'
import { MESSAGE_TYPES } from './protocol/data'
import { typeOfText } from '../../paging/text'
import { countText, spellText } from './transmitter/text-count'

const MOST_GROUP_MEMBERS = 500
/** One a subsequence fills the usual five-minute window. */
export const MOST_REPEATS = 25
export const LAST_ALERT = 7
export const YEARS_BACK = [0, 28, 56, 84] as const

const batterySavingLevel = z.int().min(0).max(MOST_BATTERY_SAVING)

export const ermesTransmitterSettingsSchema = z.object({
  /** Zone, country and operator. */
  network: z
    .string()
    .transform(reading((text) => formatNetwork(parseNetwork(text))))
    .default('2-1-2'),
  area: z.int().min(0).max(63).default(0),
  /** The frequency subset indicator. 30 serves every pager. */
  fsi: z.int().min(0).max(30).default(30),
  /** For a radio whose data input lowers the frequency as the voltage rises. Audio only. */
  inverted: z.boolean().default(false),
  /** Switches the carrier off after a batch's last used codeblock. */
  earlyStop: z.boolean().default(false),
  /** For pagers whose calendar has ended. Weekdays repeat every 28 years. */
  yearsBack: z.literal(YEARS_BACK).default(0),
  homeBatterySaving: batterySavingLevel.default(0),
  roamingBatterySaving: batterySavingLevel.default(2),
  /** A retransmission that could only go later than this is dropped. */
  repeatWindowMinutes: z.int().min(1).max(60).default(5),
  /** Pages wait this long after the start, for pagers to lock. */
  settleSeconds: z.number().min(0).max(600).default(0),
})

export type ErmesTransmitterSettings = z.infer<typeof ermesTransmitterSettingsSchema>

const addressSchema = z.string().transform(reading((text) => formatAddress(parseAddress(text))))

const typedRequestSchema = z.object({
  recipient: addressSchema,
  /** Further recipients, which make it a group call. */
  group: z.array(addressSchema).max(MOST_GROUP_MEMBERS).default([]),
  /** Tone without a text and alphanumeric with one, unless given. */
  type: z.enum(MESSAGE_TYPES).optional(),
  /** Transparent data is hex digits, or 0 and 1 after `bits:`. */
  text: z.string().default(''),
  urgent: z.boolean().default(false),
  alert: z.int().min(0).max(LAST_ALERT).default(0),
  /** 1 goes first. It orders the queue and is not sent. */
  priority: z.int().min(1).max(3).default(2),
  /** Transmissions in all. */
  repeats: z.int().min(1).max(MOST_REPEATS).default(1),
  /** The pager's own level, if it differs from the settings. */
  batterySaving: batterySavingLevel.optional(),
  /** Sends the text in linked parts, instead of letting it run on over batches. */
  long: z.boolean().default(false),
})

export const ermesRequestSchema = typedRequestSchema.transform(
  reading((request) => {
    const type = request.type ?? typeOfText(request.text)
    const { problem } = countText({ type, text: request.text })
    if (problem) throw new UsageError(problem)
    if (request.long && type === 'tone') throw new UsageError('A long message needs a text')
    if (request.long && request.group.length > 0) {
      throw new UsageError('A group call cannot be a long message. Its text runs on by itself')
    }
    return { ...request, type, text: spellText(type, request.text) }
  }),
)

export type ErmesRequest = z.output<typeof ermesRequestSchema>
/** A request as people type it. */
export type ErmesRequestInput = z.input<typeof ermesRequestSchema>

export const receiverSettingsSchema = detectorSettingsSchema.extend({
  /** The label of the channel that `inspect` shows. Empty means the strongest. */
  inspectedChannel: z.string().max(20).default(''),
})

export type ReceiverSettings = z.infer<typeof receiverSettingsSchema>

export const ermesPagerSettingsSchema = z.object({
  /** In any of its spellings. With a network other than the one below, the pager is a visitor. */
  address: addressSchema.default('3247680'),
  /** The one that it locks to. */
  network: ermesTransmitterSettingsSchema.shape.network,
  /** The frequency subset number. */
  fsn: z.int().min(0).max(15).default(8),
  /** At level L it listens in one minute of 2^L. */
  batterySaving: ermesTransmitterSettingsSchema.shape.homeBatterySaving,
})

export type ErmesPagerSettings = z.infer<typeof ermesPagerSettingsSchema>
