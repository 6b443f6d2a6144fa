// The window imports this file, so it stays free of signal processing.
import * as z from 'zod'
import { UsageError } from '../../base/errors'
import { reading } from '../../base/validate'
import { detectorSettingsSchema } from '../../modem/fsk/detectors/settings'
import { typeOfText } from '../../paging/text'
import { parseCapcode } from './protocol/capcode'
import { MODE_NAMES, PHASES } from './protocol/modes'
import { CYCLE_FRAMES, MOST_COLLAPSE } from './protocol/time-grid'
import { countText, MESSAGE_TYPES } from './transmitter/text-count'

export const EXAMPLE_CAPCODE = '1234567'
const WAYS = ['bursts', 'network'] as const
export const YEARS_BACK = [0, 28] as const
export const MOST_REPEATS = 10
export const MOST_RESYNC_SECONDS = 16
/** The instructions to so many fit one frame, even if all their capcodes are long. */
const MOST_GROUP_MEMBERS = 21

export const transmitterSettingsSchema = z.object({
  mode: z.enum(MODE_NAMES).default('1600/2'),
  /** Single bursts behind a resynchronisation, or an unbroken run of frames on the UTC grid. */
  way: z.enum(WAYS).default('bursts'),
  /** Of the network: a pager's frame comes every 2^collapse frames. Bursts announce 0. */
  collapse: z.int().min(0).max(MOST_COLLAPSE).default(0),
  /** Before each burst. It must outlast the pager's sleep. */
  resyncSeconds: z.number().min(0).max(MOST_RESYNC_SECONDS).default(2.1),
  sendsClock: z.boolean().default(true),
  /** For pagers whose calendar ended in 2025. Weekdays repeat every 28 years. */
  yearsBack: z.literal(YEARS_BACK).default(0),
  /** For a radio whose data input lowers the frequency as the voltage rises. Audio only. */
  inverted: z.boolean().default(false),
})

export type TransmitterSettings = z.infer<typeof transmitterSettingsSchema>

const capcodeSchema = z.string().transform(reading((typed) => String(parseCapcode(typed))))

const typedRequestSchema = z.object({
  recipient: capcodeSchema,
  /** Further recipients, which make it a group call. */
  group: z.array(capcodeSchema).default([]),
  /** Tone without a text and alphanumeric with one, unless given. */
  type: z.enum(MESSAGE_TYPES).optional(),
  text: z.string().default(''),
  /** For a recipient that is programmed to another frame or phase than its capcode gives. */
  frame: z
    .int()
    .min(0)
    .max(CYCLE_FRAMES - 1)
    .optional(),
  phase: z.enum(PHASES).optional(),
  /** Transmissions in all. */
  repeats: z.int().min(1).max(MOST_REPEATS).default(1),
})

export const requestSchema = typedRequestSchema.transform(
  reading((request) => {
    const type = request.type ?? typeOfText(request.text)
    // Spaces at the end of a number are only fill.
    const text = type === 'numeric' ? request.text.trimEnd() : request.text
    const { problem } = countText({ type, text })
    if (problem) throw new UsageError(problem)
    const members = [...new Set([request.recipient, ...request.group])]
    if (members.length > MOST_GROUP_MEMBERS) {
      throw new UsageError(
        `A group has at most ${MOST_GROUP_MEMBERS} members, not ${members.length}`,
      )
    }
    return { ...request, type, text, group: members.slice(1) }
  }),
)

export type FlexRequest = z.output<typeof requestSchema>
/** A request as people type it. */
export type FlexRequestInput = z.input<typeof requestSchema>

export const receiverSettingsSchema = detectorSettingsSchema.extend({
  /** The label of the channel that `inspect` shows. Empty means the strongest. */
  inspectedChannel: z.string().max(20).default(''),
})

export const pagerSettingsSchema = z.object({ capcode: capcodeSchema.default(EXAMPLE_CAPCODE) })

export type PagerSettings = z.infer<typeof pagerSettingsSchema>
