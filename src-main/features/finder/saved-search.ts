import { systemFieldsSchema } from '@shared/api/settings'
import { searchStateSchema } from '@shared/features/finder/restore'
import * as z from 'zod'
import { StoredDocument } from '../../files/store/document'

const practiceSchema = z.object({
  hidden: z.union([z.object({ id: z.string() }), z.object({ channel: z.string(), fsn: z.int() })]),
  /** The drawn pager's own settings, which it gets back at the end. */
  ownSettings: systemFieldsSchema,
})

const savedSearchSchema = z.object({
  search: searchStateSchema,
  /** Where it began. */
  channel: z.string(),
  /** The ERMES transmitter's own frequency subset indicator, while trials replace it; else null. */
  ownFsi: z.unknown(),
  practice: practiceSchema.optional(),
})

export type Practice = z.infer<typeof practiceSchema>
export type SavedSearch = z.infer<typeof savedSearchSchema>

export function savedSearchDocument(onProblem: (text: string) => void) {
  const schema = savedSearchSchema.nullable()
  return new StoredDocument({ name: 'search', version: 1, schema, fallback: null, onProblem })
}
