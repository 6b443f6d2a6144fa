import type { Guess, RecordingField } from '@shared/api/recording-formats'

export const REASONS = {
  user: 'as you set it',
  header: 'from the header',
  name: 'from the file name',
  signal: 'as pages decode only that way',
}

export interface Known<Value> {
  value: Value
  source: keyof typeof REASONS
}

/** The user knows best, then the header, then the file's name. */
export function firstKnown<Value>(
  user?: Value,
  header?: Value,
  name?: Value,
): Known<Value> | undefined {
  if (user !== undefined) return { value: user, source: 'user' }
  if (header !== undefined) return { value: header, source: 'header' }
  return name === undefined ? undefined : { value: name, source: 'name' }
}

export function guessOf(field: RecordingField, value: string, { source }: Known<unknown>): Guess {
  return { field, value, source, reason: REASONS[source] }
}
