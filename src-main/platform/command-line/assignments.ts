import { UsageError } from '@shared/base/errors'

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

function valueOf(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return text
  }
}
