// What the schema library finds wrong, in words for users.
import type * as z from 'zod'
import { listInWords } from './words'

const KINDS: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'a set of named fields',
  record: 'a set of named fields',
}
const COUNTED: Record<string, [one: string, many: string]> = {
  string: ['character', 'characters'],
  array: ['entry', 'entries'],
}
const LONGEST_QUOTE = 40

const quoted = (value: unknown) =>
  typeof value === 'string' ? `"${value.slice(0, LONGEST_QUOTE)}"` : String(value)

/** Undefined leaves the library's own words. */
export function plainMessage(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type': {
      if (issue.input === undefined) return 'it is missing'
      const kind = KINDS[issue.expected] as string | undefined
      return kind && `it must be ${kind}${butNot(issue.input)}`
    }
    case 'too_big':
      return describeBound(issue, issue.inclusive ? 'at most' : 'less than', issue.maximum)
    case 'too_small':
      return describeBound(issue, issue.inclusive ? 'at least' : 'more than', issue.minimum)
    case 'invalid_value':
      return `it must be ${listInWords(issue.values.map(quoted), 'or')}${butNot(issue.input)}`
    case 'unrecognized_keys':
      return `there is no setting ${quoted(issue.keys[0])}`
    default:
      return undefined
  }
}

/** `plots.0.curves` as `plot 1, curves`. */
export function plainPath(path: readonly PropertyKey[]): string {
  const isIndex = (at: number) => typeof path[at] === 'number'
  const parts = path.map((key, at) => {
    if (isIndex(at)) return ` ${Number(key) + 1}`
    const name = isIndex(at + 1) ? String(key).replace(/s$/, '') : String(key)
    return at === 0 ? name : `${isIndex(at - 1) ? ', ' : '.'}${name}`
  })
  return (isIndex(0) ? 'entry' : '') + parts.join('')
}

function describeBound(
  { origin, input }: { origin: string; input?: unknown },
  relation: string,
  bound: number | bigint,
): string {
  if (!(origin in COUNTED)) return `it must be ${relation} ${bound}${butNot(input)}`
  const [one, many] = COUNTED[origin]
  return `it must have ${relation} ${bound} ${bound === 1 ? one : many}`
}

function butNot(input: unknown): string {
  return ['string', 'number', 'boolean'].includes(typeof input) ? `, not ${quoted(input)}` : ''
}
