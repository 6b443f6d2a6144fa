import { UsageError } from '../../../base/errors'
import { recipientRange, type Candidates } from '../../../paging/offers/finder/candidates'
import { parseId } from '../identity'

const WILDCARD = /[?X]/g
const PATTERN = /^[\dA-E?X]{6}$/
const RANGE = /^(\w+)\s*(?:-|–|\.{2,3}|…|\s)\s*(\w+)$/

/** Eurosignal IDs from a range such as `100000-199999`, or a pattern such as `12??5?`. */
export function parseCandidates(text: string): Candidates {
  const typed = text.trim().toUpperCase()
  const pattern = typed.replace(/\s/g, '')
  if (PATTERN.test(pattern)) return matching(pattern)
  const [, from, to] = RANGE.exec(typed) ?? []
  if (from !== undefined) return recipientRange(from, to, parseId)
  throw new UsageError(
    `"${text}" is neither a range such as 100000-199999 nor six places such as 12??5?`,
  )
}

function matching(pattern: string): Candidates {
  const openPlaces = pattern.match(WILDCARD)?.length ?? 0
  return {
    count: 10 ** openPlaces,
    at(index) {
      const digits = String(index).padStart(openPlaces, '0')
      let place = 0
      return pattern.replace(WILDCARD, () => digits[place++])
    },
  }
}
