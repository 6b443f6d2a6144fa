import * as z from 'zod'

const LATEST_DATE_MS = Date.UTC(9999, 0)

/** A page that was sent or heard. What else its system told of it is kept with it. */
export const logEntrySchema = z.looseObject({
  utcMs: z.number().min(0).max(LATEST_DATE_MS),
  direction: z.enum(['sent', 'heard']),
  kind: z.enum(['page', 'call']),
  system: z.string(),
  recipient: z.string(),
  text: z.string().optional(),
  /** It had a text, which was not kept since the page was someone else's. */
  textWithheld: z.boolean().optional(),
  channel: z.string().optional(),
  frequencyHz: z.number().optional(),
  network: z.string().optional(),
  // JSON spells an infinite figure as null.
  snrDb: z.number().nullish(),
  levelDb: z.number().nullish(),
  damaged: z.boolean().optional(),
  /** The address of the input or output device. */
  device: z.string(),
  /** Whether it never left the simulated air. */
  simulated: z.boolean(),
})

export type LogEntry = z.infer<typeof logEntrySchema>

/** With the name that the address book gives its pager today. */
export type NamedEntry = LogEntry & { name?: string }

export const LOG_FORMATS = ['csv', 'jsonl'] as const
export type LogFormat = (typeof LOG_FORMATS)[number]

/** Tells a page's first entry from those of other pages. */
export const foldKey = ({ utcMs, direction, recipient }: LogEntry) =>
  `${utcMs} ${direction} ${recipient}`
