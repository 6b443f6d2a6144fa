import type { ZodType } from 'zod'
import { UsageError } from './errors'

/** Parses outside data, or throws one line that names the first thing wrong with it. */
export function validate<Value>(schema: ZodType<Value>, data: unknown): Value {
  const result = schema.safeParse(data)
  if (result.success) return result.data
  const { code, path, message } = result.error.issues[0]
  // Our own messages are whole sentences; the library's need the name of the field.
  const needsField = code !== 'custom' && path.length > 0
  throw new UsageError(needsField ? `${path.join('.')}: ${message}` : message)
}
