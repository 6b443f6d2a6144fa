// The window imports this file, so it stays free of signal processing.
import * as z from 'zod'
import { UsageError } from '../../base/errors'
import { reading } from '../../base/validate'
import { listInWords } from '../../base/words'
import { detectorSettingsSchema } from '../../modem/fsk/detectors/settings'
import { typeOfText } from '../../paging/text'
import {
  BAUDS,
  DEVIATIONS_HZ,
  LAST_FUNCTION,
  MESSAGE_TYPES,
  PREAMBLE_BITS,
  USUAL_BAUD,
  USUAL_FUNCTIONS,
  type PocsagType,
} from './constants'
import { parseCharset } from './protocol/alphabets'
import { clockOf, CLOCKS } from './protocol/special-pages'
import { problemOf, spell } from './protocol/text'
import { parseRic } from './ric'

export const EXAMPLE_RIC = '1234567'
export const MOST_REPEATS = 25
/** With it, the longest page at 512 bit/s still fits one burst. */
const MOST_PREAMBLE_BITS = 4 * PREAMBLE_BITS

const baudSchema = z.literal(BAUDS)
const ricSchema = z.string().transform(reading((typed) => String(parseRic(typed))))
const charsetSchema = z.string().transform(reading(parseCharset)).default('ascii')

export const transmitterSettingsSchema = z.object({
  baud: baudSchema.default(USUAL_BAUD),
  /** In audio, 4500 Hz is the full level, so one setting of the radio serves both. */
  deviationHz: z.literal(DEVIATIONS_HZ).default(DEVIATIONS_HZ[0]),
  /** Sends a 1 on the higher frequency: for pagers programmed so, or a radio that inverts. */
  inverted: z.boolean().default(false),
  preambleBits: z.int().min(PREAMBLE_BITS).max(MOST_PREAMBLE_BITS).default(PREAMBLE_BITS),
})

export type TransmitterSettings = z.infer<typeof transmitterSettingsSchema>

const typedRequestSchema = z.object({
  recipient: ricSchema,
  /** Tone without a text and alphanumeric with one, unless given. */
  type: z.enum(MESSAGE_TYPES).optional(),
  text: z.string().default(''),
  /** The type's usual one, unless given. */
  function: z.int().min(0).max(LAST_FUNCTION).optional(),
  charset: charsetSchema,
  /** These two are for a pager that differs from the transmitter's settings. */
  baud: baudSchema.optional(),
  inverted: z.boolean().optional(),
  /** The text is the time of sending, in the layout that belongs to the RIC. */
  clock: z.boolean().default(false),
  /** Transmissions in all. */
  repeats: z.int().min(1).max(MOST_REPEATS).default(1),
})

function typeOfTimePage(recipient: string, text: string): PocsagType {
  const clock = clockOf(Number(recipient))
  const rics = CLOCKS.map(({ ric }) => String(ric))
  if (!clock) throw new UsageError(`The time goes to RIC ${listInWords(rics, 'or')}`)
  if (text !== '') throw new UsageError('A time page takes no text')
  return clock.make === 'Skyper' ? 'numeric' : 'alpha'
}

export const requestSchema = typedRequestSchema.transform(
  reading((request) => {
    const { recipient, text, clock } = request
    const type = clock ? typeOfTimePage(recipient, text) : (request.type ?? typeOfText(text))
    const message = { ...request, type }
    const problem = problemOf(message)
    if (problem) throw new UsageError(problem)
    return { ...message, text: spell(message), function: request.function ?? USUAL_FUNCTIONS[type] }
  }),
)

export type PocsagRequest = z.output<typeof requestSchema>
/** A request as people type it. */
export type PocsagRequestInput = z.input<typeof requestSchema>

const READINGS = ['guess', 'numeric', 'alpha'] as const

const readingSchema = z.object({
  /** How to read message words, since the type of a page is not sent. */
  reading: z.enum(READINGS).default('guess'),
  charset: charsetSchema,
})

export type ReadingSettings = z.infer<typeof readingSchema>

export const receiverSettingsSchema = detectorSettingsSchema.extend({
  ...readingSchema.shape,
  /** The label of the channel that `inspect` shows. Empty means the strongest. */
  inspectedChannel: z.string().max(20).default(''),
})

export type ReceiverSettings = z.infer<typeof receiverSettingsSchema>

/** Like a real pager, the drawn one hears one rate in one polarity. */
export const pagerSettingsSchema = readingSchema.extend({
  ric: ricSchema.default(EXAMPLE_RIC),
  baud: baudSchema.default(USUAL_BAUD),
  inverted: z.boolean().default(false),
})

export type PagerSettings = z.infer<typeof pagerSettingsSchema>
