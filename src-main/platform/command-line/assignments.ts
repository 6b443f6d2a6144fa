import { UsageError } from '@shared/base/errors'
import { validate } from '@shared/base/validate'
import type { ZodType } from 'zod'

/** Reads `name=value` words. A value is JSON if it can be, and else text. */
export function parseAssignments(words: string[] = []): Record<string, unknown> {
  return Object.fromEntries(
    words.map((word) => {
      const [, name, text] = /^([\w.]+)=(.*)$/s.exec(word) ?? []
      if (name === undefined) throw new UsageError(`--set takes NAME=VALUE, not "${word}"`)
      return [name, valueOf(text)]
    }),
  )
}

/** Like `validate`, but a name that the schema would drop unnoticed is an error. */
export function validateNames<Value extends object>(schema: ZodType<Value>, given: object): Value {
  const value = validate(schema, given)
  const unknown = Object.entries(given).find(([name, set]) => set !== undefined && !(name in value))
  if (unknown) throw new UsageError(`There is no setting "${unknown[0]}" here`)
  return value
}

function valueOf(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return text
  }
}
