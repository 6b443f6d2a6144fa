import * as z from 'zod'
import { UsageError } from './errors'
import { plainMessage, plainPath } from './plain-issues'

/** Parses outside data, or throws one line that names the first thing wrong with it. */
export function validate<Value>(schema: z.ZodType<Value>, data: unknown): Value {
  const result = schema.safeParse(data, { error: plainMessage })
  if (result.success) return result.data
  const { code, path, message } = result.error.issues[0]
  // Our own messages are whole sentences; the library's need the name of the field.
  const needsField = code !== 'custom' && path.length > 0
  throw new UsageError(needsField ? `${plainPath(path)}: ${message}` : message)
}

/** Turns a reader that throws a UsageError into a step of a schema. */
export function reading<Input, Output>(read: (input: Input) => Output) {
  return (input: Input, context: z.RefinementCtx): Output => {
    try {
      return read(input)
    } catch (error) {
      if (!(error instanceof UsageError)) throw error
      context.addIssue({ code: 'custom', message: error.message })
      return z.NEVER
    }
  }
}

/** Like `validate`, but a name that the schema would drop unnoticed is an error. */
export function validateNames<Value extends object>(
  schema: z.ZodType<Value>,
  given: object,
): Value {
  const value = validate(schema, given)
  const unknown = Object.entries(given).find(([name, set]) => set !== undefined && !(name in value))
  if (unknown) throw new UsageError(`There is no setting "${unknown[0]}" here`)
  return value
}
