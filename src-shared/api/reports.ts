import * as z from 'zod'
import { namedRunSchema, runSchema } from '../features/lab/run'
import { command } from './command'

export const REPORT_FORMATS = ['html', 'pdf'] as const
export type ReportFormat = (typeof REPORT_FORMATS)[number]

/** The first three are whatever the station has of that kind at the moment. */
const subjectSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('recording') }),
  z.object({ kind: z.literal('live') }),
  z.object({ kind: z.literal('tune') }),
  z.object({ kind: z.literal('lab'), run: runSchema, overlays: z.array(namedRunSchema).max(16) }),
])
export type ReportSubject = z.infer<typeof subjectSchema>

export const REPORTS_COMMANDS = {
  /** Returns the bytes of the file. */
  makeReport: command(
    z.object({ subject: subjectSchema, format: z.enum(REPORT_FORMATS) }),
  ).returning<Uint8Array>(),
}
