import { systemFieldsSchema } from '@shared/api/settings'
import { searchStateSchema } from '@shared/features/finder/searches'
import * as z from 'zod'
import { StoredDocument } from '../../files/store/document'

const practiceSchema = z.object({
  hidden: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])),
  /** The drawn pager's own settings, which it gets back at the end. */
  ownSettings: systemFieldsSchema,
})

const savedSearchSchema = z
  .object({
    search: searchStateSchema,
    /** Version 1 has none, and is told by the kind of its search. */
    system: z.string().optional(),
    /** Where it began. */
    channel: z.string(),
    /** The transmitter's own settings, while trials replace them. */
    replaced: systemFieldsSchema.optional(),
    /** Version 1 could replace only the setting `fsi`, and kept it here. */
    ownFsi: z.int().nullish(),
    practice: practiceSchema.optional(),
  })
  .transform(({ ownFsi: fsi, ...saved }) => ({
    ...saved,
    ...(typeof fsi === 'number' && { replaced: { fsi } }),
  }))

export type Practice = z.infer<typeof practiceSchema>
export type SavedSearch = z.infer<typeof savedSearchSchema>

export function savedSearchDocument(onProblem: (text: string) => void) {
  const schema = savedSearchSchema.nullable()
  return new StoredDocument({ name: 'search', version: 2, schema, fallback: null, onProblem })
}
