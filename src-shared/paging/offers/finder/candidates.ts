import { UsageError } from '../../../base/errors'

/** Recipients in the order in which they are tried, worked out one at a time. */
export interface Candidates {
  count: number
  at(index: number): string
}

/** Both ends included. `canonical` spells a recipient the system's way, or throws. */
export function recipientRange(
  from: string,
  to: string,
  canonical: (recipient: string) => string,
): Candidates {
  const [first, last] = [canonical(from), canonical(to)]
  if (!/^\d+$/.test(first + last)) {
    throw new UsageError(`The range ${first} to ${last} can be counted only in the digits 0–9`)
  }
  const count = Number(last) - Number(first) + 1
  if (count < 1) throw new UsageError(`The range ${first} to ${last} runs backwards`)
  return { count, at: (index) => String(Number(first) + index).padStart(first.length, '0') }
}
